//! `hw_mzk_*`, from C.

use std::process::Command;

use crate::sample::{STREET_COUNTS, street};
use crate::support::{compile_c, run};
use crate::workspace::Workspace;

const EXAMPLE: &str = "examples-c/city_map.c";
const TESTS: &str = "tests/mzk/interface.c";

fn program(source: &str, workspace: &Workspace) -> Command {
    let mut command = Command::new(compile_c(source, &workspace.path("")));
    // Cargo's search path may hold the library of an earlier `cargo build`.
    command.env_remove("LD_LIBRARY_PATH");
    command.env_remove("PROJ_LIB").env_remove("PROJ_DATA");
    command.arg(workspace.path("in.mzk"));
    command
}

#[test]
fn the_example_lists_the_features() {
    let workspace = Workspace::with(&street());
    let listing = run(program(EXAMPLE, &workspace).arg("EPSG:4326"), "").success();
    assert_eq!(
        listing.lines().count(),
        1 + STREET_COUNTS.iter().sum::<usize>()
    );
    assert!(listing.starts_with("datum shift: Helmert"));
    assert!(listing.contains("point  46/80 Baum at 16.33220158 48.20744736 12.500\n"));
    assert!(listing.contains("text   90/01 Straßenname \"Bäckerstraße\""));
}

#[test]
fn the_interface_keeps_its_promises() {
    let workspace = Workspace::with(&street());
    assert_eq!(
        run(&mut program(TESTS, &workspace), "").success(),
        "all passed\n"
    );
}

#[test]
#[ignore = "needs valgrind"]
fn valgrind_finds_nothing() {
    let workspace = Workspace::with(&street());
    for source in [EXAMPLE, TESTS] {
        let mut command = Command::new("valgrind");
        command.env_remove("LD_LIBRARY_PATH");
        command.args([
            "-q",
            "--error-exitcode=9",
            "--leak-check=full",
            "--errors-for-leak-kinds=definite",
        ]);
        command.arg(compile_c(source, &workspace.path("")));
        run(command.arg(workspace.path("in.mzk")), "").success();
    }
}
