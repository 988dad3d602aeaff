//! From two systems to a plan of steps, run over blocks of points.

mod batch;
mod datum_shift;
#[cfg(test)]
mod paths;
mod plan;
mod points;
mod step;
mod transformer;

pub use batch::Failures;
pub(crate) use batch::PointStore;
pub(crate) use plan::{Plan, Settings};
pub use points::Points;
pub(crate) use step::Step;
pub(crate) use transformer::threads_from_environment;
pub use transformer::{Direction, Transformer};
