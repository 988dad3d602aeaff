//! Bad rows: each is reported, stays in the output, and cannot pass for a result.

use crate::{DEGREES_TO_UTM, GK2_TO_UTM, assert_fails, before_and_after, transform};

#[test]
fn a_bad_row_stays_between_good_ones() {
    for (row, marked, message) in [
        (
            "2;249O000;5652000;b",
            "2;ERROR:249O000;ERROR:5652000;b",
            "column 2 holds \"249O000\"",
        ),
        (
            "2;NaN;\"inf\";b",
            "2;ERROR:NaN;\"ERROR:inf\";b",
            "column 2 holds \"NaN\"",
        ),
        ("2;2490000;;b", "2;ERROR:2490000;;b", "column 3 is empty"),
        ("Summe", "Summe", "column 2 is empty"),
        (
            "2;2490000;5100000;b",
            "2;ERROR:2490000;ERROR:5100000;b",
            "the point lies outside every grid",
        ),
        (
            "2;a;2490000;5652000;b",
            "2;ERROR:a;ERROR:2490000;5652000;b",
            "the row has 5 cells",
        ),
    ] {
        let table = |row| format!("Nr;Ost;Nord;Text\n1;{{E}};{{N}};a\n{row}\n3;{{E}};{{N}};c\n");
        let finished = transform(GK2_TO_UTM, &before_and_after(&table(row))[0]);
        assert_fails(&finished, &format!("line 3: error: {message}"));
        assert_fails(&finished, "1 of 3 rows");
        assert_eq!(finished.stdout, before_and_after(&table(marked))[1]);
    }
}

#[test]
fn a_bad_first_row_is_no_title() {
    let finished = transform(GK2_TO_UTM, "249x000 5652000\n2490000 5652000\n");
    assert_fails(&finished, "line 1: error");
}

#[test]
fn ditto_marks_do_not_hide_a_row() {
    let finished = transform(GK2_TO_UTM, "2490000;5652000;\"\n2490001;5652000;\"\n");
    assert_fails(&finished, "line 1: error: a quoted cell runs on");
}

#[test]
fn neighbours_do_not_stand_in_for_a_coordinate() {
    let cut = "100001 399340.6 5928794.1\n100002 399341.6 5928795.1\n100003 399342.6\n";
    let finished = transform("--from ETRS89_UTM32 --to ETRS89_Lat-Lon", cut);
    assert_fails(&finished, "line 3: error: column 3 is empty");

    let world = "--from EPSG:4326 --to EPSG:3857";
    for row in ["C 7.5 abc 10.0 20.0", "C 7.5x 53.5 10.0", "12 7.5 abc"] {
        let finished = transform(world, format!("A 7.5 53.5 1.0\nB 7.6 53.6 2.0\n{row}\n"));
        assert_fails(&finished, "line 3: error");
    }
    for row in ["C;12;7.5;53.5;1.0", "7.5;53.5;1.0"] {
        let finished = transform(world, format!("A;7.5;53.5;1.0\nB;7.6;53.6;2.0\n{row}\n"));
        assert_fails(&finished, "line 3: error: a cell too many or too few");
    }
}

#[test]
fn slips_are_named_and_never_transformed() {
    // Without a grid, nothing but the checks would stop these points.
    let from_utm = "--from ETRS89_UTM32 --to ETRS89_Lat-Lon";
    let from_gk3 = "--from +init=epsg:31467 --to EPSG:4326";
    for (systems, point, message) in [
        (GK2_TO_UTM, "5652000 2490000", "axes look swapped"),
        (
            "--from DE_DHDN_3GK5 --to ETRS89_UTM33",
            "5652000 5410000",
            "axes look swapped",
        ),
        (DEGREES_TO_UTM, "53.5 7.5", "axes look swapped"),
        (
            "--from EPSG:4326 --to EPSG:25832",
            "53.5 7.5",
            "axes look swapped",
        ),
        (
            "--from ETRS89_Lat-Lon --to EPSG:3857",
            "53.5 7.5",
            "axes look swapped",
        ),
        (from_utm, "5928794 399340", "axes look swapped"),
        (from_utm, "5928794 32399340", "axes look swapped"),
        (from_utm, "32399340.6 5928794", "give --zone-prefix"),
        (
            &format!("{from_utm} --zone-prefix"),
            "33399340.6 5928794",
            "zone 33 in front",
        ),
        (from_utm, "3399371 5930724", "Gauss-Krüger strip 3"),
        (from_utm, "7.5 53.5", "look like degrees"),
        (GK2_TO_UTM, "3399371 5930724", "belongs to strip 3"),
        (from_gk3, "4395886 5819485", "belongs to strip 4"),
        (from_gk3, "399371 5930724", "does not begin with 3"),
        (from_gk3, "32399340 5928794", "UTM zone 32"),
        (DEGREES_TO_UTM, "399340 5928794", "look like metres"),
    ] {
        let finished = transform(systems, point);
        assert_fails(&finished, message);
        assert_eq!(
            finished.stdout,
            format!("ERROR:{}", point.replace(' ', " ERROR:"))
        );
    }
}

#[test]
fn distant_points_pass_on_request() {
    let (same, point) = (
        "--from EPSG:25832 --to EPSG:25832",
        "-900000.0000 6000000.0000",
    );
    assert_fails(&transform(same, point), "--allow-distant");
    assert_eq!(
        transform(&format!("{same} --allow-distant"), point).success(),
        point
    );
}
