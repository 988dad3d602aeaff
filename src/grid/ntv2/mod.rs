//! NTv2, in its binary (.gsb) and its text form (.gsa): BeTA2007 section 2.2.3.1.
//!
//! The format counts longitudes positive to the west, and runs each row from east to west.

mod binary;
mod header;
mod records;
mod text;
mod write;

pub(super) use binary::{is_binary, read as read_binary};
pub(super) use header::nodes_along;
pub(super) use records::raster;
pub(super) use text::{is_text, read as read_text};
pub(super) use write::write;
