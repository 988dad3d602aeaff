//! An installed prefix, and an empty folder in which to build against it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::support::{project_path, run};

/// Sections 6.1.3 and 3.2.1 of BeTA2007 give this point; the examples print two decimals.
pub const KNOWN_POINT: &str = "279488.01 5654871.71";

pub const DROP_IN: &str = "lib/hochwert/proj4";

pub fn folder_from(variable: &str) -> PathBuf {
    let folder = env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    std::path::absolute(folder).unwrap()
}

pub fn installed() -> PathBuf {
    folder_from("HOCHWERT_PREFIX")
}

#[derive(Clone, Copy, PartialEq)]
pub enum Linkage {
    Shared,
    Static,
}

pub struct Project {
    folder: TempDir,
    prefix: PathBuf,
}

impl Project {
    pub fn against(prefix: PathBuf) -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { folder, prefix }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Copies a file of the checkout here, and returns its name.
    pub fn copy<'a>(&self, relative: &'a str) -> &'a str {
        let name = relative.rsplit('/').next().unwrap();
        fs::copy(project_path(relative), self.path(name)).unwrap();
        name
    }

    /// A command that finds the prefix, and none of Cargo's libraries.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.folder.path())
            .env("PKG_CONFIG_LIBDIR", self.prefix.join("lib/pkgconfig"))
            .env_remove("PKG_CONFIG_PATH")
            .env("LD_LIBRARY_PATH", self.prefix.join("lib"))
            .env("PREFIX", &self.prefix);
        command
    }

    /// Runs a command line that must succeed. `$PREFIX` is set.
    #[track_caller]
    pub fn shell(&self, line: &str) -> String {
        run(self.command("sh").args(["-ec", line]), "").success()
    }

    /// As `shell`, but with no variable that leads to a library, save `$PREFIX`.
    #[track_caller]
    pub fn plain_shell(&self, line: &str) -> String {
        let mut command = Command::new("sh");
        (command.current_dir(self.folder.path()).env_clear())
            .env("PATH", env::var_os("PATH").unwrap())
            .env("HOME", self.folder.path())
            .env("PREFIX", &self.prefix);
        run(command.args(["-ec", line]), "").success()
    }

    /// Builds `program` from a C file of the checkout, with the flags that pkg-config gives.
    #[track_caller]
    pub fn build(&self, source: &str, package: &str, linkage: Linkage) {
        let (query, link) = match linkage {
            Linkage::Shared => ("", ""),
            Linkage::Static => ("--static", "-static"),
        };
        let name = self.copy(source);
        // pkg-config escapes blanks for a second reading by the shell.
        self.shell(&format!(
            r#"flags=$(pkg-config {query} --cflags --libs {package})
            eval "cc {link} {name} $flags -o program""#
        ));
    }

    /// The output of `program`, in which valgrind must find no error and no lost memory.
    #[track_caller]
    pub fn run_under_valgrind(&self) -> String {
        self.shell("valgrind --quiet --error-exitcode=99 --leak-check=full ./program")
    }
}

/// The values of one kind of entry in a dynamic section, such as NEEDED.
pub fn dynamic_entries(file: &Path, kind: &str) -> Vec<String> {
    let listing = run(Command::new("objdump").arg("-p").arg(file), "").success();
    let values = listing
        .lines()
        .filter_map(|line| line.trim().strip_prefix(kind));
    values.map(|value| value.trim().into()).collect()
}
