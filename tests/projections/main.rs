//! Holds every definition in `reference/` against recorded values, and against itself.
//!
//! `PROJECTION='proj=lcc ' cargo test --test projections` narrows the run.

mod developable;
mod lenient;
mod mirrors;
mod reference;
mod rims;
#[path = "../support/mod.rs"]
mod support;
mod world_and_special;

use hochwert::{Direction, Points};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use reference::Reference;

type Point = [f64; 2];
type Verdict = Result<(), String>;

const EARTH_RADIUS: f64 = 6_371_000.0;
const WHOLE_GLOBE: [f64; 4] = [-180.0, 180.0, -90.0, 90.0];
const NO_NUMBERS: [f64; 5] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300, -1e300];

/// Reports the first fault of each definition, all in one run.
fn check_all(check: impl Fn(&Reference) -> Verdict) {
    let faults: Vec<_> = reference::all()
        .iter()
        .filter_map(|map| Some(format!("{}\n    {}", map.definition, check(map).err()?)))
        .collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}

/// `None` for a failure. A success must be finite.
fn mapped(map: &Reference, direction: Direction, [x, y]: Point) -> Option<Point> {
    let [u, v, _] = match direction {
        Direction::Forward => map.transformer.forward([x, y, 0.0]).ok()?,
        Direction::Inverse => map.transformer.inverse([x, y, 0.0]).ok()?,
    };
    let definition = &map.definition;
    assert!(u.is_finite() && v.is_finite(), "{definition} at {x} {y}");
    Some([u, v])
}

fn forward(map: &Reference, place: Point) -> Option<Point> {
    mapped(map, Direction::Forward, place)
}

fn inverse(map: &Reference, point: Point) -> Option<Point> {
    mapped(map, Direction::Inverse, point)
}

fn plane_distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The chord, in metres.
fn globe_distance(a: Point, b: Point) -> f64 {
    let [a, b] = [a, b].map(|place| {
        let [(east, out), (north, across)] = place.map(|angle| angle.to_radians().sin_cos());
        [across * out, across * east, north]
    });
    EARTH_RADIUS * (a[0] - b[0]).hypot(a[1] - b[1]).hypot(a[2] - b[2])
}

/// The same points on every run.
fn scattered([west, east, south, north]: [f64; 4], count: u32) -> Vec<Point> {
    let mut runner = TestRunner::new(support::seeded(count));
    let strategy = [west..east, south..north];
    (0..count)
        .map(|_| strategy.new_tree(&mut runner).unwrap().current())
        .collect()
}

fn pairs(first: &[f64], second: &[f64]) -> Vec<Point> {
    let with_each = |&x| second.iter().map(move |&y| [x, y]);
    first.iter().flat_map(with_each).collect()
}

/// The poles, the equator, the antimeridian, and anywhere.
fn hard_places() -> Vec<Point> {
    let longitudes = [-180.0, -90.0, 0.0, 33.0, 90.0, 180.0];
    let mut places = pairs(&longitudes, &[-90.0, -45.0, 0.0, 60.0, 90.0]);
    places.extend(scattered(WHOLE_GLOBE, 66));
    places
}

/// The axes, and the plane within and far around any map of the earth.
fn hard_points() -> Vec<Point> {
    let distances = [-1e9, -1e7, 0.0, 1e7, 1e9, 1e15];
    let mut points = pairs(&distances, &distances);
    for reach in [8e6, 2.5e7, 1e8] {
        points.extend(scattered([-reach, reach, -reach, reach], 30));
    }
    points
}

fn returns_to(map: &Reference, place: Point, point: Point, metres: f64) -> Verdict {
    let back = inverse(map, point);
    let holds = match back {
        Some(back) => map.has_inverse && globe_distance(back, place) <= metres,
        None => !map.has_inverse,
    };
    require(holds, || {
        format!("{place:?} lies at {point:?}, whose inverse is {back:?}")
    })
}

#[test]
fn recorded_points_hold_both_ways() {
    check_all(|map| {
        map.points.iter().try_for_each(|&[lon, lat, x, y]| {
            let got = forward(map, [lon, lat]);
            let near = got.is_some_and(|got| plane_distance(got, [x, y]) <= map.tolerance);
            require(near, || format!("{lon} {lat} gives {got:?}, not {x} {y}"))?;
            returns_to(map, [lon, lat], [x, y], (2.0 * map.tolerance).max(1e-3))
        })
    });
}

