//! What is built after `hochwert env --lenient` stays lenient, and nothing else becomes so.

use crate::environment::{ENTER, ENTER_LENIENT, build_in_all_systems, with_clients};
use crate::prefix::{Project, installed};

/// The clients, which here print "lenient" or "strict".
fn with_probes() -> Project {
    let project = with_clients(&installed());
    project.plain_shell("cp leniency.c client.c");
    project
}

/// With no variable, and in a shell of each kind.
#[track_caller]
fn check_stays(project: &Project, command: &str, mode: &str) {
    let output = project.plain_shell(&format!(
        "env -i {command}; ({ENTER}; {command}); ({ENTER_LENIENT}; {command})"
    ));
    assert_eq!(output, format!("{mode}\n").repeat(3), "{command}");
}

#[track_caller]
fn check_program(project: &Project, program: &str, mode: &str) {
    check_stays(project, &format!("./{program}"), mode);
    let report = project.plain_shell(&format!(r#""$PREFIX/bin/hochwert" doctor {program}"#));
    assert!(report.contains(&format!("mode:    {mode}: ")), "{report}");
    let command = report.lines().find_map(|line| line.strip_prefix("run:"));
    assert_eq!(project.plain_shell(command.unwrap()).trim(), mode);
}

fn both_orders() -> [(String, &'static str); 2] {
    [
        (format!("{ENTER}; {ENTER_LENIENT}"), "lenient"),
        (format!("{ENTER_LENIENT}; {ENTER}"), "strict"),
    ]
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, autoconf, pkg-config, CMake and a static C library"]
fn every_way_of_building_gives_what_the_last_env_said() {
    for (enter, mode) in both_orders() {
        let project = with_probes();
        let programs = build_in_all_systems(&project, &enter, "bin");
        project.plain_shell(&format!(
            r#"{enter}
            cc client.c $(pkg-config --cflags --libs proj) -o listed
            cc -static client.c $(pkg-config --static --cflags --libs proj) -o static
            test -f "$(pkg-config --variable=datadir proj)/epsg" -a -f "$PROJ_DIR/share/proj/epsg"
            alone() {{ env -i PATH="$PATH" "$@"; }}
            alone cc $CGO_CPPFLAGS client.c $CGO_LDFLAGS -lproj -o cgo
            alone cc -I$PROJ_DIR/include client.c -L$PROJ_DIR/lib -Wl,-rpath,$PROJ_DIR/lib -lproj -o dir
            alone cc -I$PROJ_DIR/include client.c $PROJ_DIR/lib/libproj.a -lm -o archive
            cc -shared -fPIC -Dmain=work client.c -lproj -o libwork.so
            echo 'int work(void); int main(void) {{ return work(); }}' > host.c
            alone cc host.c -L. -lwork -Wl,-rpath,"$PWD" -o host"#
        ));
        let others = ["listed", "static", "cgo", "dir", "archive", "host"];
        for program in programs.iter().map(String::as_str).chain(others) {
            check_program(&project, program, mode);
        }
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX, Ruby with its headers, and the library of a modern PROJ"]
fn so_does_the_mkmf_of_ruby() {
    for (enter, mode) in both_orders() {
        for way in ["by_library", "by_flag"] {
            let project = with_probes();
            project.plain_shell(&format!(
                "export CONFIGURE_ARGS=--with-opt-dir=/own; {enter}
                cd ruby; ruby extconf.rb {way}; make; grep -q -e -L/own/lib Makefile"
            ));
            let ruby = r#""$(command -v ruby)" -r ./ruby/client.so -e 0"#;
            check_stays(&project, ruby, mode);
        }
    }
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn each_module_of_a_host_keeps_its_mode() {
    let project = with_probes();
    let host = "#include <dlfcn.h>
        int main(int count, char **names) {
            while (*++names) ((int (*)(void))dlsym(dlopen(*names, RTLD_NOW), \"work\"))();
        }";
    let output = project.plain_shell(&format!(
        "module() {{ cc -shared -fPIC -Dmain=work client.c -lproj -o $1; }}
        ({ENTER}; module strict.so); ({ENTER_LENIENT}; module lenient.so)
        echo '{host}' > host.c; cc host.c -ldl -o host
        ./host ./strict.so ./lenient.so; ./host ./lenient.so ./strict.so"
    ));
    assert_eq!(output, "strict\nlenient\nlenient\nstrict\n");
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_variable_beats_the_build_if_it_is_0_or_1() {
    let output = with_probes().plain_shell(&format!(
        "({ENTER}; cc client.c -lproj -o strict); ({ENTER_LENIENT}; cc client.c -lproj -o lenient)
        for value in 0 1 ''; do
            export HOCHWERT_LENIENT=$value; echo $(./strict) $(./lenient)
        done"
    ));
    assert_eq!(output, "strict strict\nlenient lenient\nstrict lenient\n");
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_native_interface_of_the_lenient_library_is_strict() {
    let project = with_probes();
    let source = project.copy("examples-c/transformer.c");
    let output = project.plain_shell(&format!("{ENTER_LENIENT}; cc {source} -lproj; ./a.out"));
    assert!(output.contains("outside every grid"), "{output}");
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_lenient_prefix_does_not_pass_for_the_strict_one() {
    let project = with_probes();
    project.plain_shell(&format!(
        r#"{ENTER_LENIENT}; eval "$("$PREFIX/bin/hochwert" env --prefix "$PROJ_DIR")"
        cc client.c -lproj"#
    ));
    check_program(&project, "a.out", "strict");
}

#[test]
#[ignore = "needs HOCHWERT_PREFIX"]
fn the_doctor_mends_a_strict_host_of_a_lenient_map_library() {
    let project = with_probes();
    let report = project.plain_shell(&format!(
        r#"({ENTER_LENIENT}; cc -shared -fPIC -Dmain=work client.c -lproj -o libmapnik.so)
        echo 'int work(); void pj_free(void *); int main() {{ pj_free(0); return work(); }}' > host.c
        ({ENTER}; LD_RUN_PATH=$PWD:$LD_RUN_PATH cc host.c -L. -lmapnik -lproj -o host)
        "$PREFIX/bin/hochwert" doctor host"#
    ));
    assert!(report.contains("not all of these are lenient"), "{report}");
    assert_eq!(project.plain_shell("./host"), "strict\n");
    let command = report.lines().find_map(|line| line.strip_prefix("run:"));
    assert_eq!(project.plain_shell(command.unwrap()), "lenient\n");
}
