//! `HOCHWERT_LENIENT=1` gives the formula's value where a point otherwise fails.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::{Point, plane_distance};

/// Whether it is the inverse, the definition, the input, and what PROJ 9.1.1 gives.
#[rustfmt::skip]
const BEYOND: &[(bool, &str, Point, Point)] = &[
    (true, "+proj=hammer +R=6371000", [17000000.0, 6000000.0], [-133.178630, 32.934137]),
    (true, "+proj=sinu +ellps=WGS84", [-20500000.0, 5400000.0], [81.320719, 48.733582]),
    (true, "+proj=eck5 +R=6371000", [19000000.0, 4000000.0], [-139.502892, 40.784379]),
    (true, "+proj=wag6 +R=6371000", [18000000.0, -7000000.0], [-137.793519, -66.444153]),
    (true, "+proj=eqc +R=6371000", [3000000.0, 11000000.0], [26.979648, 98.925377]),
    (true, "+proj=mill +R=6371000", [3000000.0, 16000000.0], [26.979648, 93.404263]),
    (true, "+proj=lcc +lat_1=33 +lat_2=45 +R=6371000", [1000000.0, 15000000.0], [-108.529671, 79.684856]),
    // Near the equator, since a last term differs between PROJ.4's series and this one's.
    (true, "+proj=tmerc +approx +ellps=WGS84", [7000000.0, 100000.0], [52.677390, 0.561948]),
    (false, "+proj=cass +ellps=WGS84", [70.0, 20.0], [7000931.68, 4567052.62]),
    (false, "+proj=rouss +lat_0=45 +ellps=WGS84", [35.0, 40.0], [2955140.56, 74838.69]),
    (false, "+proj=gs50 +R=6370997", [-40.0, 20.0], [-1756561.66, -3223339.05]),
    (false, "+proj=pconic +lat_1=30 +lat_2=60 +R=6371000", [20.0, -60.0], [-4107842.10, 28611078.63]),
];

/// `None` for a failure.
fn run(is_inverse: bool, definition: &str, [x, y]: Point, lenient: &str) -> Option<Point> {
    let mut child = Command::new(env!("CARGO_BIN_EXE_proj"))
        .args(is_inverse.then_some("-I"))
        .args(["-f", "%.7f"])
        .args(definition.split(' '))
        .env("HOCHWERT_LENIENT", lenient)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    writeln!(child.stdin.take().unwrap(), "{x} {y}").unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let (first, second) = output.trim().split_once('\t').unwrap();
    Some([first.parse().ok()?, second.parse().ok()?])
}

#[test]
fn beyond_an_outline_or_a_reach_only_leniency_answers() {
    for &(is_inverse, definition, input, expected) in BEYOND {
        assert_eq!(
            run(is_inverse, definition, input, "0"),
            None,
            "{definition}"
        );
        let got = run(is_inverse, definition, input, "1");
        let last_digit = if is_inverse { 1e-6 } else { 0.01 };
        assert!(
            got.is_some_and(|got| plane_distance(got, expected) < last_digit),
            "{definition}: {got:?}"
        );
    }
}
