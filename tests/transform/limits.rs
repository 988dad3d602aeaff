//! Input that would take much memory or time is refused under a cap on both.

use std::fs::{self, File};

use crate::support::capped;

#[track_caller]
fn assert_refused(program: &str, arguments: &[&str], input: &str, limit: &str) {
    let refusal = capped(program, arguments, input);
    assert!(
        refusal.code == Some(1) && refusal.stderr.contains(limit),
        "{}",
        refusal.stderr
    );
}

#[test]
fn huge_and_circular_init_files_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("systems");
    let init = format!("+init={}:a", path.display());
    let refused = |limit| assert_refused(env!("CARGO_BIN_EXE_cs2cs"), &[&init], "", limit);

    fs::write(&path, format!("<a> {init} <>")).unwrap();
    refused("16 deep");
    fs::write(&path, format!("<a> {} <>", "x=1\n".repeat(100_000))).unwrap();
    refused("1000 parameters");
    File::create(&path).unwrap().set_len(1 << 32).unwrap();
    refused("67108864 bytes");
}

#[test]
fn an_endless_line_is_refused() {
    let line = "1".repeat(200 << 20);
    assert_refused(
        env!("CARGO_BIN_EXE_cs2cs"),
        &["+init=epsg:25832"],
        &line,
        "1048576",
    );
    let arguments = ["transform", "--from", "EPSG:4326", "--to", "EPSG:25832"];
    assert_refused(env!("CARGO_BIN_EXE_hochwert"), &arguments, &line, "1048576");
}
