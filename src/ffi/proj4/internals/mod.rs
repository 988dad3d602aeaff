//! The exports of `projects.h`.

pub(super) mod layout;
pub(super) mod parameter_list;
