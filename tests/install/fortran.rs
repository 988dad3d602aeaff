//! The installed Fortran module.

use std::collections::BTreeMap;
use std::fs;

use crate::prefix::{Project, installed};
use crate::support::project_path;

const MODULE: &str = r#""$PREFIX/include/hochwert/hochwert.f90""#;
const STRICT: &str = "-std=f2018 -Wall -Wextra -Werror -fcheck=bounds,pointer";

/// Packets serve languages whose foreign calls are slow.
fn is_bound(name: &str) -> bool {
    let name = name.to_lowercase();
    name.starts_with("hw_") && !name.ends_with("_packet")
}

/// Builds and runs a program with the module.
fn output_of(project: &Project, source: &str) -> String {
    project.shell(&format!(
        r#"gfortran {STRICT} -ffpe-trap=invalid,zero,overflow {MODULE} {source} -L"$PREFIX/lib" -lhochwert -o program; ./program"#
    ))
}

/// A member or parameter, in a form that does not depend on who wrote the declaration.
/// gfortran writes `void *` for a `type(c_ptr)`, and one dimension for an array.
fn normalised(declaration: &str, structs: &str) -> String {
    let spaced = declaration.replace('*', " * ").replace(['[', ']'], " ");
    let words = spaced
        .split_whitespace()
        .filter(|word| !["const", "struct"].contains(word));
    let (lengths, mut words): (Vec<_>, Vec<_>) =
        words.partition(|word| word.parse::<usize>().is_ok());
    let length: usize = lengths
        .iter()
        .map(|word| word.parse::<usize>().unwrap())
        .product();
    words[0] = match words[0] {
        "size_t" | "ptrdiff_t" => "long",
        other => other,
    };
    if words.contains(&"*") {
        let is_known = structs.contains(&format!("struct {} {{", words[0]));
        let target = if is_known { words[0] } else { "void" };
        words = vec![target, "*", words[words.len() - 1]];
    }
    format!("{}[{length}]", words.join(" "))
}

/// The members of each struct, and the result and parameters of each function, in C source.
fn declarations(source: &str) -> BTreeMap<String, Vec<String>> {
    let mut found = BTreeMap::new();
    for definition in source.split("typedef struct ").skip(1) {
        let (name, rest) = definition.split_once(' ').unwrap();
        if let Some((members, _)) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            let members = members.trim().split_terminator(';');
            found.insert(
                name.into(),
                members.map(|text| normalised(text, source)).collect(),
            );
        }
    }
    for statement in source.split(';') {
        let Some((head, parameters)) = statement.split_once('(') else {
            continue;
        };
        let parameters = parameters.trim_end_matches(')').split(',');
        let parts = [head]
            .into_iter()
            .chain(parameters.filter(|text| !["", "void"].contains(text)));
        let name = head.trim().rsplit([' ', '*']).next().unwrap();
        found.insert(
            name.to_string(),
            parts.map(|text| normalised(text, source)).collect(),
        );
    }
    found.retain(|name, _| is_bound(name));
    found
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and gfortran"]
fn types_and_functions_match_the_header() {
    let project = Project::against(installed());
    let preprocess = "grep -v '^#include' | cc -E -P -";
    let header = project.shell(&format!(
        r#"cat "$PREFIX/include/hochwert/hochwert.h" | {preprocess}"#
    ));
    let module = project.shell(&format!(
        "gfortran -fsyntax-only -fc-prototypes {MODULE} | {preprocess}"
    ));
    let (header, module) = (declarations(&header), declarations(&module));
    assert!(header.len() > 50);
    assert_eq!(Vec::from_iter(module.keys()), Vec::from_iter(header.keys()));
    for (name, parts) in &header {
        assert_eq!(&module[name], parts, "{name}");
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and gfortran"]
fn constants_match_the_header() {
    let header = fs::read_to_string(installed().join("include/hochwert/hochwert.h")).unwrap();
    let definitions = header
        .lines()
        .filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
    let checks: Vec<_> = (definitions.filter(|(name, _)| is_bound(name)))
        .map(|(name, value)| format!("if ({name} /= ({value})) print *, '{name}'\n"))
        .collect();
    assert!(checks.len() > 40);
    let project = Project::against(installed());
    let program = format!("use hochwert\nimplicit none\n{}end\n", checks.concat());
    fs::write(project.path("constants.f90"), program).unwrap();
    assert_eq!(output_of(&project, "constants.f90"), "");
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and gfortran"]
fn the_helpers_take_sections_and_texts() {
    let project = Project::against(installed());
    assert_eq!(
        output_of(&project, project.copy("tests/install/helpers.f90")),
        "done\n"
    );
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and gfortran"]
fn a_grid_is_read_copied_and_used() {
    let project = Project::against(installed());
    assert_eq!(
        output_of(&project, project.copy("tests/install/grids.f90")),
        "done\n"
    );
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and gfortran"]
fn an_epoch_is_passed() {
    let project = Project::against(installed());
    assert_eq!(
        output_of(&project, project.copy("tests/install/options.f90")),
        "571665.7608 5539109.1502\n"
    );
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, gfortran, pkg-config and valgrind"]
fn the_example_runs() {
    let project = Project::against(installed());
    project.shell(r#"eval "test -f $(pkg-config --variable=fortran_source hochwert)""#);
    let output = output_of(&project, project.copy("bindings/fortran/example.f90"));
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines[0], "279488.0076 5654871.7129");
    assert!(lines[1].starts_with("no result") && lines[1].contains("grid"));
    assert_eq!(
        lines[2..],
        [
            "NORD: 4.1 mm, 21 of 24 values missing",
            "Hauslinie: 5.000 341008.000 14.250 10.000 341008.000 14.250"
        ]
    );
    assert_eq!(project.run_under_valgrind(), output);
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and gfortran"]
fn the_program_of_the_manual_runs() {
    let manual = fs::read_to_string(project_path("docs/fortran.md")).unwrap();
    let program = manual
        .split("```")
        .find_map(|block| block.strip_prefix("fortran"));
    let project = Project::against(installed());
    fs::write(project.path("main.f90"), program.unwrap()).unwrap();
    assert_eq!(
        output_of(&project, "main.f90"),
        "279488.0076 5654871.7129\n"
    );
}
