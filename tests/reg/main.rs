//! Rain files: the library, the command and the C interface.

mod c_interface;
mod commands;
mod exchange;
mod faults;
mod hyetograph;
mod limits;
mod output;
mod reading;
mod reference;
mod samples;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod units;
mod writing;
