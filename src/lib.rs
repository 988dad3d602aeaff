//! Coordinate transformations that drop in for PROJ.4, with Germany's BeTA2007 built in.
//!
//! Start at [`Transformer`]. The modules [`reg`] and [`mzk`] read and write rainfall series and
//! Vienna's city map.

#[doc(hidden)]
pub mod commands;
mod crs;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod drop_in;
mod error;
mod ffi;
mod files;
mod geodesy;
pub mod grid;
mod math;
mod operation;
mod parameters;
mod plan;
#[cfg(feature = "convert")]
mod plot;
mod projection;
mod records;
mod registry;
#[cfg(feature = "convert")]
pub mod table;
pub mod text;
mod transform;

pub use crs::Crs;
pub use error::{Error, PointError};
pub use math::VectorPath;
pub use operation::{Operation, Options};
pub use plan::{Direction, Failures, Points};
pub use records::{mzk, reg};
pub use transform::Transformer;
