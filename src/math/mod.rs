//! Vector lanes, elementary functions and series. Knows no geodesy.

mod elementary;
mod lanes;
mod series;

pub(crate) use elementary::*;
pub use lanes::VectorPath;
pub(crate) use lanes::{Kernel, Lanes, MAX_WIDTH, Mask, Runner, SHORT_WIDTH, prefetch};
pub(crate) use series::{SineSeries, polynomial};
