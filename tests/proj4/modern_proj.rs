//! Beside the system's PROJ, and against it.

use std::process::Command;

use crate::commands::ours;
use crate::program::{Program, shared_library};
use crate::support::run;

#[test]
#[ignore = "needs the library and headers of PROJ 6 or later"]
fn both_libraries_work_in_one_process() {
    let linking =
        |libraries: &[&str]| Program::build("neighbours", &["-Wl,--no-as-needed"], libraries);
    linking(&["-lhochwert", "-lproj"]).assert_holds(&[], &[]);
    linking(&["-lproj", "-lhochwert"]).assert_holds(&[], &[]);

    let (hochwert, proj) = (&*shared_library(), "libproj.so");
    let [with_ours, with_theirs, with_neither] =
        [&["-lhochwert"][..], &["-lproj"], &[]].map(linking);
    for scope in ["global", "local"] {
        with_ours.assert_holds(&[], &[scope, proj]);
        with_theirs.assert_holds(&[], &[scope, hochwert]);
        with_neither.assert_holds(&[], &[scope, hochwert, proj]);
        with_neither.assert_holds(&[], &[scope, proj, hochwert]);
    }
}

#[test]
#[ignore = "needs the library of PROJ 9"]
fn geodesic_h_agrees_with_proj() {
    let [ours, theirs] = ["-lhochwert", "-lproj"].map(|library| {
        let program = Program::build("geodesic_table", &[], &[library]);
        program.run(&[], &[]).success()
    });
    assert!(ours.lines().count() > 30_000 && ours.lines().count() == theirs.lines().count());
    for (number, (ours, theirs)) in ours.lines().zip(theirs.lines()).enumerate() {
        let [value, wanted] = [ours, theirs].map(|line| line[2..].parse::<f64>().unwrap());
        let (difference, tolerance) = match &ours[..1] {
            // The two ends of the range are one direction.
            "a" if wanted.abs() == 180.0 => (value.abs() - 180.0, 0.0),
            "a" => (value - wanted, 1e-10),
            "l" => (value - wanted, 1e-6),
            "s" => (value - wanted, 10.0),
            _ => (value - wanted, 1e-12),
        };
        assert!(
            difference.abs() <= tolerance || value.is_nan() && wanted.is_nan(),
            "value {number}: {ours}, not {theirs}"
        );
    }
}

#[test]
#[ignore = "needs the commands proj and geod of PROJ 9"]
fn commands_print_what_proj_prints() {
    const UTM: &str = "+proj=utm +zone=32 +ellps=GRS80";
    const LINE: &str = "+ellps=intl +lat_1=52 +lon_1=13";
    let (places, points) = (
        "9.5 51.2 a\n#b\n3d10'W 7S\n",
        "400000 5500000 a\n1e6 -2e6\n",
    );
    let problems = "10 200 300 1000 a\n#b\n-33 18d30 -45 9e6\n0 0 0 1e6\n";
    let pairs = "10 200 30 -190 a\n-33 18d30 51N 7W\n89 0 -10 20\n";
    for (command, input) in [
        (format!("proj -E -s -m 1/1000 -f %.5f {UTM}"), places),
        (format!("proj -I -W2 {UTM}"), points),
        (format!("invproj -r -m 10 -f %.8f {UTM}"), points),
        ("proj -S +proj=sinu +ellps=bessel".into(), places),
        ("proj -S +proj=moll +R=6371000".into(), places),
        ("geod -a +ellps=WGS84".into(), problems),
        ("geod -p -w5 +a=6378 +rf=300 +units=mm".into(), problems),
        (
            "invgeod -a -p -f %.8f -F %.5f +ellps=bessel +units=us-ft".into(),
            pairs,
        ),
        (format!("geod {LINE} +S=100000 +A=30 +n_A=3 +del_A=-10"), ""),
        (
            format!("geod {LINE} +S=100000 +A=30 +del_S=30000 +units=km"),
            "",
        ),
        (
            format!("geod -f %.7f {LINE} +lat_2=-30 +lon_2=170 +n_S=5"),
            "",
        ),
    ] {
        let words: Vec<_> = command.split(' ').collect();
        let theirs = run(Command::new(words[0]).args(&words[1..]), input).success();
        assert_eq!(ours(&command, input).success(), theirs, "{command}");
    }
}
