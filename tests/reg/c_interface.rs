//! `hw_reg_*` from C.

use std::fs;
use std::process::Command;

use crate::samples::*;
use crate::support::{compile_c, run};

/// Runs the example and the test program, under `wrapper` if there is one.
fn exercise(wrapper: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.reg"), rain()).unwrap();
    let start = |source: &str, arguments: &[&str]| {
        let program = compile_c(source, folder.path());
        let words = [wrapper, &[program.to_str().unwrap()], arguments].concat();
        run(
            Command::new(words[0])
                .args(&words[1..])
                .current_dir(&folder),
            "",
        )
    };
    let example = start("examples-c/rain.c", &["in.reg", "copy.reg"]);
    assert_holds(&example.stderr, "in.reg:4: warning: 1 day has no record");
    assert_eq!(
        example.success(),
        "TEST: 16 values of 360 min, 5 missing\n  total 124.780 mm\n  largest 123.45 at 2004-02-25 18:00\n"
    );
    let copy = read(fs::read(folder.path().join("copy.reg")).unwrap());
    assert_values(&copy.series[0], &read(rain()).series[0].to_vec());
    assert_eq!(start("tests/reg/interface.c", &[]).success(), "all held\n");
}

#[test]
fn the_example_and_the_interface_work() {
    exercise(&[]);
}

#[test]
#[ignore = "needs valgrind"]
fn valgrind_finds_nothing() {
    exercise(&[
        "valgrind",
        "--quiet",
        "--error-exitcode=9",
        "--leak-check=full",
        // Loaded grids stay cached in a hash table, which valgrind takes for possibly lost.
        "--errors-for-leak-kinds=definite,indirect",
        "--show-possibly-lost=no",
    ]);
}
