//! What `hochwert env`, `doctor` and `replace` know. No part of the public interface.

mod binary;
mod doctor;
mod elf;
mod environment;
mod interface;
mod loader;
mod map_software;
mod obstacles;
mod pe;
mod prefix;
mod prescription;
mod releases;
mod replacement;
mod shell;
mod texts;

pub use doctor::{Diagnosis, diagnose};
pub use environment::script;
pub use prefix::{Mode, Prefix};
pub use replacement::Replacement;
pub use shell::Shell;
