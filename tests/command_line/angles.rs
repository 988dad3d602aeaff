//! Angles and labelled numbers, and rows that must not pass for titles.

use crate::{GK2_TO_UTM, assert_fails, transform};

const TO_UTM: &str = "--from EPSG:4258 --to EPSG:25832 --decimals 1";

#[test]
fn angles_are_read_as_people_write_them() {
    // PROJ 9 takes 9°10'58.56"E 48°46'33.05"N to 513440.14 5402554.40.
    for (before, after) in [
        (
            "Nr;Breite;Länge\n1;48°46'33.05\"N;9°10'58.56\"E",
            "Nr;Breite;Länge\n1;5402554.4;513440.1",
        ),
        (
            "lon;lat\nO 9° 10′ 58,56″;N 48° 46′ 33,05″",
            "lon;lat\n513440,1;5402554,4",
        ),
        (
            "lat,lon\n\"48°46'33.05\"\"\",\"9°10'58.56\"\"\"",
            "lat,lon\n\"5402554.4\",\"513440.1\"",
        ),
        ("9 10 58.56;48 46 33.05", "513440.1;5402554.4"),
        ("48°46.550833'N, 9°10.976'E", "5402554.4, 513440.1"),
        ("48°46'33.05\"N 9°10'58.56\"E", "5402554.4 513440.1"),
        (
            "P 1 48° 46' 33.05\" N  9° 10' 58.56\" E 250.5",
            "P 1 5402554.4  513440.1 250.5",
        ),
        ("9° 10' 58.56\" 48° 46' 33.05\"", "513440.1 5402554.4"),
        ("7 N 48.7758472 E 9.1829333 250", "7 5402554.4 513440.1 250"),
        ("48.7758472 N 9.1829333 E 250.5", "5402554.4 513440.1 250.5"),
        ("48 46 33.05N 9 10 58.56E", "5402554.4 513440.1"),
        (
            "E5 14:05:30 9.1829333 48.7758472",
            "E5 14:05:30 513440.1 5402554.4",
        ),
    ] {
        assert_eq!(transform(TO_UTM, before).success(), after);
    }
}

#[test]
fn letters_must_agree_with_their_columns() {
    let crossed = transform(TO_UTM, "Breite;Länge\n9,18 O;48,77 N");
    assert_fails(&crossed, "column 2 should hold the longitude");
    let mixed = transform(TO_UTM, "48.77N;9.18E\n9.18E;48.77N");
    assert_fails(&mixed, "line 2: error");
    for apart in [
        "Breite;NS;Länge;OW\n48.77;N;9.18;W",
        "9 10 58.56 48 46 33.05",
        "Breite;m;s;Länge;m;s\n48;46;33;9;10;58",
    ] {
        assert_fails(&transform(TO_UTM, apart), "own: join");
    }
}

#[test]
fn angles_are_written_on_request() {
    let same = |flags: &str, table: &str| {
        transform(&format!("--from EPSG:4326 --to EPSG:4326 {flags}"), table).success()
    };
    for (flags, before, after) in [
        (
            "--angles dms",
            "-9.5 48.7625",
            "9°30'00.000000\"W 48°45'45.000000\"N",
        ),
        (
            "--angles dm --decimals 2",
            "9,5;-48,7625",
            "9°30,00'E;48°45,75'S",
        ),
        (
            "--angles dms --decimals 0",
            "9.5,\"0.5\"",
            "\"9°30'00\"\"E\",\"0°30'00\"\"N\"",
        ),
    ] {
        assert_eq!(same(flags, before), after);
        assert_eq!(same(flags, after), after);
    }
    let windows = transform(
        "--from EPSG:4326 --to EPSG:4326 --angles dm --decimals 0",
        b"\xe4;9,5;48,5",
    );
    assert_eq!(windows.bytes, b"\xe4;9\xb030'E;48\xb030'N");
    assert_fails(
        &transform(&format!("{TO_UTM} --angles dms"), ""),
        "in degrees",
    );
}

#[test]
fn r_and_h_may_stand_before_the_numbers() {
    for (before, after) in [
        (
            "Nr;Rechtswert;Hochwert\n1;R 2490000;H 5652000\n",
            "Nr;Rechtswert;Hochwert\n1;279488,0076;5654871,7129\n",
        ),
        ("H=5652000;R=2490000", "5654871,7129;279488,0076"),
        ("P1 R 2490000 H 5652000", "P1 279488.0076 5654871.7129"),
    ] {
        assert_eq!(transform(GK2_TO_UTM, before).success(), after);
    }
}

#[test]
fn an_unreadable_row_is_neither_title_nor_header() {
    for head in ["", "Nr;Rechtswert;Hochwert\n", "Nr;a;b\n"] {
        for row in [
            "1;ca. 2490000;ca. 5652000",
            "1;2490000 R;5652000 H",
            "1;Ost 2490000;Nord 5652000",
            "1;2490000 m;5652000 m",
            "1;24 90 000;56 52 000",
            "1;folgt;H 5652000?",
            "1;7°30'E;51°N",
            "1;Rechts 90000;Hoch 52000",
            "1;24x;56x",
            "1;2490000/5652000;",
        ] {
            let finished = transform(GK2_TO_UTM, format!("{head}{row}\n2;2490000;5652000\n"));
            assert_fails(
                &finished,
                &format!("line {}: error", head.lines().count() + 1),
            );
            assert!(
                finished.stdout.ends_with("2;279488,0076;5654871,7129\n"),
                "{finished:?}"
            );
        }
    }
    let repeated = "Ost;Nord\nR 24;H 56\nOst;Nord\n2490000;5652000";
    assert_fails(&transform(GK2_TO_UTM, repeated), "line 2: error");
    assert_fails(
        &transform(GK2_TO_UTM, "Ost;Nord\nR 24;H 24\n2490000;5652000"),
        "line 2: error",
    );
    assert_fails(
        &transform(TO_UTM, "Nr;Ort\n1;48.77 N, 9.18 E"),
        "give --columns",
    );
    let beyond = "Breite;Länge\n48°66'N;9°70'E\n48°46'N;9°10'E";
    assert_fails(&transform(TO_UTM, beyond), "line 2: error");
}

#[test]
fn a_run_that_transforms_no_row_fails() {
    for table in [
        "Nr;Rechtswert;Hochwert\n1;folgt;folgt\n",
        "Nr;Rechtswert;Hochwert\n#1;2490000;5652000\n",
        "1;2490000;5652000\nNr;Rechtswert;Hochwert\n",
    ] {
        assert_fails(&transform(GK2_TO_UTM, table), "no row was transformed");
    }
}
