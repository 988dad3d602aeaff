//! Programs outside the checkout, built as their users build them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::prefix::{
    DROP_IN, KNOWN_POINT, Linkage, Project, dynamic_entries, folder_from, installed,
};
use crate::support::{project_path, run};

/// Builds and runs a native and a PROJ.4 program through the two `.pc` files.
pub fn check_pkg_config(prefix: &Path, linkage: Linkage) {
    for (prefix, package, source, library) in [
        (
            prefix.into(),
            "hochwert",
            "examples-c/transformer.c",
            "libhochwert.so.0",
        ),
        (
            prefix.join(DROP_IN),
            "proj",
            "examples-c/beta2007.c",
            "libproj.so.12",
        ),
    ] {
        let project = Project::against(prefix);
        project.build(source, package, linkage);
        let needed = dynamic_entries(&project.path("program"), "NEEDED");
        assert_eq!(needed.contains(&library.into()), linkage == Linkage::Shared);
        assert!(project.shell("./program").starts_with(KNOWN_POINT));
    }
}

pub fn check_cmake(prefix: &Path) {
    let project = Project::against(prefix.into());
    project.copy("examples-c/transformer.c");
    let lists = r#"
        cmake_minimum_required(VERSION 3.19)
        project(client C)
        foreach(request IN ITEMS "999" "0.0.1;EXACT" "0.0.1...0.0.2" "0.0.1...<@VERSION@")
          find_package(hochwert ${request} QUIET)
          if(hochwert_FOUND)
            message(FATAL_ERROR "the request for ${request} was served")
          endif()
        endforeach()
        find_package(hochwert 0.0.1 REQUIRED)
        find_package(hochwert @VERSION@ EXACT REQUIRED)
        if(NOT EXISTS "${hochwert_FORTRAN_SOURCE}")
          message(FATAL_ERROR "no Fortran source")
        endif()
        add_executable(shared transformer.c)
        target_link_libraries(shared hochwert::hochwert)
        add_executable(static transformer.c)
        target_link_libraries(static hochwert::static)
    "#;
    let lists = lists.replace("@VERSION@", env!("CARGO_PKG_VERSION"));
    fs::write(project.path("CMakeLists.txt"), lists).unwrap();
    project.shell(r#"cmake -B build -DCMAKE_PREFIX_PATH="$PREFIX"; cmake --build build"#);
    for (program, is_shared) in [("build/shared", true), ("build/static", false)] {
        let needed = dynamic_entries(&project.path(program), "NEEDED");
        assert_eq!(needed.contains(&"libhochwert.so.0".into()), is_shared);
        let output = project.shell(&format!("env -u LD_LIBRARY_PATH {program}"));
        assert!(output.starts_with(KNOWN_POINT), "{output}");
    }
}

fn files_ending_in(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension() == Some(ending.as_ref()))
        .collect()
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and pkg-config"]
fn pkg_config_links_shared() {
    check_pkg_config(&installed(), Linkage::Shared);
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, pkg-config and a static C library"]
fn pkg_config_links_static() {
    check_pkg_config(&installed(), Linkage::Static);
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and CMake"]
fn cmake_finds_the_package_by_version() {
    check_cmake(&installed());
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and a C++ compiler"]
fn headers_compile_as_c89_and_as_cpp() {
    let project = Project::against(installed());
    for (folder, count) in [
        ("include/hochwert".into(), 4),
        (format!("{DROP_IN}/include"), 3),
    ] {
        let headers = files_ending_in(&installed().join(folder), "h");
        assert_eq!(headers.len(), count);
        let lines = headers
            .iter()
            .map(|path| format!("#include \"{}\"\n", path.display()));
        let mut sources: Vec<String> = lines.collect();
        sources.push(sources.concat().repeat(2));
        for source in &sources {
            for (compiler, language, standard) in [
                ("cc", "-xc", "-std=c89"),
                ("c++", "-xc++", "-std=c++98"),
                ("c++", "-xc++", "-std=c++20"),
            ] {
                let mut command = project.command(compiler);
                command.args([
                    language,
                    standard,
                    "-pedantic",
                    "-Wall",
                    "-Wextra",
                    "-Werror",
                ]);
                run(command.args(["-fsyntax-only", "-"]), source).success();
            }
        }
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX and a C++ compiler"]
fn cpp_links_to_every_header() {
    let project = Project::against(installed());
    let source = "
        #include <hochwert/geodesic.h>
        #include <hochwert/hochwert.h>
        #include <hochwert/projects.h>
        int main() {
            geod_geodesic earth;
            geod_init(&earth, 6378137, 0);
            return !(hw_version() && pj_get_release() && pj_get_ellps_ref() && earth.a == 6378137);
        }";
    fs::write(project.path("main.cpp"), source).unwrap();
    project.shell(r#"c++ main.cpp -I"$PREFIX/include" -L"$PREFIX/lib" -lhochwert; ./a.out"#);
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, HOCHWERT_REFERENCE, valgrind and a static C library"]
fn the_program_of_the_specification_runs_unchanged() {
    let project = Project::against(installed().join(DROP_IN));
    let source = folder_from("HOCHWERT_REFERENCE").join("beta/appendix.c");
    fs::copy(source, project.path("appendix.c")).unwrap();
    project.copy("data/BETA2007.gsb");
    // valgrind cannot follow a static C library, so it gets our archive with the shared one.
    for (libraries, is_shared, is_watched) in [
        ("-lproj -lm", true, true),
        ("-Wl,-Bstatic -lproj -Wl,-Bdynamic -lm", false, true),
        ("-static -lproj -lm", false, false),
    ] {
        project.shell(&format!(
            r#"cc appendix.c -I"$PREFIX/include" -L"$PREFIX/lib" {libraries} -o program"#
        ));
        let needed = dynamic_entries(&project.path("program"), "NEEDED");
        assert_eq!(needed.contains(&"libproj.so.12".into()), is_shared);
        let mut outputs = vec![project.shell("./program")];
        outputs.extend(is_watched.then(|| project.run_under_valgrind()));
        for output in outputs {
            let words: Vec<_> = output.split_whitespace().collect();
            assert_eq!(words[3..].join(" "), "279488.0076 5654871.7129");
        }
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, pkg-config and valgrind"]
fn examples_build_and_those_without_arguments_are_clean() {
    let mut watched = 0;
    for path in files_ending_in(&project_path("examples-c"), "c") {
        let source = fs::read_to_string(&path).unwrap();
        let (prefix, package) = match source.contains("hochwert.h") {
            true => (installed(), "hochwert"),
            false => (installed().join(DROP_IN), "proj"),
        };
        let project = Project::against(prefix);
        let name = path.file_name().unwrap().to_str().unwrap();
        project.build(&format!("examples-c/{name}"), package, Linkage::Shared);
        if source.contains("main(void)") {
            assert!(!project.run_under_valgrind().is_empty(), "{name}");
            watched += 1;
        }
    }
    assert!(watched >= 2);
}
