//! The `hw_*` interface of `hochwert.h`.

mod call;
mod diagnostic;
mod grid;
mod mzk;
mod operation;
mod reg;
mod transformer;
