//! From two systems to a plan of steps, run over blocks of points.

mod batch;
mod choice;
mod datum_shift;
mod grid_checks;
mod link;
mod methods;
mod named;
mod notices;
mod offer;
mod options;
#[cfg(test)]
mod paths;
mod plan;
mod points;
mod selection;
mod shelf;
mod single;
mod step;
mod transformer;
mod window;

pub use batch::Failures;
pub(crate) use batch::PointStore;
pub use options::{Operation, Options};
pub(crate) use plan::{Plan, Settings};
pub use points::Points;
pub(crate) use step::Step;
pub(crate) use transformer::threads_from_environment;
pub use transformer::{Direction, Transformer};
