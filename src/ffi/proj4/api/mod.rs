//! The exports of `proj_api.h`.

pub(super) mod contexts;
pub(super) mod definitions;
pub(super) mod errors;
pub(super) mod files;
pub(super) mod locks;
/// cbindgen:ignore
#[cfg(has_log_jump)]
mod log;
pub(super) mod memory;
pub(super) mod points;
mod release;
