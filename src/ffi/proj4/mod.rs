//! The interface of PROJ 4.9.3: `api` is `proj_api.h`, and `internals` is `projects.h`.

mod api;
mod context;
mod handle;
mod host_files;
mod internals;
mod plan_cache;
