//! No wrong total in silence: units, marks for missing values, columns and absent months.

use hochwert::reg::{AbsentDays, File, Kind};

use crate::samples::*;

/// An hour of five-minute rows with one value.
fn hour(head: &str, value: &str) -> String {
    let rows = (0..12).map(|index| format!("03.07.2021 14:{:02};{value}\n", 5 * index));
    format!("{head}\n{}", String::from_iter(rows))
}

fn with_unit(kind: &str, unit: &str, minutes: i64, values: &[i64]) -> String {
    let file = station(minutes, kind, &[day(1, ' ', values)]);
    file.replace(&format!("0{kind:<5}\n"), &format!("0{kind:<5}{unit}\n"))
}

#[test]
fn a_unit_in_a_table_is_converted() {
    for (head, value, total) in [
        ("Zeit;Wert [mm/h]", "12,0", "12.0"),
        ("Zeit;Regen (mm/h)", "1", "0.9996"),
        ("Zeit;Niederschlag in mm/min", "0,2", "12.0"),
        ("time;rain_mm_h", "6", "6.0"),
        ("Zeit;Wert\n;mm/h", "12", "12"),
        ("Einheit: mm/h\nZeit;Wert", "12", "12"),
        ("Niederschlag in mm/h\nZeit;Wert", "12", "12"),
        ("Zeit;mm/h", "12", "12"),
        ("Zeit;Wert;Einheit", "12;mm/h", "12"),
        ("Zeit;Wert [1/10 mm]", "12", "14.4"),
        ("Zeit;Regenspende [l/(s*ha)]", "100", "36"),
        ("Zeit;Niederschlag [cm]", "0,1", "12.0"),
        ("Zeit;Wert (korrigiert)", "1", "12"),
    ] {
        assert_eq!(total_of("", hour(head, value)), total, "{head}");
    }
    assert_eq!(
        total_of(" --unit mm", hour("Zeit;Wert [mm/h]", "12")),
        "144"
    );
    assert_eq!(total_of(" --unit mm/h", hour("Zeit;Wert", "12")), "12");
}

#[test]
fn or_it_is_refused() {
    for (head, message) in [
        ("Zeit;Wert [Kippungen]", "is no unit of rain"),
        ("Zeit;Wert (°C)", "is no unit of rain"),
        ("Zeit;Wert in mm/Monat", "is no unit of rain"),
        ("Zeit;Wert [cm]", "rain or a water level"),
        ("Zeit;Intensität", "without a unit"),
    ] {
        assert_refused(reg("info -", hour(head, "1")), message);
    }
    assert_refused(
        reg("info - --kind N", hour("Zeit;Q [m³/s]", "1")),
        "no unit of rain",
    );
}

#[test]
fn discharge_and_level_are_known_by_their_head() {
    for (head, mean) in [
        ("Zeit;Abfluss [m3/s]", "2.0 m3/s"),
        ("Zeit;Wert [l/s]", "2.0 l/s"),
        ("Zeit;Wasserstand [cm]", "2.0 cm"),
    ] {
        assert_holds(
            &reg("info -", hour(head, "2")).success(),
            &format!("Mean        {mean}"),
        );
    }
}

#[test]
fn a_unit_in_a_header_is_converted_for_every_reader() {
    let intensity = with_unit("N", "mm/h", 5, &[1200; 12]);
    let file = read(&intensity);
    let header = file.series[0].header();
    assert_eq!(
        (&header.unit[..], header.converted_from.as_deref()),
        ("mm/IB", Some("mm/h"))
    );
    assert_eq!(file.series[0].to_vec()[..13].iter().sum::<f64>(), 12.0);
    assert_holds(
        &reg("convert - --format swmm", &intensity).success(),
        "00 05 1.000000\n",
    );
    assert_eq!(
        total_of("", reg("convert - --format reg", &intensity).bytes),
        "12.000"
    );
    assert_eq!(total_of(" --unit mm", &intensity), "144.00");

    assert_eq!(
        read(with_unit("N", "m3/s", 720, &[1, 2])).series[0]
            .header()
            .kind,
        Kind::Discharge
    );
    for (kind, unit) in [("N", "Impulse"), ("N", "1/100 mm"), ("", "cm")] {
        assert_refused(reg("convert -", with_unit(kind, unit, 720, &[1, 2])), unit);
    }
}

#[test]
fn marks_for_missing_values_are_not_summed() {
    let table = |mark| format!("time,value\n2021-07-03,1.2\n2021-07-04,{mark}\n2021-07-05,0.3\n");
    for mark in [
        "-999", "-999.0", "-9999", "-777", "-99.9", "-1", "Lücke", "---",
    ] {
        assert_eq!(total_of("", table(mark)), "1.5", "{mark}");
    }
    assert_holds(&reg("info -", table("9999")).stderr, "see --missing");
    assert_eq!(total_of(" --missing 9999", table("9999")), "1.5");
    assert_holds(
        &reg("convert - --kind WST", table("-99")).success(),
        ",-99.0\n",
    );
    assert_holds(
        &reg("convert - --kind WST", table("-999")).success(),
        "04T00:00:00,\n",
    );
}

