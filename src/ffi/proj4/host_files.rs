//! The host program's say in how files are found and opened.

use super::context::Context;
use crate::files::Files;

impl Files for Context {}
