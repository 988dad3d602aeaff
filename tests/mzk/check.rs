//! Each rule, with a file that breaks it.

use hochwert::mzk::{Document, Reader};

use crate::sample::{Sample, street};

/// Each finding as `LINE:COLUMN SEVERITY SECTION`.
#[track_caller]
fn assert_finds(sample: &Sample, expected: &[&str]) {
    let document = Document::read(&sample.bytes()[..]).unwrap();
    let brief = |f: &hochwert::text::Diagnostic| {
        format!(
            "{}:{} {} {}",
            f.line,
            f.column,
            f.severity,
            f.section.unwrap()
        )
    };
    let found: Vec<String> = document.findings().iter().map(brief).collect();
    assert_eq!(found, expected, "{:#?}", document.findings());
}

const PLAN: &str = "103081/01";
const A: (f64, f64) = (0.0, 0.0);
const B: (f64, f64) = (2.0, 0.0);
const C: (f64, f64) = (3.0, 0.0);
const D: (f64, f64) = (9.0, 0.0);

/// A tree on line 3.
fn tree() -> Sample {
    Sample::new().point(46, "80", A).clone()
}

/// A segment from line 3 on.
fn line(layer: u8, flags: &str, points: &[(f64, f64)]) -> Sample {
    Sample::new().segment(layer, "72", flags, points).clone()
}

/// A line with an entrance on lines 5 and 6.
fn doorway() -> Sample {
    let mut sample = line(36, "1360", &[A, B]);
    sample
        .segment(36, "72", "1565", &[B, C])
        .segment(36, "72", "1540", &[C, D]);
    sample
}

fn text(layer: u8, code: &str, text: &str) -> Sample {
    Sample::new().text(layer, code, A, 0, text).clone()
}

fn followed_by(mut first: Sample, second: Sample) -> Sample {
    first.lines.extend(second.lines);
    first
}

fn without(mut sample: Sample, line: usize) -> Sample {
    sample.lines.remove(line - 1);
    sample
}

fn trees(count: usize) -> Sample {
    let mut sample = Sample::at(PLAN);
    for _ in 0..count {
        sample.point(46, "80", A);
    }
    sample
}

