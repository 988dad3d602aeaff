//! Builds a program of `tests/proj4/c`, and runs it in an empty folder.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::support::{Finished, library_folder, project_path, run};

fn folder_under_test() -> PathBuf {
    env::var_os("HOCHWERT_TEST_LIBRARY").map_or_else(library_folder, |folder| {
        std::path::absolute(folder).unwrap()
    })
}

pub fn shared_library() -> String {
    format!("{}/libhochwert.so", folder_under_test().display())
}

pub struct Program(TempDir);

impl Program {
    pub fn linked(name: &str) -> Self {
        Self::build(name, &[], &["-lhochwert"])
    }

    pub fn build(name: &str, options: &[&str], libraries: &[&str]) -> Self {
        let (folder, ours) = (tempfile::tempdir().unwrap(), folder_under_test());
        let mut compiler = Command::new(env::var_os("CC").unwrap_or("cc".into()));
        compiler
            .args(["-Wall", "-Wextra", "-Werror"])
            .args(options)
            .arg("-I")
            .arg(project_path("include"))
            .arg(project_path(&format!("tests/proj4/c/{name}.c")))
            .arg(format!("-L{}", ours.display()))
            .arg(format!("-Wl,-rpath,{}", ours.display()))
            .args(libraries)
            .args(["-lm", "-ldl", "-pthread", "-o"])
            .arg(folder.path().join("program"));
        run(&mut compiler, "").success();
        Self(folder)
    }

    /// Runs it under `wrapper`, which may be empty, blind to the user's settings.
    pub fn run(&self, wrapper: &[&str], arguments: &[&str]) -> Finished {
        let program = self.0.path().join("program");
        let words = [wrapper, &[program.to_str().unwrap()], arguments].concat();
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).current_dir(&folder).env_clear();
        run(command.env("PATH", env::var_os("PATH").unwrap()), "")
    }

    #[track_caller]
    pub fn assert_holds(&self, wrapper: &[&str], arguments: &[&str]) {
        let finished = self.run(wrapper, arguments);
        assert_eq!(finished.stderr, "");
        assert_eq!(finished.success(), "all held\n");
    }
}
