//! What `hochwert env` and `hochwert doctor` know. No part of the public interface.

mod binary;
mod doctor;
mod environment;
mod interface;
mod prefix;
mod releases;

pub use doctor::{Diagnosis, diagnose};
pub use environment::{Shell, script};
pub use prefix::Prefix;
