//! The C programs that check the library by themselves.

use std::process::Command;

use crate::program::{Program, shared_library};
use crate::support::run;

const VALGRIND: &[&str] = &[
    "valgrind",
    "--quiet",
    "--error-exitcode=9",
    "--leak-check=full",
    "--fair-sched=yes",
    "--child-silent-after-fork=yes",
];

/// Freed blocks in a thread's cache would count as in use.
#[cfg(target_env = "gnu")]
const UNCACHED: &[&str] = &["env", "GLIBC_TUNABLES=glibc.malloc.tcache_count=0"];

fn holds(name: &str, arguments: &[&str]) {
    Program::linked(name).assert_holds(&[], arguments);
}

fn old_source_works(language: &[&str]) {
    for order in ["-DAPI_FIRST", "-UAPI_FIRST"] {
        let options = [language, &["-pedantic", order]].concat();
        Program::build("old_source", &options, &["-lhochwert"]).assert_holds(&[], &[]);
    }
}

#[test]
fn old_source_compiles_as_c89() {
    old_source_works(&["-std=c89"]);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn old_source_compiles_as_cpp() {
    old_source_works(&["-xc++", "-std=c++98"]);
    old_source_works(&["-xc++", "-std=c++17"]);
}

#[test]
fn data_works_when_the_program_has_copied_it() {
    Program::build("data", &["-fno-pie", "-no-pie"], &["-lhochwert"]).assert_holds(&[], &[]);
}

#[test]
fn the_traps_and_the_rounding_mode_of_the_host_do_no_harm() {
    holds("float_mode", &[]);
}

#[test]
fn parameters_numbers_angles_factors_and_logging_work() {
    holds("helpers", &[]);
}

#[test]
#[ignore = "needs localedef and the source of de_DE"]
fn a_decimal_comma_locale_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut localedef = Command::new("localedef");
    localedef.args(["-i", "de_DE", "-f", "ISO-8859-1"]);
    run(localedef.arg(folder.path().join("comma")), "").success();
    let setting = format!("LOCPATH={}", folder.path().display());
    Program::linked("helpers").assert_holds(&["env", &setting], &["comma"]);
}

#[test]
fn a_listing_keeps_its_place_in_the_output() {
    assert_eq!(
        Program::linked("listing").run(&[], &[]).success(),
        "before\n#Transverse Mercator\n#\tCyl, Sph&Ell\n# +proj=tmerc +lon_0=9 +ellps=WGS84\n\
         #--- following specified but NOT used\n# +colour=red\nafter\n"
    );
}

#[test]
fn null_pointers_and_bad_counts_are_refused() {
    holds("nulls", &[]);
}

#[test]
fn departures_hold_and_are_logged_once() {
    let program = Program::linked("departures");
    program.assert_holds(&[], &[]);
    let said = program.run(&["env", "PROJ_DEBUG=1"], &[]).stderr;
    assert_eq!(said.matches("@by_default").count(), 1, "{said}");
}

#[test]
fn finder_search_path_and_hooks_find_grids_that_handles_then_keep() {
    holds("files", &[]);
}

#[test]
fn odd_cases_get_the_answers_of_proj_4() {
    holds("same_answers", &[]);
}

#[test]
fn source_for_proj_5_to_7_works() {
    holds("later_source", &[]);
}

#[test]
fn binaries_for_4_8_and_4_9_2_get_their_structures() {
    Program::build("older_layouts", &[], &["-l:libhochwert.a"]).assert_holds(&[], &[]);
}

#[test]
fn the_host_may_move_cancel_touch_close_and_fork() {
    let program = Program::linked("hosts");
    for case in [
        "surroundings",
        "latin-1",
        "cancellation",
        "touch",
        "daemon",
        "fork",
    ] {
        println!("{case}");
        program.assert_holds(&[], &[case]);
    }
}

#[test]
fn grids_and_handles_may_go_while_others_live() {
    holds("lifetimes", &[]);
}

#[test]
fn eight_threads_work_and_so_do_forks_among_them() {
    holds("threads", &["40"]);
}

#[test]
fn forks_work_with_the_static_library() {
    Program::build("threads", &[], &["-l:libhochwert.a"]).assert_holds(&[], &["40"]);
}

#[test]
#[cfg(target_env = "gnu")]
fn memory_does_not_grow_over_100_000_cycles() {
    Program::linked("cycles").assert_holds(UNCACHED, &["100000"]);
}

#[test]
#[cfg(target_env = "gnu")]
fn new_editions_paths_and_partners_leave_nothing_behind() {
    let program = Program::linked("reloads");
    for case in [
        ["small", "2000"],
        ["large", "2000"],
        ["hooks", "2000"],
        ["large-paths", "2000"],
        ["partners", "20000"],
        ["large-older-partners", "2000"],
        ["large-threads", "300"],
        ["nested", "1"],
    ] {
        println!("{case:?}");
        program.assert_holds(UNCACHED, &case);
    }
}

#[test]
#[cfg(target_env = "gnu")]
fn the_library_can_be_unloaded() {
    Program::build("unloading", &[], &[]).assert_holds(&[], &[&shared_library()]);
}

#[test]
fn geodesics_lines_and_polygons_are_right() {
    holds("geodesics", &[]);
}

#[test]
#[ignore = "needs valgrind"]
fn valgrind_finds_nothing() {
    for (name, arguments) in [
        ("helpers", &[][..]),
        ("nulls", &[]),
        ("departures", &[]),
        ("files", &[]),
        ("same_answers", &[]),
        ("later_source", &[]),
        ("hosts", &["latin-1"]),
        ("geodesics", &[]),
        ("lifetimes", &["valgrind"]),
        ("threads", &[]),
        ("cycles", &["1000"]),
        ("reloads", &["large-threads", "5"]),
        ("reloads", &["hooks", "5"]),
    ] {
        println!("{name}");
        Program::linked(name).assert_holds(VALGRIND, arguments);
    }
    Program::build("unloading", &[], &[]).assert_holds(VALGRIND, &[&shared_library()]);
}
