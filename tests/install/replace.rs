//! `hochwert replace` on stand-ins for PROJ's libraries.

use std::fs;

use crate::doctor::{link, source};
use crate::prefix::{DROP_IN, Project, dynamic_entries, installed};

const REPLACE: &str = r#""$PREFIX/bin/hochwert" replace"#;

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_copy_has_its_mode_under_any_name_and_the_old_file_is_kept() {
    let lenient = "libproj-lenient.so.12";
    for (name, soname, lenient_soname) in [
        ("libproj.so.0", "libproj.so.0", None),
        ("libproj.so.9", "libproj.so.9", None),
        ("libproj.so.12", "libproj.so.12", None),
        ("libproj.so.15", "libproj.so.12", None),
        ("libproj-0123abcd.so.9.1.0", "libproj.so.9", None),
        ("libproj-0123abcd.so.12.0.0", "libproj.so.12", Some(lenient)),
    ] {
        let project = Project::against(installed());
        link(
            &project,
            name,
            &source("leniency.c"),
            "-Wl,-rpath,'$ORIGIN/old'",
        );
        let file = project.path(&format!("old/{name}"));
        let old = fs::read(&file).unwrap();
        fs::hard_link(&file, project.path("cached")).unwrap();
        for (flag, mode, soname) in [
            ("--lenient", "lenient", lenient_soname.unwrap_or(soname)),
            ("", "strict", soname),
        ] {
            project.plain_shell(&format!("{REPLACE} {flag} old/{name}"));
            assert_eq!(project.plain_shell("env -i ./program").trim(), mode);
            assert_eq!(dynamic_entries(&file, "SONAME"), [soname]);
            let report = project.plain_shell(&format!(
                r#"for file in program old/{name}; do "$PREFIX/bin/hochwert" doctor $file; done"#
            ));
            let said = report.matches(&format!("mode:    {mode}: ")).count();
            assert_eq!(said, 2, "{report}");
        }
        for kept in ["cached", &format!("old/before-hochwert-{name}")] {
            assert!(fs::read(project.path(kept)).unwrap() == old, "{kept}");
        }
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn what_must_stay_is_refused_by_name() {
    let project = Project::against(installed());
    for name in ["libproj.so.25", "libother.so.1", "libproj.so.9"] {
        link(&project, name, "int main() {}", "");
    }
    // A copy of the prefix, so that a fault here spoils no other test.
    project.plain_shell(&format!(
        r#"mkdir -p copy/lib; cp -R "$PREFIX/{DROP_IN}/include" "$PREFIX/{DROP_IN}/share" copy
        cp "$PREFIX/{DROP_IN}/lib/libproj.so.9" copy/lib; ln -s ../copy/lib/libproj.so.9 old/libproj.so
        echo text > old/libproj.so.12
        printf '\3' | dd of=old/libproj.so.9 bs=1 seek=18 conv=notrunc status=none"#
    ));
    let state = || project.plain_shell("cksum old/*");
    let before = state();
    for (name, reason) in [
        ("libproj.so.25", "PROJ 8 and later"),
        ("libother.so.1", "not the name of a PROJ library"),
        ("libproj.so.12", "no program or shared library"),
        ("libproj.so", "this is the installed library"),
        ("proj.dll", "it is for another system"),
        ("libproj.so.9", "it is for i686-linux"),
    ] {
        let message = project.plain_shell(&format!(
            "! {REPLACE} --lenient --prefix copy old/{name} 2>&1"
        ));
        assert!(message.contains(&format!("{name}: {reason}")), "{message}");
    }
    assert_eq!(state(), before);
}
