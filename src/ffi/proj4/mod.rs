//! The interface of PROJ 4.9.3: `api` is `proj_api.h`, `internals` is `projects.h`, and `geodesic`
//! is `geodesic.h`.

mod api;
mod context;
mod geodesic;
mod handle;
mod host_files;
mod internals;
mod plan_cache;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod process;