macro_rules! rules {
    ($($name:ident: $sample:expr => [$($finding:literal),*];)*) => {
        $(#[test] fn $name() { assert_finds(&$sample, &[$($finding),*]); })*
    };
}

rules! {
    a_clean_street_passes: street() => [];
    a_doorway_passes: doorway() => [];
    sections_in_order_pass: followed_by(tree(), Sample::at("04711000030")) => [];
    quasi_nodes_need_no_name: Sample::at(PLAN).set(77, "    ") => [];
    exactly_1999_records_pass: trees(1997) => [];
    a_semicircle_passes: line(36, "2340", &[A, (1.0, 1.0), B]) => [];
    a_mast_may_stand_above_ground: Sample::new().point(49, "01", A).set(50, "3") => [];

    empty_file: without(without(Sample::new(), 1), 1) => ["0:0 error 3.1"];
    control_character: text(90, "01", "a\tb") => ["3:78 error 1.3"];
    character_beyond_ansi: text(90, "01", "aŁ") => ["3:78 warning 1.3"];
    record_too_long: tree().set(127, "x") => ["3:127 error 2"];
    blanks_beyond_the_record: tree().set(127, " ") => ["3:127 warning 2"];
    record_cut_short: { let mut s = tree(); s.lines[2].truncate(45); s } => ["3:46 error 2"];

    location_missing: Sample::at("") => ["1:1 error 3.1"];
    location_not_left_aligned: Sample::at(" 04711") => ["1:1 error 3.1"];
    start_node_missing: tree().set_in(1, 18, "55") => ["1:18 error 3.1"];
    end_node_missing: without(tree(), 2) => ["2:12 error 3.1"];
    location_ends_after_one_node: without(Sample::new(), 2) => ["1:1 error 3.1"];
    quasi_nodes_are_no_corners: Sample::at(PLAN).set(32, "    -9000") => ["2:32 error 3.1"];
    side_outside_a_section: Sample::at(PLAN).point(41, "29", A) => ["3:12 error 3.1"];

    locations_out_of_order: followed_by(tree(), Sample::at("04711000010")) => ["4:1 error 3.2"];
    layers_out_of_order: tree().point(41, "29", A) => ["4:12 error 3.2"];
    layer_without_leading_zero: Sample::new().set(12, " 1") => ["2:12 error 3.2"];
    layer_unknown: tree().point(77, "80", A) => ["4:12 warning 3.2"];
    layer_not_for_new_deliveries: tree().point(48, "75", A) => ["4:12 warning 3.2"];

    numbering_with_a_gap: tree().point(46, "80", A).set(14, "0003") => ["4:14 error 3.3"];
    numbering_repeats: tree().point(46, "80", A).set(14, "0001") => ["4:14 error 3.3"];
    numbering_starts_late: tree().set(14, "0002") => ["3:14 error 3.3"];
    more_than_1999_records: trees(2001) => ["2000:14 error 3.3"];

    code_unknown: tree().set(18, "ZZ") => ["3:18 warning 3.4"];
    code_missing: tree().set(18, "  ") => ["3:18 error 3.4"];
    booth_not_closed: Sample::new().segment(36, "22", "1340", &[A, B]) => ["3:18 warning 3.4"];

    geometry_type_free: tree().set(20, "7") => ["3:20 error 3.5"];
    point_in_a_layer_of_lines: Sample::new().point(36, "72", A) => ["3:20 error 3.5"];
    line_in_a_layer_of_points: Sample::new().segment(46, "80", "1340", &[A, B])
        => ["3:20 error 3.5", "4:20 error 3.5"];
    circle_outside_layer_47: Sample::new().circle("79", A, 5).set(12, "36")
        => ["3:20 error 3.5", "3:50 error 3.12"];
    curve_of_two_points: line(36, "2340", &[A, B]) => ["3:20 error 3.5"];
    arc_beyond_200_gon: line(36, "2340", &[A, (1.0, 1.1), B]) => ["3:20 error 3.5"];
    arc_chain_of_four_points: line(36, "3340", &[A, B, C, D]) => ["3:20 error 3.5"];

    start_flag_missing: line(36, "1040", &[A, B]) => ["3:21 error 3.6"];
    end_flag_missing: line(36, "1300", &[A, B]) => ["4:21 error 3.6"];
    end_flag_missing_before_a_start: line(36, "1300", &[A, B]).segment(36, "72", "1340", &[C, D])
        => ["4:21 error 3.6"];
    line_split_between_locations: followed_by(line(36, "1300", &[A, B]), Sample::at(PLAN))
        => ["4:21 error 3.6"];
    line_flag_free: line(36, "1340", &[A, B, C]).set_in(4, 21, "8") => ["4:21 error 3.6"];
    line_flag_on_a_point: tree().set(21, "3") => ["3:21 error 3.6"];
    code_changes_in_a_segment: line(36, "1340", &[A, B]).set(18, "26") => ["4:18 error 3.6"];
    geometry_changes_in_a_segment: line(36, "1340", &[A, B]).set(20, "2") => ["4:20 error 3.6"];
    front_flags_outside_fronts: line(36, "1120", &[A, B]) => ["3:21 error 3.6", "4:21 error 3.6"];
    front_without_flag_1: line(11, "1320", &[A, B]) => ["3:21 error 3.6"];
    front_without_flag_2: line(11, "1140", &[A, B]) => ["4:21 error 3.6"];
    front_begins_twice: line(11, "1140", &[A, B]).segment(11, "72", "1120", &[C, D])
        => ["5:21 error 3.6"];
    front_with_a_gap: line(11, "1140", &[A, B]).segment(11, "26", "1320", &[C, D])
        => ["5:32 error 3.6"];
    opening_not_at_an_identical_point: doorway().set_in(5, 49, "1") => ["5:41 error 3.6"];
    identical_points_differ_in_height: doorway().set_in(5, 58, "1") => ["5:51 warning 3.6"];
    line_begins_with_flag_5: line(36, "1540", &[A, B]) => ["3:21 error 3.6"];
    line_ends_with_flag_6: line(36, "1360", &[A, B]) => ["4:21 error 3.6"];
    opening_without_flags_5_and_6: line(36, "1345", &[A, B]) => ["3:21 error 3.6", "4:21 error 3.6"];
    break_without_an_opening: line(36, "1360", &[A, B]).segment(36, "72", "1540", &[B, C])
        => ["5:23 error 3.6"];
    opening_curved: doorway().set_in(5, 20, "2").set_in(6, 20, "2") => ["5:20 error 3.6"];
    opening_in_a_curved_line: doorway().set_in(3, 20, "2").set_in(4, 20, "2") => ["3:20 error 3.6"];
    opening_with_another_code: doorway().set_in(5, 18, "26").set_in(6, 18, "26")
        => ["5:18 error 3.6", "7:18 error 3.6"];
    bend_at_an_opening_unsupported: doorway().set_in(3, 46, "5")
        => ["4:21 warning 3.6", "6:21 warning 3.6"];

    point_mark_free: tree().set(22, "4") => ["3:22 error 3.7"];
    closed_line_mark_in_a_survey: line(36, "1340", &[A, B]).set_in(3, 22, "2") => ["3:22 error 3.7"];
    split_text_without_a_parent: text(89, "20", "2").set(22, "3") => ["3:22 error 3.7"];
    segment_mark_free: tree().set(23, "3") => ["3:23 error 3.8"];
    entrance_ends_as_a_driveway: doorway().set_in(6, 23, "6") => ["6:23 error 3.8"];
    point_number_not_numeric: tree().set(24, "GP") => ["3:24 warning 3.9"];
    easting_unreadable: doorway().set_in(5, 35, "x") => ["5:32 error 3.10"];
    northing_unreadable: tree().set(49, " ") => ["3:41 error 3.11"];

    height_flag_free: tree().set(50, "5") => ["3:50 error 3.12"];
    radius_on_a_point: tree().set(50, "6") => ["3:50 error 3.12"];
    circle_without_a_radius: Sample::new().circle("79", A, 5).set(50, "0") => ["3:50 error 3.12"];
    above_ground_not_allowed: Sample::new().point(49, "11", A).set(50, "3") => ["3:50 error 3.12"];
    computed_height_in_a_survey: tree().set(50, "4") => ["3:50 error 3.12"];
    absent_height_not_0: tree().set(50, "2") => ["3:51 error 3.13"];
    height_field_blank: tree().set(51, "        ") => ["3:51 error 3.13"];
    radius_not_positive: Sample::new().circle("79", A, 0) => ["3:51 error 3.13"];

    origin_missing: tree().set(59, " ") => ["3:59 error 3.14"];
    origin_underscore: tree().set(59, "_") => ["3:59 error 3.14"];
    position_quality_unknown: tree().set(60, "X") => ["3:60 error 3.15"];
    temporary_point_delivered: tree().set(60, "8") => ["3:60 error 3.15"];
    date_impossible: tree().set(61, "981301") => ["3:61 error 3.16"];
    processing_state_no_digit: tree().set(67, "x") => ["3:67 error 3.17"];
    display_mark_no_digit: tree().set(68, "x") => ["3:68 error 3.18"];
    reference_blank: tree().set(69, "    ") => ["3:69 warning 3.19"];
    angle_missing: text(90, "01", "a").set(73, "    ") => ["3:73 error 3.20"];
    angle_beyond_360_degrees: text(90, "01", "a").set(73, "3601") => ["3:73 error 3.20"];
    angle_on_a_tree: tree().set(73, " 900") => ["3:73 warning 3.20"];

    text_missing: text(90, "01", "") => ["3:77 error 3.21"];
    node_name_missing: Sample::new().set(77, "    ") => ["2:77 error 3.21"];
    control_point_name_missing: text(81, "36", "") => ["3:77 error 3.21"];
    text_not_left_aligned: text(90, "01", " a") => ["3:77 error 3.21"];
    house_number_malformed: text(96, "56", "12/14") => ["3:77 warning 3.21"];
    control_point_name_malformed: text(81, "37", "GP 123") => ["3:77 warning 3.21"];

    boundary_outside_layer_64: line(36, "1340", &[A, B]).set(23, "1") => ["4:23 error appendix C"];
    boundary_with_too_many_neighbours: line(64, "1341", &[A, B]).set(77, "103082/01 A103080/01 A")
        => ["4:77 error appendix C"];
}

#[test]
fn the_specified_names_of_control_points_pass() {
    for name in ["251-58 G1", "2-59 B2", "EP 3131 G1", "GP 100123", "ABC"] {
        assert_finds(&text(81, "36", name), &[]);
    }
}

#[test]
fn findings_that_nobody_fetches_are_bounded_and_counted() {
    let line = tree().lines[2].clone() + "\n";
    let file = tree().joined("\n") + &line.repeat(10_004);
    let mut reader = Reader::checking(file.as_bytes());
    assert_eq!(reader.by_ref().count(), 10_007);
    let findings: Vec<_> = std::iter::from_fn(|| reader.next_finding()).collect();
    assert_eq!(findings.len(), 10_001);
    assert_eq!(findings[10_000].message, "5 more findings are not listed");
}
