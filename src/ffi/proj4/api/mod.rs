//! The exports of `proj_api.h`.

pub(super) mod contexts;
pub(super) mod definitions;
pub(super) mod errors;
pub(super) mod memory;
pub(super) mod points;
