//! Finding, reading and remembering the data files that definitions name.

mod cache;
mod search;
mod source;

pub(crate) use cache::Cache;
pub(crate) use search::{Files, Lookup, SystemFiles};
pub(crate) use source::{DiskFile, Source, SourceReader};
