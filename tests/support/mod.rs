//! Runs our commands, and builds C programs against the library under test.

// Each test program uses its own part of this module.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// What a program left behind.
#[derive(Debug)]
pub struct Finished {
    pub code: Option<i32>,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    /// Standard output of a program that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Finished {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A program that refuses its arguments never reads its input.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Finished {
        code: output.status.code(),
        stdout: String::from_utf8_lossy(&output.stdout).into(),
        stderr: String::from_utf8_lossy(&output.stderr).into(),
        bytes: output.stdout,
    }
}

/// Runs with 150 MB of address space and 20 s of processor time, where the system can cap them.
pub fn capped(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Finished {
    if !cfg!(target_os = "linux") {
        return run(Command::new(program).args(arguments), input);
    }
    let script = "ulimit -v 150000 && ulimit -t 20 && exec \"$0\" \"$@\"";
    run(
        Command::new("sh")
            .args(["-c", script, program])
            .args(arguments),
        input,
    )
}

/// The `hochwert` command, blind to the user's own grid folders.
pub fn hochwert() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hochwert"));
    command.env_remove("PROJ_LIB").env_remove("PROJ_DATA");
    command
}

/// The folder that holds the libraries of this build.
pub fn library_folder() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().into()
}

/// Compiles a C file of the project against the shared library, and returns the program.
///
/// The old kind of rpath beats the search path that Cargo sets, which may hold a stale library.
pub fn compile_c(source: &str, folder: &Path) -> PathBuf {
    let program = folder.join(Path::new(source).file_stem().unwrap());
    let mut compiler = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    compiler
        .args(["-Wall", "-Wextra", "-Werror", "-I"])
        .args([project_path("include"), project_path(source)])
        .arg(format!("-L{}", library_folder().display()))
        .arg(format!(
            "-Wl,--disable-new-dtags,-rpath,{}",
            library_folder().display()
        ))
        .args(["-lhochwert", "-lm", "-pthread", "-o"])
        .arg(&program);
    run(&mut compiler, "").success();
    program
}

/// The same few hundred cases on every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2007),
        failure_persistence: None,
        ..Default::default()
    }
}
