//! Finding, reading and remembering the data files that definitions name.

mod cache;
mod gate;
mod namespace;
mod search;
mod source;

pub(crate) use cache::Cache;
pub(crate) use gate::{GatedLock, Locked, close_gate, gate_is_open};
pub(crate) use namespace::Namespace;
pub(crate) use search::{Files, Lookup, SystemFiles};
pub(crate) use source::{DiskFile, Source, SourceReader};
