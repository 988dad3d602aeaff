//! The exports of `projects.h`.

mod factors;
pub(super) mod layout;
mod numbers;
pub(super) mod parameter_list;
mod tables;