#[test]
fn round_trips_close_within_a_millimetre() {
    check_all(|map| {
        scattered(map.region, 64).into_iter().try_for_each(|place| {
            let point = forward(map, place).ok_or_else(|| format!("{place:?} fails"))?;
            returns_to(map, place, point, 1e-3)
        })
    });
}

#[test]
fn what_is_no_coordinate_fails() {
    let mut inputs = pairs(&NO_NUMBERS, &NO_NUMBERS);
    inputs.extend(pairs(&NO_NUMBERS, &[0.0, 45.0]));
    inputs.extend(pairs(&[0.0, 45.0], &NO_NUMBERS));
    check_all(|map| {
        require(forward(map, [0.0, 90.001]).is_none(), || {
            "maps a latitude beyond the pole".into()
        })?;
        inputs.iter().try_for_each(|&input| {
            let results = [forward(map, input), inverse(map, input)];
            require(results == [None, None], || {
                format!("{input:?} gives {results:?}")
            })
        })
    });
}

/// Whether a place lies in the strip that Gauss's sphere covers twice, and its point leads to the
/// place beside the strip.
fn has_twin(map: &Reference, place: Point, point: Point) -> bool {
    map.is_doubled
        && inverse(map, point).is_some_and(|twin| {
            let again = forward(map, twin).is_some_and(|again| plane_distance(again, point) < 1e-3);
            again && (twin[1] - place[1]).abs() < 1e-8
        })
}

#[test]
fn any_place_fails_or_is_found_again() {
    // Where a map's scale falls to 0, as on a horizon or a pole line, rounding moves a place by
    // the square or cube root of its size.
    const METRES: f64 = 100.0;
    let places = hard_places();
    check_all(|map| {
        places
            .iter()
            .try_for_each(|&place| match forward(map, place) {
                Some(point) if !map.overlaps && !map.is_series => {
                    returns_to(map, place, point, METRES)
                        .or_else(|fault| require(has_twin(map, place, point), || fault))
                }
                _ => Ok(()),
            })
    });
}

/// Moves `point` by whole widths of a map that repeats, as near to `target` as that gets.
fn nearest_repetition(map: &Reference, point: Point, target: Point) -> Point {
    if !map.repeats {
        return point;
    }
    let [west, east] = [0.0, 90.0].map(|longitude| forward(map, [longitude, 0.0]).unwrap()[0]);
    let width = 4.0 * (east - west);
    let turns = ((target[0] - point[0]) / width).round();
    [point[0] + turns * width, point[1]]
}

#[test]
fn any_point_fails_or_maps_forward_again() {
    let points = hard_points();
    check_all(|map| {
        points.iter().try_for_each(|&point| {
            let Some(place) = inverse(map, point).filter(|_| !map.is_series) else {
                return Ok(());
            };
            let again = forward(map, place).map(|again| nearest_repetition(map, again, point));
            // Far out, the scale is so large that the last digit of a latitude shows.
            let metres = 1e-3_f64.max(1e-8 * point[0].hypot(point[1]));
            let near = again.is_some_and(|again| plane_distance(again, point) <= metres);
            require(near, || {
                format!("{point:?} gives {place:?}, which lies at {again:?}")
            })
        })
    });
}

#[test]
fn a_batch_gives_the_bits_of_single_points() {
    let (places, points) = (hard_places(), hard_points());
    check_all(|map| {
        let mut places = [&scattered(map.region, 21), &places[..46]].concat();
        let mut points = points[20..60].to_vec();
        points.extend(places.iter().filter_map(|&place| forward(map, place)));
        places[3] = [f64::NAN; 2];
        batch_agrees(map, Direction::Forward, &places)?;
        batch_agrees(map, Direction::Inverse, &points)
    });
}

fn batch_agrees(map: &Reference, direction: Direction, inputs: &[Point]) -> Verdict {
    let (mut xs, mut ys): (Vec<_>, Vec<_>) = inputs.iter().map(|&[x, y]| (x, y)).unzip();
    // The failed points are told by their infinite coordinates.
    let _ = map
        .transformer
        .transform(direction, Points::columns(&mut xs, &mut ys, None));
    inputs.iter().enumerate().try_for_each(|(index, &input)| {
        let alone = mapped(map, direction, input).unwrap_or([f64::INFINITY; 2]);
        let together = [xs[index], ys[index]];
        require(
            alone.map(f64::to_bits) == together.map(f64::to_bits),
            || format!("{direction:?} of {input:?} is {alone:?} alone, {together:?} in a batch"),
        )
    })
}
