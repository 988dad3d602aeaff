//! Guards the Rust interface by a client of all of it, and the C interface by a record: what
//! `baseline.txt` records must stay as it is, in every later release.
//!
//! `HOCHWERT_RECORD_INTERFACE=1 cargo test --test interface` records additions, and nothing else.
//! `HOCHWERT_TEST_LIBRARY` may name a folder with another `libhochwert.so`, such as an installed one.

#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

mod header;
/// Compiles only while the Rust interface of that release is whole.
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
mod rust_0_1_0;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use header::Header;
use support::{library_folder, project_path, run};

/// `projects.h` includes `proj_api.h`, so it comes later and is credited with its own names alone.
const HEADERS: [&str; 4] = ["hochwert.h", "geodesic.h", "proj_api.h", "projects.h"];

/// From a subject, such as "field hw_error.code", to what must stay true of it.
type Facts = BTreeMap<String, String>;

fn parse(text: &str) -> Facts {
    let facts = text.lines().map(|line| line.split_once(": ").unwrap());
    facts
        .map(|(subject, fact)| (subject.into(), fact.into()))
        .collect()
}

fn exports(headers: &[Header]) -> Facts {
    let folder = env::var_os("HOCHWERT_TEST_LIBRARY").map_or_else(library_folder, PathBuf::from);
    let mut nm = Command::new("nm");
    nm.args(["--dynamic", "--defined-only", "--portability", "--radix=d"]);
    let listing = run(nm.arg(folder.join("libhochwert.so")), "").success();
    let fact = |line: &str| {
        let fields: Vec<_> = line.split_whitespace().collect();
        let name = fields[0];
        let header = headers.iter().find(|header| header.mentions(name));
        let header =
            header.unwrap_or_else(|| panic!("{name} is exported, but no header declares it"));
        let kind = match fields[1] {
            "T" => "function".into(),
            // Executables hold a copy of this size.
            _ => format!("{} bytes of data", fields[3].trim_start_matches('0')),
        };
        (
            format!("symbol {name}"),
            format!("{kind} in {}", header.name),
        )
    };
    listing.lines().map(fact).collect()
}

/// Asks the C compiler for each size, offset and constant.
fn layouts(header: &Header) -> Facts {
    let mut source = format!(
        "#include <stddef.h>\n#include <stdio.h>\n#include <{}>\nint main(void) {{\n",
        header.name
    );
    for (name, fields) in header.structures() {
        source += &format!("printf(\"struct {name}: %zu bytes\\n\", sizeof({name}));\n");
        for field in fields {
            source += &format!(
                "printf(\"field {name}.{field}: %zu bytes at %zu\\n\", \
                 sizeof((({name} *)0)->{field}), offsetof({name}, {field}));\n"
            );
        }
    }
    for name in header.integer_constants() {
        source += &format!("printf(\"constant {name}: %lld\\n\", (long long){name});\n");
    }
    source += "}\n";

    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("layouts");
    let mut compiler = Command::new(env::var_os("CC").unwrap_or("cc".into()));
    compiler
        .args(["-xc", "-", "-I"])
        .arg(project_path("include"));
    run(compiler.arg("-o").arg(&program), source).success();
    parse(&run(&mut Command::new(program), "").success())
}

/// What has disappeared or changed.
fn breaks(recorded: &Facts, present: &Facts) -> Vec<String> {
    let complaint = |(subject, fact): (&String, &String)| match present.get(subject) {
        Some(now) if now == fact => None,
        Some(now) => Some(format!("{subject} was {fact}, and is {now}")),
        None => Some(format!("{subject} is gone")),
    };
    recorded.iter().filter_map(complaint).collect()
}

#[test]
fn the_interface_is_as_recorded() {
    let headers = HEADERS.map(Header::read);
    let mut present = exports(&headers);
    present.extend(headers.iter().flat_map(layouts));
    let baseline = project_path("tests/interface/baseline.txt");
    let recorded = parse(&fs::read_to_string(&baseline).unwrap());
    let broken = breaks(&recorded, &present);
    assert!(
        broken.is_empty(),
        "this breaks existing programs: {broken:#?}"
    );

    let added: Vec<_> = present
        .keys()
        .filter(|subject| !recorded.contains_key(*subject))
        .collect();
    if env::var_os("HOCHWERT_RECORD_INTERFACE").is_some() {
        let lines = present
            .iter()
            .map(|(subject, fact)| format!("{subject}: {fact}\n"));
        fs::write(baseline, lines.collect::<String>()).unwrap();
    } else {
        assert!(
            added.is_empty(),
            "new in the interface: {added:#?}\nIf that is meant to stay for good, run \
             `HOCHWERT_RECORD_INTERFACE=1 cargo test --test interface`"
        );
    }
}

#[test]
fn removals_and_changes_are_breaks_and_additions_are_not() {
    let recorded = parse("symbol a: function\nstruct b: 8 bytes\nconstant c: 1");
    let present = parse("struct b: 16 bytes\nconstant c: 1\nsymbol d: function");
    assert_eq!(
        breaks(&recorded, &present),
        ["struct b was 8 bytes, and is 16 bytes", "symbol a is gone"]
    );
}
