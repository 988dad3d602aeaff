//! `hochwert doctor` on programs that were linked with stand-ins for PROJ's releases.

use std::fs;

use crate::prefix::{KNOWN_POINT, Project, installed};
use crate::support::{Finished, capped, hochwert, project_path, run};

/// What `tests/clients/client.c` calls, and more. Each function fails.
const STUBS: &str = "pj_init_plus pj_transform pj_free pj_strerrno pj_get_errno_ref \
                     pj_apply_gridshift mk_cheby proj_create proj_factors proj_info";

/// Builds `program` from a source and an old library, which is in the folder `old`.
pub fn link(project: &Project, soname: &str, source: &str, flags: &str) {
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

pub fn source(name: &str) -> String {
    fs::read_to_string(project_path("tests/clients").join(name)).unwrap()
}

fn client() -> String {
    source("client.c")
}

fn calling(functions: &str) -> String {
    let calls = functions
        .split(' ')
        .map(|name| format!("int {name}(); {name}();"));
    format!("int main() {{ {} }}", calls.collect::<String>())
}

const BUNDLED: &str = "libproj-pack-0123abcd.so.12.0.0";
const OLD_RUN_PATH: &str = "-Wl,--disable-new-dtags,-rpath,'$ORIGIN/old'";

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
    let with_text = |text: &str| format!(r#"const char *text = "{text}"; int main() {{}}"#);
    let release_line = with_text("Rel. 4.8.0, 6 March 2012");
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
            &format!("{release_line} void pj_init_plus() {{}}"),
            "Rel. 4.8.0, 6 March 2012) is compiled in",
        ),
        (
            "libother.so.1",
            &with_text(r"Mercator\n\tCyl, Sph&Ell"),
            "is compiled in",
        ),
        ("libother.so.1", &release_line, "uses PROJ's old interface"),
        (
            "libproj-0123abcd.so.15.1.1",
            &calling("proj_create"),
            "takes proj.h from the same library",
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

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn a_renamed_library_is_replaced_where_the_run_path_of_the_host_leads() {
    let project = Project::against(installed());
    link(&project, BUNDLED, &client(), "-shared -fPIC -Dmain=work");
    fs::write(project.path("main.c"), calling("work")).unwrap();
    project.plain_shell(&format!(
        "mv program old/libwork.so; cc main.c -Lold -lwork -Wl,-rpath-link,old {OLD_RUN_PATH} -o program"
    ));
    let of_library = project.plain_shell(r#""$PREFIX/bin/hochwert" doctor old/libwork.so"#);
    assert!(
        of_library.contains(&format!("/old/{BUNDLED}\n")),
        "{of_library}"
    );
    follow_advice(&project, &["PROJ 4.9.3", "hochwert replace /"]);
    follow_advice(&project, &["mode:    strict", "run:     ./program\n"]);
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_command_works_with_blanks_in_all_paths_and_keeps_the_library_path() {
    let project = Project::against(installed());
    let flags = format!("-shared -fPIC -Dmain=work {OLD_RUN_PATH}");
    link(&project, "libproj.so.12", &client(), &flags);
    fs::write(project.path("main.c"), calling("work")).unwrap();
    let output = project.plain_shell(
        r#"mkdir "Jo's lib"; mv program "Jo's lib/libwork.so"; mv old "Jo's lib"
        cc main.c -L"Jo's lib" -lwork -o 'a program'; ln -s "$PREFIX" 'a prefix'
        advice() { "$PREFIX/bin/hochwert" doctor "$@" 'a program' | sed -n 's/^run://p'; }
        for prefix in "$PREFIX" 'a prefix'; do
            sh -c "$(export LD_LIBRARY_PATH="$PWD/Jo's lib"; advice --prefix "$prefix")"
        done"#,
    );
    assert_eq!(output, format!("{KNOWN_POINT}\n").repeat(2));
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_command_is_lenient_for_map_software_alone() {
    let probe = source("leniency.c");
    let with_symbol = format!("{probe} void GDALAllRegister() {{}}");
    for soname in ["libproj.so.12", BUNDLED] {
        for (code, library, program, mode) in [
            (&probe, "work", "survey", "strict"),
            (&probe, "work", "mapserv", "lenient"),
            (&probe, "mapnik", "survey", "lenient"),
            (&with_symbol, "work", "survey", "lenient"),
        ] {
            let project = Project::against(installed());
            let flags = format!("-shared -fPIC -Dmain=work {OLD_RUN_PATH}");
            link(&project, soname, code, &flags);
            fs::write(project.path("main.c"), calling("work")).unwrap();
            let report = project.plain_shell(&format!(
                r#"mv program lib{library}.so
                cc main.c -L. -l{library} -Wl,-rpath,'$ORIGIN' -o {program}
                "$PREFIX/bin/hochwert" doctor {program}"#
            ));
            assert!(report.contains("draws maps or warps rasters"), "{report}");
            let command = report.lines().find_map(|line| line.strip_prefix("run:"));
            let output = project.plain_shell(command.unwrap());
            assert_eq!(output.trim(), mode, "{report}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_handle_that_crosses_to_the_other_library_is_an_obstacle() {
    let project = Project::against("".into());
    link(&project, "libproj.so.25", &calling("proj_info"), "");
    for (functions, obstacle) in [
        ("pj_init_plus proj_factors", Some("ours to proj_factors")),
        ("proj_create pj_transform", Some("to our pj_transform")),
        ("pj_init_plus pj_transform proj_create proj_factors", None),
        ("pj_init_plus pj_transform proj_info", None),
    ] {
        let flags = "-Wl,--no-as-needed old/libproj.so.25";
        link(&project, "libproj.so.12", &calling(functions), flags);
        let done = doctor(&project, &["program"]);
        assert_eq!(done.code, Some(obstacle.is_some().into()), "{done:?}");
        for text in obstacle
            .into_iter()
            .flat_map(|text| [text, "ac_cv_header_proj_h=no"])
        {
            assert!(done.stdout.contains(text), "{done:?}");
        }
    }
}

#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn a_file_without_section_headers_reads_the_same() {
    let project = Project::against("".into());
    let exports_nothing = "-shared -fPIC -fvisibility=hidden";
    for flags in ["", "-no-pie", "-Wl,--hash-style=sysv", exports_nothing] {
        link(
            &project,
            "libproj.so.12",
            &calling("pj_free mk_cheby"),
            flags,
        );
        let whole = doctor(&project, &["program"]).stdout;
        assert!(
            whole.contains("imports: 2 ") && whole.contains("lacks mk_cheby"),
            "{whole}"
        );
        let mut bytes = fs::read(project.path("program")).unwrap();
        // e_shoff, e_shnum and e_shstrndx.
        bytes[40..48].fill(0);
        bytes[60..64].fill(0);
        fs::write(project.path("program"), bytes).unwrap();
        assert_eq!(doctor(&project, &["program"]).stdout, whole);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_large_file_is_not_held_in_memory() {
    let project = Project::against("".into());
    link(&project, "libproj.so.12", &client(), "");
    for (name, code, text) in [("program", 0, "lacking: none"), ("old.c", 1, "no program")] {
        let path = project.path(name);
        let file = fs::File::options().write(true).open(&path).unwrap();
        file.set_len(1 << 30).unwrap();
        let arguments = ["doctor", path.to_str().unwrap()];
        let done = capped(env!("CARGO_BIN_EXE_hochwert"), &arguments, "");
        assert_eq!(done.code, Some(code), "{done:?}");
        assert!((done.stdout + &done.stderr).contains(text));
    }
}
