//! The interface of PROJ 4.9.3: `api` is `proj_api.h`, `internals` is `projects.h`, and `geodesic`
//! is `geodesic.h`. These hold the entry points, and the other modules what they work on.

mod api;
mod c_runtime;
mod context;
mod context_layout;
mod defaults;
mod geodesic;
mod handle;
mod handle_layout;
mod head;
mod host_files;
mod host_lock;
mod internals;
mod pairs;
mod parameter_list;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod process;
mod release;
mod seats;
