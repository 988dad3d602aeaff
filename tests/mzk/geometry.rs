//! Segments and curves.

use hochwert::mzk::*;
use proptest::prelude::*;

use crate::sample::{NORTH, STREET_COUNTS, Sample, street};
use crate::support::seeded;

type Point = (f64, f64);

fn plan(positions: &[Position]) -> Vec<Point> {
    positions.iter().map(|p| (p.x, p.y - NORTH)).collect()
}

fn vertices(sample: &Sample, tolerance: f64) -> Vec<Position> {
    let mut placement = Placement::native();
    placement.set_tolerance(tolerance).unwrap();
    placement
        .place(&sample.features(false)[0])
        .unwrap()
        .vertices
}

fn curve(flags: &str, points: &[Point]) -> Vec<Point> {
    plan(&vertices(
        Sample::new().segment(36, "79", flags, points),
        DEFAULT_TOLERANCE,
    ))
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn length(points: &[Point]) -> f64 {
    points
        .windows(2)
        .map(|ends| distance(ends[0], ends[1]))
        .sum()
}

fn distance_from_chords(point: Point, chords: &[Point]) -> f64 {
    let from_chord = |ends: &[Point]| {
        let (a, d) = (ends[0], (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1));
        let share = ((point.0 - a.0) * d.0 + (point.1 - a.1) * d.1) / (d.0 * d.0 + d.1 * d.1);
        let share = share.clamp(0.0, 1.0);
        distance(point, (a.0 + share * d.0, a.1 + share * d.1))
    };
    chords
        .windows(2)
        .map(from_chord)
        .fold(f64::INFINITY, f64::min)
}

#[track_caller]
fn assert_follows_circle(points: &[Point], centre: Point, radius: f64, tolerance: f64) {
    for ends in points.windows(2) {
        assert!((distance(ends[1], centre) - radius).abs() < 1e-8);
        assert!(radius - distance_from_chords(centre, ends) <= tolerance);
    }
}

#[test]
fn every_segment_is_a_feature_also_of_length_0() {
    let features = street().features(false);
    let count = |kind| features.iter().filter(|f| f.kind == kind).count();
    let mut expected = STREET_COUNTS;
    expected[1] -= 2;
    assert_eq!(Kind::ALL.map(count), expected);
    assert_eq!(features[1].record.segment_mark, SegmentMark::Entrance);
    assert_eq!(features[9].record.segment_mark, SegmentMark::Driveway);
    assert_eq!(plan(&features[8].support), [(8.0, -8.0); 2]);
}

#[test]
fn closing_the_openings_leaves_through_lines_with_their_bends() {
    let features = street().features(true);
    let lines: Vec<_> = features.iter().map(|f| plan(&f.support)).collect();
    assert_eq!(
        lines[0],
        [(0.0, 17.0), (0.0, 8.0), (20.0, 8.0), (20.0, 10.0)]
    );
    assert_eq!(lines[1], [(20.0, 10.0), (30.0, 8.0), (31.5, 8.0)]);
    assert_eq!(lines[4], [(8.0, -8.0), (12.0, -8.0)]);
    assert_eq!(features.len(), street().features(false).len() - 6);
    assert!(features.iter().all(|f| !f.record.segment_mark.is_opening()));
}

#[test]
fn faulty_flags_lose_no_point_and_join_nothing_foreign() {
    let mut sample = Sample::new();
    for (layer, code, flags, x) in [
        (21, "67", "1000", 0.0),
        (21, "67", "1000", 1.0),
        (21, "68", "1000", 2.0),
        (21, "68", "1000", 3.0),
        (36, "68", "1000", 4.0),
        (36, "68", "1300", 5.0),
        (36, "68", "1600", 6.0),
        (36, "68", "1505", 6.0),
    ] {
        sample.add(layer, code, flags, (x, 0.0));
    }
    let eastings = |f: &Feature| f.support.iter().map(|p| p.x).collect::<Vec<_>>();
    let lines: Vec<_> = sample.features(true).iter().map(eastings).collect();
    assert_eq!(
        lines,
        [&[0.0, 1.0, 2.0][..], &[2.0, 3.0], &[4.0, 4.0], &[5.0, 6.0]]
    );
}

#[test]
fn a_segment_is_cut_at_an_unreadable_line() {
    let mut sample = Sample::new();
    sample.segment(
        36,
        "79",
        "1340",
        &[0.0, 1.0, 2.0, 3.0, 4.0].map(|x| (x, 0.0)),
    );
    let bytes = sample.set_in(5, 35, "?").bytes();
    let features = Features::new(Reader::new(&bytes[..])).skip(2);
    let lines: Vec<_> = features
        .map(|feature| feature.ok().map(|f| f.lines))
        .collect();
    assert_eq!(lines, [Some(3..=4), None, Some(6..=7)]);
}

#[test]
fn three_points_make_an_arc_in_either_direction() {
    for side in [1.0, -1.0] {
        let arc = curve("2340", &[(5.0, 0.0), (3.0, 4.0 * side), (-5.0, 0.0)]);
        assert_follows_circle(&arc, (0.0, 0.0), 5.0, DEFAULT_TOLERANCE);
        assert!(arc.contains(&(3.0, 4.0 * side)) && arc.iter().all(|p| p.1 * side >= 0.0));
        assert!((length(&arc) - 5.0 * std::f64::consts::PI).abs() < 0.002);
    }
}

#[test]
fn collinear_points_are_joined_straight() {
    for points in [
        [(0.0, 0.0), (1.0, 1.0), (3.0, 3.0)],
        [(0.0, 0.0), (3.0, 1.0), (1.0, 0.333)],
        [(1.0, 1.0); 3],
    ] {
        assert_eq!(curve("2340", &points).len(), 3);
    }
}

#[test]
fn a_chain_of_arcs_shares_its_ends() {
    let chain = curve(
        "3340",
        &[(0.0, 0.0), (2.0, 2.0), (4.0, 0.0), (5.0, -1.0), (6.0, 0.0)],
    );
    let joint = chain.iter().position(|&point| point == (4.0, 0.0)).unwrap();
    assert_follows_circle(&chain[..=joint], (2.0, 0.0), 2.0, DEFAULT_TOLERANCE);
    assert_follows_circle(&chain[joint..], (5.0, 0.0), 1.0, DEFAULT_TOLERANCE);
    assert!((length(&chain) - 3.0 * std::f64::consts::PI).abs() < 0.004);
}

#[test]
fn a_circle_is_a_closed_ring_without_heights() {
    for tolerance in [0.0001, 0.001, 0.1, 100.0] {
        let ring = vertices(Sample::new().circle("79", (45.0, -10.0), 2500), tolerance);
        assert!(ring.len() >= 5 && ring[0] == ring[ring.len() - 1]);
        assert!(ring.iter().all(|vertex| vertex.z.is_none()));
        assert_follows_circle(&plan(&ring), (45.0, -10.0), 2.5, tolerance);
    }
}

#[test]
fn a_spline_is_the_natural_cubic_over_its_chords() {
    // Chords of 5 m. The second derivatives of y are 0, -0.64, 0.64 and 0,
    // so that the first span's middle lies 0.64 * 25 / 16 = 1 m above its chord.
    let spline = curve("2340", &[(0.0, 0.0), (3.0, 4.0), (6.0, 0.0), (9.0, 4.0)]);
    for point in [(1.5, 3.0), (3.0, 4.0), (4.5, 2.0), (7.5, 1.0)] {
        assert!(distance_from_chords(point, &spline) <= DEFAULT_TOLERANCE);
    }
}

#[test]
fn a_closed_spline_has_no_corner() {
    // The periodic spline through a square's corners passes 11/16 of the way to (8, 8).
    let ring = curve(
        "2340",
        &[(8.0, 0.0), (0.0, 8.0), (-8.0, 0.0), (0.0, -8.0), (8.0, 0.0)],
    );
    for point in [(5.5, 5.5), (-5.5, 5.5), (-5.5, -5.5), (5.5, -5.5)] {
        assert!(distance_from_chords(point, &ring) <= DEFAULT_TOLERANCE);
    }
}

#[test]
fn heights_run_linearly_and_only_between_known_ones() {
    let mut sample = Sample::new();
    sample.segment(36, "79", "2340", &[(5.0, 0.0), (0.0, 5.0), (-5.0, 0.0)]);
    sample.set_in(3, 51, "   10500").set_in(5, 50, "2       0");
    for vertex in vertices(&sample, DEFAULT_TOLERANCE) {
        let share = (vertex.y - NORTH).atan2(vertex.x).to_degrees() / 90.0;
        assert_eq!(vertex.z.is_some(), vertex.x >= 0.0);
        assert!(
            vertex
                .z
                .is_none_or(|z| (z - 10.5 - 2.0 * share).abs() < 1e-9)
        );
    }
}

#[test]
fn a_curve_beyond_the_limit_is_refused() {
    let mut sample = Sample::new();
    sample.segment(
        36,
        "79",
        "2340",
        &[(0.0, 0.0), (90_000.0, 0.0), (45_000.0, 0.01)],
    );
    let refusal = Placement::native()
        .place(&sample.features(false)[0])
        .unwrap_err();
    assert_eq!(refusal.line, 3);
    assert!(refusal.message.contains(&MAX_CURVE_VERTICES.to_string()));
    // The largest circle that the format can hold is within the limit at any tolerance.
    vertices(Sample::new().circle("79", (0.0, 0.0), 99_999_999), 0.0001);
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(Placement::native().set_tolerance(tolerance).is_err());
    }
}

#[test]
fn an_endless_segment_is_refused() {
    let line = Sample::new().add(36, "79", "1000", (0.0, 0.0)).lines[2].clone() + "\n";
    let file = line.repeat(MAX_SEGMENT_RECORDS + 1);
    let refusal = Features::new(Reader::new(file.as_bytes())).find_map(Result::err);
    assert!(
        refusal
            .unwrap()
            .to_string()
            .contains("limit of 100000 records")
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn chords_keep_to_the_tolerance(
        points in prop::collection::vec((-9..9, -9..9), 3..7),
        flags in "[23]340",
    ) {
        let points: Vec<Point> = points.into_iter().map(|(x, y): (i32, i32)| (x.into(), y.into())).collect();
        let mut sample = Sample::new();
        sample.segment(36, "79", &flags, &points);
        let mut coarse = plan(&vertices(&sample, 0.05));
        prop_assert!(points.iter().all(|point| coarse.contains(point)));
        coarse.dedup();
        for point in plan(&vertices(&sample, 0.001)) {
            prop_assert!(distance_from_chords(point, &coarse) <= 0.05);
        }
    }
}
