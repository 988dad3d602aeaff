//! Clients that are built with `hochwert env` alone, on a machine that also has a modern PROJ.

use std::fs;
use std::path::Path;

use crate::prefix::{KNOWN_POINT, Project, dynamic_entries, installed};
use crate::support::{hochwert, project_path, run};

pub const ENTER: &str = r#"eval "$("$PREFIX/bin/hochwert" env)""#;
pub const ENTER_LENIENT: &str = r#"eval "$("$PREFIX/bin/hochwert" env --lenient)""#;

pub fn with_clients(prefix: &Path) -> Project {
    let project = Project::against(prefix.into());
    let clients = project_path("tests/clients");
    project.plain_shell(&format!("cp -R '{}'/. .", clients.display()));
    project
}

/// It must start outside the shell in which it was built.
#[track_caller]
fn check_client(project: &Project, program: &str) {
    assert!(dynamic_entries(&project.path(program), "NEEDED").contains(&"libproj.so.12".into()));
    assert_eq!(
        project.plain_shell(&format!("./{program}")).trim(),
        KNOWN_POINT
    );
}

/// Returns the programs. Those of CMake are in `build`, and installed in `bin`.
pub fn build_in_all_systems(project: &Project, enter: &str, folder: &str) -> Vec<String> {
    project.plain_shell(&format!(
        "set -u; {enter}
        cc client.c -lproj -o bare
        (cd autoconf; autoconf; ./configure; make)
        cmake -S cmake -B build; cmake --build build; cmake --install build --prefix ."
    ));
    let of_cmake = ["package", "search", "pkg_config"].map(|way| format!("{folder}/by_{way}"));
    [&["bare".into(), "autoconf/client".into()], &of_cmake[..]].concat()
}

pub fn check_all_build_systems(prefix: &Path) {
    let project = with_clients(prefix);
    // Installing, CMake keeps only the run path of LDFLAGS, which cannot hold blanks.
    let has_blanks = prefix.to_string_lossy().contains(' ');
    let folder = if has_blanks { "build" } else { "bin" };
    for program in build_in_all_systems(&project, ENTER, folder) {
        check_client(&project, &program);
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, autoconf, pkg-config and CMake"]
fn configure_cmake_and_a_bare_compiler_need_nothing_else() {
    check_all_build_systems(&installed());
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_flags_for_cgo_suffice_by_themselves() {
    let project = with_clients(&installed());
    project.plain_shell(&format!(
        r#"{ENTER}; env -i PATH="$PATH" cc $CGO_CPPFLAGS client.c $CGO_LDFLAGS -lproj"#
    ));
    check_client(&project, "a.out");
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and fish"]
fn sh_and_fish_set_the_same_and_keep_what_was_there() {
    let project = Project::against(installed());
    let odd = r#"it's a "$prefix" \n"#;
    fs::write(project.path("name"), odd).unwrap();
    project.plain_shell(r#"ln -s "$PREFIX" "$(cat name)""#);
    for option in ["", "--lenient", r#"--prefix "$(cat name)""#] {
        let variables = |shell: &str, reader: &str| {
            project.plain_shell(&format!(
                r#""$PREFIX/bin/hochwert" env --shell {shell} {option} > script
                CPATH=/a:/b LDFLAGS='-g -s' CONFIGURE_ARGS=--own {reader} |
                grep -E '^[A-Z_]*(PATH|FLAGS|_DIR|_ARGS)=' | sort"#
            ))
        };
        let of_sh = variables("sh", "sh -c '. ./script; env'");
        assert_eq!(
            of_sh,
            variables("fish", "fish --no-config -c 'source script; env'")
        );
        assert!(
            of_sh.contains("/include/hochwert:/a:/b\n") && of_sh.contains("-g -s\n"),
            "{of_sh}"
        );
        assert!(
            !of_sh.contains(":\n"),
            "an empty entry means the current folder: {of_sh}"
        );
        assert!(of_sh.contains("CONFIGURE_ARGS=--own --with-"), "{of_sh}");
        assert_eq!(of_sh.contains(odd), option.contains("--prefix"));
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and the headers of a modern PROJ"]
fn a_program_is_built_beside_a_modern_proj_as_the_manual_says() {
    let manual = fs::read_to_string(project_path("docs/moving-from-proj4.md")).unwrap();
    let command = manual
        .lines()
        .find(|line| line.starts_with("cc ") && line.contains("-l:libproj"));
    let project = with_clients(&installed());
    project.plain_shell(&format!(
        "{ENTER}; cp beside_modern.c program.c; {}",
        command.unwrap()
    ));
    assert_eq!(
        project.plain_shell("./program"),
        "1 500000.00\nRel. 4.9.3, 15 August 2016 500000.00\n"
    );
    let report = project.plain_shell(r#""$PREFIX/bin/hochwert" doctor program"#);
    assert!(
        report.contains("proj.h:  needed for proj_coord"),
        "{report}"
    );
}

#[test]
fn without_a_prefix_nothing_is_printed_for_the_shell() {
    let folder = tempfile::tempdir().unwrap();
    let done = run(hochwert().args(["env", "--prefix"]).arg(folder.path()), "");
    assert_eq!((done.code, &*done.stdout), (Some(1), ""));
    assert!(done.stderr.contains("make install"), "{}", done.stderr);
}
