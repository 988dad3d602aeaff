//! Coordinate transformations that drop in for PROJ.4, with Germany's BeTA2007 built in.

mod ffi;
mod records;

pub use records::*;
