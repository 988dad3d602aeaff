//! Fixed-column text, and the record formats that stand on it.

pub mod mzk;
pub mod reg;
pub mod text;
