//! The installed files themselves.

use std::fs;

use crate::prefix::{DROP_IN, Project, dynamic_entries, installed};

#[test]
#[ignore = "needs HOCHWERT_PREFIX and objdump"]
fn shared_libraries_have_their_sonames_are_small_and_need_only_the_c_runtime() {
    const C_RUNTIME: [&str; 6] = [
        "libc.so",
        "libm.so",
        "libdl.so",
        "libpthread.so",
        "libgcc_s.so",
        "ld-",
    ];
    for (link, soname) in [
        (installed().join("lib/libhochwert.so"), "libhochwert.so.0"),
        (
            installed().join(DROP_IN).join("lib/libproj.so"),
            "libproj.so.12",
        ),
    ] {
        assert_eq!(fs::read_link(&link).unwrap().as_os_str(), soname);
        assert_eq!(dynamic_entries(&link, "SONAME"), [soname]);
        let size = fs::metadata(&link).unwrap().len();
        assert!(size < 9_000_000, "{soname} has {size} bytes");
        let needed = dynamic_entries(&link, "NEEDED");
        let is_runtime = |name: &String| C_RUNTIME.iter().any(|start| name.starts_with(start));
        assert!(
            !needed.is_empty() && needed.iter().all(is_runtime),
            "{needed:?}"
        );
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and nm"]
fn all_libraries_give_the_same_symbols_and_no_others() {
    let project = Project::against(installed());
    let symbols = |option: &str, file: &str| {
        project.shell(&format!(
            r#"nm {option} --defined-only -j "$PREFIX/{file}" | grep -v -e ':$' -e '^$' -e ^hochwert_proj_release"#
        ))
    };
    let exports = symbols("-D", "lib/libhochwert.so");
    assert!(exports.contains("pj_transform\n") && !exports.contains("sqlite"));
    assert_eq!(symbols("-g", "lib/libhochwert.a"), exports);
    let lenient = format!("{DROP_IN}/lenient/lib/libproj.a");
    assert_eq!(symbols("-g", &lenient), exports);
    for soname in [
        "libproj.so.0",
        "libproj.so.9",
        "libproj.so.12",
        "libproj-lenient.so.12",
    ] {
        let file = format!("{DROP_IN}/lib/{soname}");
        assert_eq!(
            dynamic_entries(&installed().join(&file), "SONAME"),
            [soname]
        );
        assert_eq!(symbols("-D", &file), exports);
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_older_sonames_alone_have_the_shorter_structures() {
    let project = Project::against(installed().join(DROP_IN));
    let source = crate::support::project_path("tests/proj4/c/older_layouts.c");
    for (number, is_older) in [(0, true), (9, true), (12, false)] {
        let output = project.shell(&format!(
            r#"cc '{}' -I"$PREFIX/include" "$PREFIX/lib/libproj.so.{number}" -lm; ./a.out || true"#,
            source.display()
        ));
        assert_eq!(output == "all held\n", is_older, "{number}: {output}");
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn all_five_commands_of_proj4_run() {
    let project = Project::against(installed().join(DROP_IN));
    // A degree of the equator is 111319.491 m.
    for (command, input, expected) in [
        ("cs2cs +proj=latlong +to +proj=eqc", "1 0", "111319.49"),
        ("proj +proj=eqc", "1 0", "111319.49"),
        ("invproj +proj=eqc", "111319.491 0", "1dE"),
        ("geod +ellps=WGS84", "0 0 90 111319.491", "1dE"),
        ("invgeod +ellps=WGS84", "0 0 0 1", "111319.491"),
    ] {
        let output = project.shell(&format!(r#"echo {input} | "$PREFIX"/bin/{command}"#));
        assert!(output.contains(expected), "{command}: {output}");
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_manual_completions_and_licences_are_there() {
    for (file, content) in [
        ("man/man1/hochwert.1", ".TH"),
        ("bash-completion/completions/hochwert", "_hochwert()"),
        (
            "fish/vendor_completions.d/hochwert.fish",
            "complete -c hochwert",
        ),
        ("zsh/site-functions/_hochwert", "#compdef hochwert"),
        ("doc/hochwert/LICENSE-APACHE", "Apache License"),
        ("doc/hochwert/LICENSE-MIT", "Permission is hereby granted"),
        ("doc/hochwert/NOTICE", "AdV"),
    ] {
        let text = fs::read_to_string(installed().join("share").join(file)).unwrap();
        assert!(text.contains(content), "{file}");
    }
}
