//! Tests of the prefix in HOCHWERT_PREFIX, which `make install` has filled from this checkout.

mod build_systems;
mod doctor;
mod environment;
mod fortran;
mod init_files;
mod leniency;
mod libraries;
mod makefile;
mod prefix;
mod replace;
#[path = "../support/mod.rs"]
mod support;
