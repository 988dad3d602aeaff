//! Keeps a command from writing onto a file that it reads.

use std::io;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use crate::Outcome;

/// These have conversions that keep all that the file held, and judge `-o INPUT` by themselves.
const MAY_REWRITE: [[&str; 2]; 2] = [["mzk", "convert"], ["grid", "convert"]];

const WOULD_REPLACE: &str = "the output would replace the input";

/// Refuses `-o` onto an input, and the shell's `>> INPUT`, which would feed a command its own
/// output without end. Every path among the arguments but `--output` counts as an input.
pub fn refuse(mut arguments: &ArgMatches) -> Outcome<()> {
    let mut command = Vec::new();
    while let Some((name, inner)) = arguments.subcommand() {
        command.push(name);
        arguments = inner;
    }
    let paths = |id: &str| {
        let paths = arguments.try_get_many::<PathBuf>(id).ok().flatten();
        paths.into_iter().flatten().map(PathBuf::as_path)
    };
    let files = (arguments.ids().filter(|&id| id != "output"))
        .flat_map(|id| paths(id.as_str()))
        .map(|path| (path, identity::of_path(path), true));
    let stdin = (
        Path::new("standard input"),
        identity::of_stream(io::stdin()),
        false,
    );

    let may_rewrite = MAY_REWRITE.iter().any(|names| command == names);
    let stdout = identity::of_stream(io::stdout());
    let output = paths("output").next().and_then(identity::of_path);
    for (path, input, is_named) in files.chain([stdin]).filter(|input| input.1.is_some()) {
        let fault = if input == stdout {
            "standard output goes to this input"
        } else if input == output && !(may_rewrite && is_named) {
            WOULD_REPLACE
        } else {
            continue;
        };
        return refusal(path, fault);
    }
    Ok(())
}

/// For the commands in `MAY_REWRITE`.
pub fn refuse_to_replace(input: &Path, output: &Path) -> Outcome<()> {
    match identity::of_path(input) {
        file @ Some(_) if file == identity::of_path(output) => refusal(input, WOULD_REPLACE),
        _ => Ok(()),
    }
}

fn refusal(input: &Path, fault: &str) -> Outcome<()> {
    Err(format!("{}: {fault}; choose another name", input.display()).into())
}

/// What tells one regular file from all others.
#[cfg(unix)]
mod identity {
    use std::fs::{self, File, Metadata};
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    use std::path::Path;

    pub fn of_path(path: &Path) -> Option<(u64, u64)> {
        of(fs::metadata(path).ok()?)
    }

    pub fn of_stream(stream: impl AsFd) -> Option<(u64, u64)> {
        let file = File::from(stream.as_fd().try_clone_to_owned().ok()?);
        of(file.metadata().ok()?)
    }

    fn of(metadata: Metadata) -> Option<(u64, u64)> {
        (metadata.is_file()).then(|| (metadata.dev(), metadata.ino()))
    }
}

/// Elsewhere the standard library cannot tell which file is behind a stream.
#[cfg(not(unix))]
mod identity {
    use std::path::{Path, PathBuf};

    pub fn of_path(path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok().filter(|path| path.is_file())
    }

    pub fn of_stream<Stream>(_: Stream) -> Option<PathBuf> {
        None
    }
}
