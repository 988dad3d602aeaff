//! `make install`, `uninstall` and `archive`, after a `make` that has built everything.
//! If that was for an old C library, HOCHWERT_GLIBC names it.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::build_systems::{check_cmake, check_pkg_config};
use crate::environment::check_all_build_systems;
use crate::init_files::check_share_folder;
use crate::prefix::{Linkage, Project, installed};
use crate::support::{project_path, run};

/// Runs make as root might: without a tool that builds.
fn make(goal: &str, variables: &[(&str, &Path)]) {
    let mut command = Command::new("make");
    command.current_dir(project_path("")).env_remove("DESTDIR");
    command.args([goal, "CARGO=false", "CC=false", "STRIP=false"]);
    command.arg(format!(
        "GLIBC={}",
        std::env::var("HOCHWERT_GLIBC").unwrap_or_default()
    ));
    for (name, path) in variables {
        command.arg(format!("{name}={}", path.display()));
    }
    run(&mut command, "").success();
}

/// The paths under `root` that pass a test of `find`.
fn found(root: &Path, test: &[&str]) -> BTreeSet<String> {
    let listing = run(
        Command::new("find").arg(".").args(test).current_dir(root),
        "",
    )
    .success();
    listing.lines().map(String::from).collect()
}

fn files(root: &Path) -> BTreeSet<String> {
    found(root, &["!", "-type", "d"])
}

#[test]
#[ignore = "needs make, after `make` in the checkout"]
fn uninstall_removes_exactly_what_install_put_under_destdir() {
    let folder = tempfile::tempdir().unwrap();
    let destination = folder.path().join("Jo's  \"stage\"");
    let root = destination.join("opt/geo tools");
    let variables = [
        ("DESTDIR", &*destination),
        ("PREFIX", Path::new("/opt/geo tools")),
    ];
    for foreign in ["bin/cs2cs", "lib/libproj.so", "share/doc/hochwert/notes"] {
        fs::create_dir_all(root.join(foreign).parent().unwrap()).unwrap();
        fs::write(root.join(foreign), "not ours").unwrap();
    }
    let before = files(folder.path());

    make("install", &variables);
    make("install", &variables);
    let version = run(Command::new(root.join("bin/hochwert")).arg("--version"), "").success();
    assert!(version.contains(env!("CARGO_PKG_VERSION")));
    assert_eq!(files(&root).len(), files(folder.path()).len());

    make("uninstall", &variables);
    assert_eq!(files(folder.path()), before);
    assert_eq!(fs::read(root.join("bin/cs2cs")).unwrap(), b"not ours");
    let own_folders = found(&root, &["-name", "hochwert"]);
    assert_eq!(Vec::from_iter(own_folders), ["./share/doc/hochwert"]);
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, make, autoconf, pkg-config and CMake, after `make` in the checkout"]
fn the_tarball_works_after_a_move_to_a_path_with_blanks() {
    let project = Project::against(PathBuf::new());
    make("archive", &[("DISTDIR", &project.path("out here"))]);
    project.shell("tar -xzf 'out here'/hochwert-*.tar.gz; mv hochwert-* 'moved prefix'");
    let moved = project.path("moved prefix");
    assert_eq!(files(&moved), files(&installed()));
    assert_eq!(found(&moved, &["-lname", "/*"]), BTreeSet::new());
    check_pkg_config(&moved, Linkage::Shared);
    check_pkg_config(&moved, Linkage::Static);
    check_cmake(&moved);
    check_all_build_systems(&moved);
    check_share_folder(&moved);
}
