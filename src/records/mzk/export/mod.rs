//! The formats that features are exported to. Each takes one at a time and needs constant memory.

mod attributes;
mod csv;
mod drawing;
mod dxf;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
mod records;
mod svg;
mod target;
mod writer;

pub use target::Target;
pub use writer::{Format, Writer};
