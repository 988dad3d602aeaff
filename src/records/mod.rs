//! The record formats, which stand on fixed-column text.

pub mod mzk;
pub mod reg;
#[cfg(feature = "convert")]
mod spool;
