//! What `transform` says of heights.

use crate::transform;

fn said(arguments: &str, input: &str) -> String {
    let finished = transform(arguments, input);
    assert_eq!(finished.code, Some(0), "{finished:?}");
    finished.stderr
}

#[test]
fn heights_that_stay_between_two_height_systems_get_a_warning() {
    const WARNING: &str = "warning: the two systems differ in their heights, but column";
    for (systems, input, column) in [
        ("--from 4979 --to 4326+5773", "lon;lat;Höhe\n9;50;200\n", 3),
        ("--from 4258+5783 --to 4937", "Höhe;lon;lat\n200;9;50\n", 1),
        (
            "--from 4269+5703 --to 4269+6360 --columns 1,2",
            "-90 40 200\n",
            3,
        ),
    ] {
        assert!(
            said(systems, input).contains(&format!("{WARNING} {column}")),
            "{systems}"
        );
    }
    for (systems, input) in [
        (
            "--from 4979 --to 4326+5773",
            "nr;lon;lat;name\n1;9;50;well\n",
        ),
        ("--from 4258 --to 25832+7837", "lon;lat;Höhe\n9;50;200\n"),
        (
            "--from 4258+7837 --to 25832+7837",
            "lon;lat;Höhe\n9;50;200\n",
        ),
        (
            "--from 4269+5703 --to 4269+6360 --columns 1,2,3",
            "-90 40 200\n",
        ),
    ] {
        assert!(!said(systems, input).contains(WARNING), "{systems}");
    }
}

#[test]
fn heights_in_the_eastings_feet_are_told_where_they_are_transformed() {
    let said = |flags| said(flags, "984250 194305 100\n");
    assert!(said("--from 6539 --to 6319 --columns 1,2,3").contains("heights count in feet"));
    assert_eq!(said("--from 6539 --to 6319 --columns 1,2"), "");
    assert_eq!(said("--from 6539 --to 6539 --columns 1,2,3"), "");
    assert_eq!(said("--from 6539+6360 --to 6318+5703 --columns 1,2,3"), "");
}