#[test]
fn columns_are_found_and_the_others_named() {
    let [early, late] = ["2021-07-03T14:00:00", "2021-07-03T14:05:00"];
    for (flags, table, rows, said) in [
        (
            "",
            "Datum;Uhrzeit;Niederschlag\n03.07.2021;14:00;1,2\n03.07.2021;14:05;0,4",
            [",1.2", ",0.4"],
            "",
        ),
        (
            "",
            "03.07.2021 14:00 1,2\n03.07.2021 14:05 0,4",
            [",1.2", ",0.4"],
            "",
        ),
        (
            "",
            "Nr;Stations_ID;Zeit;Temperatur;Regen;Status\n1;7;03.07.2021 14:00;20;1;9\n2;7;03.07.2021 14:05;21;2;9",
            [",1", ",2"],
            "unused: \"Nr\", \"Temperatur\", \"Status\"",
        ),
        (
            "",
            "von;bis;Wert\n03.07.2021 14:00;03.07.2021 14:05;1\n03.07.2021 14:05;03.07.2021 14:10;2",
            [",1", ",2"],
            "unused: \"bis\"",
        ),
        (
            "",
            "Ende;Wert\n03.07.2021 14:05;1\n03.07.2021 14:10;2",
            [",1", ",2"],
            "",
        ),
        (
            " --stamps end --time-column t --value-column 3",
            "t;a;b\n202107031405;7;1\n202107031410;7;2",
            [",1", ",2"],
            "unused: \"a\"",
        ),
    ] {
        let finished = reg(&format!("convert -{flags}"), table);
        assert_holds(&finished.stderr, said);
        let csv = finished.success();
        assert_holds(&csv, &format!("{early}{}\n", rows[0]));
        assert_holds(&csv, &format!("{late}{}\n", rows[1]));
    }
    let wide = "Datum;Nord [mm];Station 2 [1/10 mm]\n03.07.2021;1;30\n04.07.2021;2;\n";
    assert_eq!(
        reg("convert -", wide).success(),
        "station,time,value\nNord,2021-07-03T00:00:00,1\nNord,2021-07-04T00:00:00,2\n\
         Station 2,2021-07-03T00:00:00,3\nStation 2,2021-07-04T00:00:00,\n"
    );
    let gauges =
        "Pegel-Nr;Datum;Wert\n1;01.07.2021;1\n1;02.07.2021;1\n2;03.07.2021;5\n2;04.07.2021;5";
    assert_eq!(total_of(" --station 2", gauges), "10");
    assert_eq!(total_of("", "01.07.2021;\n02.07.2021;1\n03.07.2021;2"), "3");
    assert_refused(reg("info -", "Datum;Wert\n"), "no rows of data");
    let midnight = reg(
        "convert - --stamps end",
        "Zeit;Wert\n03.07.2021 12:00;1\n03.07.2021 24:00;2",
    );
    assert!(
        midnight
            .success()
            .ends_with("\n,2021-07-03T00:00:00,1\n,2021-07-03T12:00:00,2\n")
    );
}

#[test]
fn a_table_that_is_not_understood_has_its_columns_listed() {
    for (table, columns) in [
        (
            "Jahr;Monat;Regen\n2021;7;80\n2021;8;90\n",
            "\"Jahr\", \"Monat\", \"Regen\"",
        ),
        (
            "Station;Datum;a;b\n1;03.07.2021;1;2\n1;04.07.2021;1;2\n",
            "\"Station\", \"Datum\", \"a\", \"b\"",
        ),
        (
            "Datum;Temperatur\n03.07.2021;20\n",
            "\"Datum\", \"Temperatur\"",
        ),
    ] {
        let finished = reg("info -", table);
        assert_holds(&finished.stderr, "is not understood");
        assert_refused(finished, columns);
    }
}

#[test]
fn an_absent_month_of_daily_values_is_missing() {
    let lines = [
        record([2004, 1, 21, 0, 0], ' ', &[1; 11]),
        record([2004, 3, 1, 0, 0], ' ', &[1; 10]),
    ];
    let file = station(1440, "N", &lines);
    for (absent, is_missing) in [(AbsentDays::ByKind, true), (AbsentDays::Dry, false)] {
        let values = File::read(file.as_bytes(), absent).unwrap().series[0].to_vec();
        assert!(values[11..40].iter().all(|value| if is_missing {
            value.is_nan()
        } else {
            *value == 0.0
        }));
    }
    assert_holds(
        &reg("convert - --absent dry", file).success(),
        "02-10T00:00:00,0.00\n",
    );
}

#[test]
fn a_short_year_and_a_dated_end_record_are_found() {
    let short = station(720, "N", &[record([98, 7, 3, 0, 0], 'N', &[])]);
    assert_holds(&findings(short)[0].message, "the year 98");
    let dated = header(720, "N") + &day(1, 'N', &[]) + &day(2, 'E', &[]);
    assert_holds(&findings(dated)[0].message, "end record must have the date");
}
