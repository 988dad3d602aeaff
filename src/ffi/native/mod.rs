//! The `hw_*` interface of `hochwert.h`.

mod call;
mod diagnostic;
mod grid;
mod mzk;
mod operation;
mod options;
mod reg;
mod transformer;
