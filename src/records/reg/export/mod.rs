//! The formats that series are converted to. Each is an `Exporter`, and `convert` feeds it.

mod convert;
mod csv;
mod exporter;
mod hyetograph;
mod md;
mod swmm;

pub use convert::{ExportOptions, Format, export};
