//! The exports of `proj_api.h`.

mod contexts;
mod definitions;
mod errors;
mod files;
mod locks;
/// cbindgen:ignore
#[cfg(has_log_jump)]
mod log;
mod memory;
mod points;
mod release;
