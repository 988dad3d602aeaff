//! `hw_grid_*` from C.

use std::fs;
use std::process::Command;

use crate::scratch::{Scratch, assert_holds};
use crate::support::{compile_c, run};

/// Runs the example and the test program, each with the command that `launcher` makes of it.
fn exercise(launcher: fn(&std::path::Path) -> Command) {
    let scratch = Scratch::new();
    let start = |source: &str, arguments: &[&str]| {
        let mut command = launcher(&compile_c(source, &scratch.path("")));
        run(command.args(arguments).current_dir(scratch.path("")), "").success()
    };
    // Point 1 of BeTA2007 section 4.2 goes to 7.482506019176 and 53.498461143331.
    assert_eq!(
        start(
            "examples-c/grid.c",
            &["BETA2007.gsb", "7.483333333333", "53.5", "copy.gsa"]
        ),
        "DHDN90 -> ETRS89\nDHDN90: 62 x 84 nodes from 5.50 47.00 to 15.67 55.30\n\
         east -2.9783\", north -5.5399\", up 0.000 m\n"
    );
    assert_holds(
        &fs::read_to_string(scratch.path("copy.gsa")).unwrap(),
        "GS_COUNT  5208\n",
    );
    assert_eq!(start("tests/grid/interface.c", &[]), "all held\n");
    // The south-eastern node comes first, with its longitude shift to the west.
    let made = fs::read_to_string(scratch.path("made.gsa")).unwrap();
    assert_holds(
        &made,
        "GS_COUNT     6\n -2.000000 -3.000000  0.250000  0.500000\n",
    );
}

#[test]
fn the_example_and_the_interface_work() {
    exercise(|program| Command::new(program));
}

#[test]
#[ignore = "needs valgrind"]
fn valgrind_finds_nothing() {
    exercise(|program| {
        let mut valgrind = Command::new("valgrind");
        valgrind
            .args(["--quiet", "--error-exitcode=9", "--leak-check=full"])
            .arg(program);
        valgrind
    });
}
