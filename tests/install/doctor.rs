//! `hochwert doctor` on programs that were linked with stand-ins for PROJ's releases.

use std::fs;

use crate::prefix::{KNOWN_POINT, Project, installed};
use crate::support::{Finished, hochwert, project_path, run};

/// What `tests/clients/client.c` calls, and more. Each function fails.
const STUBS: &str = "pj_init_plus pj_transform pj_free pj_strerrno pj_get_errno_ref \
                     pj_apply_gridshift mk_cheby proj_create";

/// Builds `program` from a source and an old library, which is in the folder `old`.
fn link(project: &Project, soname: &str, source: &str, flags: &str) {
    let stubs = STUBS
        .split(' ')
        .map(|name| format!("long {name}() {{ return 0; }}\n"));
    fs::write(
        project.path("old.c"),
        stubs.collect::<String>() + "char pj_ellps[64];",
    )
    .unwrap();
    fs::write(project.path("program.c"), source).unwrap();
    project.plain_shell(&format!(
        "mkdir -p old; cc -shared -fPIC old.c -Wl,-soname,{soname} -o old/{soname}
        cc -w -I'{}' program.c old/{soname} {flags} -o program",
        project_path("include").display()
    ));
}

fn client() -> String {
    fs::read_to_string(project_path("tests/clients/client.c")).unwrap()
}

fn calling(function: &str) -> String {
    format!("int {function}(); int main() {{ return {function}(); }}")
}

fn doctor(project: &Project, arguments: &[&str]) -> Finished {
    let mut command = hochwert();
    run(
        command
            .current_dir(project.path(""))
            .arg("doctor")
            .args(arguments),
        "",
    )
}

/// Runs the command that the installed `hochwert` gives.
#[track_caller]
fn follow_advice(project: &Project, expected: &[&str]) {
    let report = project.plain_shell(r#""$PREFIX/bin/hochwert" doctor program"#);
    assert!(
        expected.iter().all(|text| report.contains(text)),
        "{report}"
    );
    let command = report.lines().find_map(|line| line.strip_prefix("run:"));
    assert_eq!(
        project.plain_shell(command.unwrap()).trim(),
        KNOWN_POINT,
        "{report}"
    );
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_command_that_it_gives_runs_the_program() {
    let project = Project::against(installed());
    for (soname, release) in [
        ("libproj.so.0", "4.8"),
        ("libproj.so.9", "4.9.2"),
        ("libproj.so.12", "4.9.3"),
        ("libproj.so.13", "potsdam"),
        ("libproj.so.19", "tmerc"),
    ] {
        for tags in ["enable", "disable"] {
            link(
                &project,
                soname,
                &client(),
                &format!("-Wl,--{tags}-new-dtags,-rpath,'$ORIGIN/old'"),
            );
            follow_advice(
                &project,
                &[soname, release, "lacking: none", "proj.h:  not needed"],
            );
        }
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn it_follows_a_library_to_proj() {
    let project = Project::against(installed());
    link(
        &project,
        "libproj.so.9",
        &client(),
        "-shared -fPIC -Dmain=work",
    );
    fs::write(project.path("main.c"), calling("work")).unwrap();
    project.plain_shell(
        "mv program libwork.so; cc main.c -L. -lwork -Wl,-rpath-link,old,-rpath,'$ORIGIN' -o program",
    );
    follow_advice(&project, &["through:", "libwork.so", "libproj.so.9"]);
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn a_copied_table_that_is_too_short_is_an_obstacle() {
    let project = Project::against(installed());
    link(
        &project,
        "libproj.so.9",
        "extern char pj_ellps[]; int main() { return *pj_ellps; }",
        "-fno-pic -no-pie",
    );
    let report = project.plain_shell(r#"! "$PREFIX/bin/hochwert" doctor program"#);
    assert!(report.contains("copy of pj_ellps"), "{report}");
}

#[test]
#[cfg(target_os = "linux")]
fn it_names_what_stands_in_the_way() {
    let project = Project::against("".into());
    let compiled_in = r#"const char *release = "Rel. 4.8.0, 6 March 2012"; int main() {}"#;
    for (soname, source, obstacle) in [
        ("libproj.so.12", &*calling("mk_cheby"), "lacks mk_cheby"),
        (
            "libproj.so.15",
            &calling("proj_create"),
            "takes proj.h from the same library",
        ),
        (
            "libproj.so.25",
            &calling("proj_create"),
            "uses PROJ's old interface",
        ),
        (
            "libproj.so.0",
            &calling("pj_apply_gridshift"),
            "built for 4.7",
        ),
        (
            "libother.so.1",
            &calling("pj_free"),
            "uses PROJ's old interface",
        ),
        (
            "libother.so.1",
            compiled_in,
            "Rel. 4.8.0, 6 March 2012) is compiled in",
        ),
    ] {
        link(&project, soname, source, "");
        let done = doctor(&project, &["program"]);
        let verdict = done.stdout.lines().last().unwrap();
        assert!(
            verdict.starts_with("cannot:") && verdict.contains(obstacle),
            "{done:?}"
        );
        assert!(
            done.code == Some(1) && !done.stdout.contains("run:"),
            "{done:?}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn it_sees_a_library_that_is_opened_later_and_runs_nothing() {
    let project = Project::against("".into());
    let source = r#"const char *name = "libproj.so.0"; int creat();
        __attribute__((constructor)) void start() { creat("trace", 0600); } int main() {}"#;
    link(&project, "libother.so.1", source, "");
    let report = doctor(&project, &["program"]).success();
    assert!(
        report.contains("libproj.so.0 (PROJ 4.8 or older), which it seems to open"),
        "{report}"
    );
    assert!(!project.path("trace").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn other_and_damaged_files_are_refused_by_name() {
    let project = Project::against("".into());
    link(&project, "libproj.so.12", &client(), "");
    let program = fs::read(project.path("program")).unwrap();
    for (bytes, reason) in [
        (&b""[..], "no program"),
        (b"#!/bin/sh\nexec cs2cs \"$@\"\n", "a script"),
        (&program[..program.len() / 2], "damaged"),
    ] {
        fs::write(project.path("odd"), bytes).unwrap();
        let done = doctor(&project, &["odd"]);
        assert!(
            done.code == Some(1) && done.stderr.contains(&format!("odd: {reason}")),
            "{done:?}"
        );
    }
    assert!(
        doctor(&project, &["old"])
            .stderr
            .contains("old: not a regular file")
    );
}
