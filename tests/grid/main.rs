//! Grid files: the formats, look-up, limits, the commands and the C interface.

#[path = "../support/mod.rs"]
mod support;

mod c_interface;
mod commands;
mod flat_formats;
mod geotiff;
mod limits;
mod lookup;
mod nad2bin;
mod ntv2;
mod peers;
mod samples;
mod scratch;
mod tiff_writer;
