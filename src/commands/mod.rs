//! PROJ.4's commands, and what they share with `hochwert`. No part of the public interface.
//!
//! They live in the library so that its inner types need not be public.

mod arguments;
pub mod cs2cs;
mod fields;
mod filter;
pub mod geod;
mod lists;
pub mod nad2bin;
mod pairs;
mod printf;
pub mod proj;
mod streams;
pub mod systems;

use std::io::{self, Write};
use std::process::ExitCode;

pub use self::streams::{Identity, stdout};
use crate::files::bytes_of_text;
pub use crate::files::save::{Draft, is_device, resolved};

/// A message for standard error, or an I/O error.
type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Prints the usage if it is asked for. Without arguments, build scripts read the first line of
/// standard error.
fn help(usage: &str) -> Option<Outcome> {
    match std::env::args_os().nth(1) {
        None => {
            report(format_args!(
                "Rel. 4.9.3, 15 August 2016\n{}",
                usage.trim_end()
            ));
            Some(Ok(()))
        }
        Some(first) => (first == "--help").then(|| print(usage)),
    }
}

/// Writes to standard output at once. Unlike `print!` it survives a full disk.
fn print(text: impl AsRef<[u8]>) -> Outcome {
    let mut stdout = stdout();
    stdout.write_all(text.as_ref())?;
    Ok(stdout.flush()?)
}

fn warn(command: &str, warnings: &[String]) {
    for warning in warnings {
        report(format_args!("{command}: warning: {warning}"));
    }
}

/// Prints a line to standard error. Unlike `eprintln!` it survives a closed stream.
pub fn report(message: impl std::fmt::Display) {
    let _ = io::stderr().write_all(&bytes_of_text(&format!("{message}\n")));
}

/// Reports why a command failed, unless a reader such as `head` has simply seen enough.
pub fn failure(command: &str, error: &(dyn std::error::Error + 'static)) -> ExitCode {
    let closed_pipe = std::iter::successors(Some(error), |error| error.source())
        .filter_map(|error| error.downcast_ref::<io::Error>())
        .any(|error| error.kind() == io::ErrorKind::BrokenPipe);
    if !closed_pipe {
        report(format_args!("{command}: {error}"));
    }
    ExitCode::FAILURE
}
