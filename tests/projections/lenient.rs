//! `HOCHWERT_LENIENT=1` gives the formula's value where a point otherwise fails, and changes no
//! other result.

use std::process::Command;

use crate::reference::Reference;
use crate::{
    Point, check_all, forward, hard_places, hard_points, plane_distance, require, support,
};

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

/// `None` for a failure. Places are in degrees.
fn run(is_inverse: bool, definition: &str, inputs: &[Point], lenient: &str) -> Vec<Option<Point>> {
    let units = [1_f64.to_radians(), 1.0];
    let (from, to) = (
        units[usize::from(is_inverse)],
        units[usize::from(!is_inverse)],
    );
    let mut command = Command::new(env!("CARGO_BIN_EXE_proj"));
    command
        .args(is_inverse.then_some("-I"))
        .arg("-b")
        .args(definition.split(' '))
        .env("HOCHWERT_LENIENT", lenient);
    let doubles = inputs.as_flattened().iter();
    let bytes: Vec<_> = doubles
        .flat_map(|value| (value * from).to_ne_bytes())
        .collect();
    let output = support::run(&mut command, bytes).bytes;
    let pairs = output.as_chunks().0.as_chunks().0;
    assert_eq!(pairs.len(), inputs.len(), "{definition}");
    let read = |pair: &[[u8; 8]; 2]| pair.map(|bytes| f64::from_ne_bytes(bytes) / to);
    let results = pairs.iter().map(read);
    results
        .map(|pair| Some(pair).filter(|[x, _]| x.is_finite()))
        .collect()
}

#[test]
fn beyond_an_outline_or_a_reach_only_leniency_answers() {
    for &(is_inverse, definition, input, expected) in BEYOND {
        assert_eq!(
            run(is_inverse, definition, &[input], "0"),
            [None],
            "{definition}"
        );
        let got = run(is_inverse, definition, &[input], "1")[0];
        let last_digit = if is_inverse { 1e-6 } else { 0.01 };
        assert!(
            got.is_some_and(|got| plane_distance(got, expected) < last_digit),
            "{definition}: {got:?}"
        );
    }
}

/// Each of these is off the map, and PROJ 4.9.3 gives numbers there.
#[test]
fn where_no_formula_has_a_value_the_latitude_is_past_a_pole() {
    for name in ["poly", "vandg", "qsc", "bipc", "tpeqd +lon_1=-40 +lon_2=40"] {
        let definition = format!("+proj={name} +R=6371000");
        let corners = [[-2.2e7, 2.1e7], [2.2e7, -2.1e7]];
        let results = run(true, &definition, &corners, "1");
        let is_answered = results.iter().all(Option::is_some);
        assert!(is_answered, "{definition}: {results:?}");
        if name == "poly" {
            let [north_west, south_east] = [0, 1].map(|index| results[index].unwrap());
            assert!(north_west[0] < -90.0 && north_west[1] > 90.1, "{results:?}");
            assert!(south_east[0] > 90.0 && south_east[1] < -90.1, "{results:?}");
        }
    }
}

/// As in PROJ 4.9.3.
#[test]
fn some_maps_still_end() {
    for name in ["moll", "ortho", "laea", "eck4", "robin", "wag1", "aeqd"] {
        let definition = format!("+proj={name} +R=6371000");
        assert_eq!(
            run(true, &definition, &[[1.9e7, 1.2e7]], "1"),
            [None],
            "{name}"
        );
    }
    assert_eq!(
        run(true, "+proj=moll +R=6371000", &[[1.9e7, 1e6]], "1"),
        [None]
    );
}

/// Extents that were rounded up to metres, as PROJ 4.9.3 takes them.
#[test]
fn a_pole_line_is_padded_on_some_maps_alone() {
    let latitude = |name, y| {
        let definition = format!("+proj={name} +ellps=WGS84");
        run(true, &definition, &[[1e6, y]], "1")[0].map(|place| place[1].round())
    };
    assert_eq!(latitude("robin", 8625155.0), Some(90.0));
    assert_eq!(latitude("eck4", 8460602.0), None);
}

fn keeps_strict_results(map: &Reference, is_inverse: bool, inputs: &[Point]) -> crate::Verdict {
    let [strict, lenient] = ["0", "1"].map(|mode| run(is_inverse, &map.definition, inputs, mode));
    let rows = inputs.iter().zip(strict.iter().zip(&lenient));
    let mut changed = rows.filter(|(_, (strict, lenient))| strict.is_some() && strict != lenient);
    let first = changed.next();
    require(first.is_none(), || format!("{first:?}"))
}

#[test]
fn no_strict_result_changes() {
    let places = hard_places();
    check_all(|map| {
        keeps_strict_results(map, false, &places)?;
        if !map.has_inverse {
            return Ok(());
        }
        // Beside the rim too, where a strict inverse moves a point onto it.
        let images = places.iter().filter_map(|&place| forward(map, place));
        let mut points: Vec<_> = images
            .map(|[x, y]| [x + 0.004_f64.copysign(x), y])
            .collect();
        points.extend(&hard_points()[36..66]);
        keeps_strict_results(map, true, &points)
    });
}
