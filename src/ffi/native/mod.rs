//! The `hw_*` interface of `hochwert.h`.

mod call;
mod diagnostic;
mod mzk;
mod reg;
