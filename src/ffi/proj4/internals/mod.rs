//! The exports of `projects.h`.

#![allow(clippy::upper_case_acronyms, reason = "the names are PROJ.4's")]

mod factors;
mod numbers;
mod parameter_list;
mod tables;
mod trigonometry;
