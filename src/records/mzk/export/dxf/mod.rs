//! DXF of release 12, which every CAD program reads: one entity per feature.

mod entity;
mod file;
mod groups;

pub use file::Dxf;
