//! The PROJ.4 interface from C, and its commands.
//!
//! `HOCHWERT_TEST_LIBRARY` may name a folder with another `libhochwert.so`, such as an installed one.

#![cfg(target_os = "linux")]

mod commands;
mod library;
mod modern_proj;
mod program;
#[path = "../support/mod.rs"]
mod support;
