//! Keeps a command from writing onto a file that it reads.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use hochwert::commands::Identity;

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
        .map(|path| (path, Identity::of_path(path), true));
    let stdin = (Path::new("standard input"), Identity::of_stdin(), false);

    let may_rewrite = MAY_REWRITE.iter().any(|names| command == names);
    let stdout = Identity::of_stdout();
    let output = paths("output").next().and_then(Identity::of_path);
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
    match Identity::of_path(input) {
        file @ Some(_) if file == Identity::of_path(output) => refusal(input, WOULD_REPLACE),
        _ => Ok(()),
    }
}

fn refusal(input: &Path, fault: &str) -> Outcome<()> {
    Err(format!("{}: {fault}; choose another name", input.display()).into())
}
