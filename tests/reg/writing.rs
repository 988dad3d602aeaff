//! The strict form, and the round trip.

use std::io::Cursor;

use hochwert::reg::{Header, Interval, Kind, Position, Time, WriteError, Writer};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::samples::*;
use crate::support::seeded;

fn described(kind: Kind, minutes: i64) -> Header {
    let mut header = Header::new("TEST", kind, Interval::new(minutes).unwrap());
    header.power_of_ten = -2;
    header
}

fn write(header: &Header, start: Time, values: &[f64]) -> Result<Vec<u8>, WriteError> {
    let mut writer = Writer::new(Cursor::new(Vec::new()));
    writer.write_series(header, start, values)?;
    Ok(writer.into_inner().into_inner())
}

#[test]
fn the_output_is_strict_and_compact() {
    let mut header = described(Kind::Rain, 60);
    header.name = "Mühlbach Süd".into();
    header.unit = "MM / IB".into();
    header.position = Some(Position::GaussKrueger {
        easting: 3_512_297.0,
        northing: 5_308_727.0,
    });
    header.height = Some(155.0);
    header.comments = vec!["Größe".into()];
    let mut values = [[0.0; 24], [NAN; 24], [0.0; 24], [0.07; 24], [0.0; 24]].concat();
    values[60] = 123.45;
    values[72..84].fill(NAN);
    values[96..98].copy_from_slice(&[999.99, NAN]);
    let expected = "\
TEST  0 0   0 1 0 0 Mühlbach Süd                  3512.297 5308.727 GKK   155.00
TEST  0 0   0 2 0 0    60   -226 22004 0 0 0 1 32004 0 0 0    1N    mm/IB     \n\
TEST  0 0   0 3 0 0 Größe
TEST 26 22004 0 0 0N
TEST 27 22004 0 0 0A
TEST 28 2200412 0 0 12345    0    0    0    0    0    0    0    0    0    0    0
TEST 29 22004 0 0 0K-9999
TEST 29 2200412 0 0K    7
TEST  1 32004 0 0 0S99999-9999    0    0    0    0    0    0    0    0    0    0
TEST  0 09999 0 0 0E
";
    let written = write(&header, time([2004, 2, 26, 0, 0]), &values).unwrap();
    assert_eq!(written, windows_1252(&expected.replace('\n', "\r\n")));
}

#[test]
fn daily_values_take_three_lines_a_month() {
    let mut header = described(Kind::Discharge, 1440);
    header.position = Some(Position::Geographic {
        longitude: 8.999_99,
        latitude: -50.45,
    });
    let written = write(&header, time([2004, 2, 20, 7, 30]), &[1.0, 2.0]).unwrap();
    let text = String::from_utf8(written).unwrap().replace('\r', "");
    assert_holds(&text, "  9.0000 -50.2700 GEO");
    assert_holds(&text, " 1440   -220 22004 730 021 22004 0 0 0    0Q");
    let lines = [
        day(1, 'S', &[-9999; 10]),
        day(11, 'S', &[&[-9999; 9][..], &[100]].concat()),
        day(21, 'S', &[&[200], &[-9999; 8][..]].concat()),
    ];
    assert!(text.ends_with(&(lines.concat() + END)), "{text}");
}

#[test]
fn the_rest_of_a_begun_day_is_missing() {
    let written = write(
        &described(Kind::Rain, 360),
        time([2004, 2, 1, 18, 0]),
        &[1.0, 2.0],
    );
    assert_values(
        &read(written.unwrap()).series[0],
        &[NAN, NAN, NAN, 1.0, 2.0, NAN, NAN, NAN],
    );
}

#[test]
fn a_value_that_cannot_be_stored_is_named_by_its_time() {
    for (value, flaw) in [
        (1000.0, "does not fit"),
        (-100.0, "does not fit"),
        (1e300, "does not fit"),
        (f64::INFINITY, "does not fit"),
        (0.071, "would lose digits"),
        (-99.99, "would be -9999"),
    ] {
        let refusal = write(
            &described(Kind::Discharge, 5),
            time([2004, 2, 29, 23, 55]),
            &[0.0, 0.0, value],
        );
        assert_holds(
            &refusal.unwrap_err().to_string(),
            &format!("at 2004-03-01T00:05:00 {flaw}"),
        );
    }
}

#[test]
fn a_header_that_cannot_be_stored_is_refused() {
    type Change = fn(&mut Header);
    let changes: [(Change, &str); 11] = [
        (|header| header.station = "test".into(), "upper case"),
        (|header| header.station = "SÜD".into(), "umlauts"),
        (|header| header.station.clear(), "1 to 4"),
        (|header| header.name = "x".repeat(31), "longer than 30"),
        (|header| header.name = "a\nb".into(), "control character"),
        (|header| header.name = "Łódź".into(), "Windows-1252"),
        (
            |header| header.comments = vec![String::new(); 10],
            "10 comments",
        ),
        (
            |header| header.comments = vec!["x".repeat(61)],
            "longer than 60",
        ),
        (|header| header.unit = "mm/h".into(), "mm/IB"),
        (|header| header.height = Some(NAN), "height"),
        (|header| header.power_of_ten = 10, "power of ten"),
    ];
    for (change, message) in changes {
        let mut header = described(Kind::Rain, 5);
        change(&mut header);
        let refusal = write(&header, time([2004, 2, 1, 0, 0]), &[0.0]).unwrap_err();
        assert_holds(&refusal.to_string(), message);
    }
}

#[test]
fn a_series_stays_on_the_raster_and_in_the_calendar() {
    let header = described(Kind::Rain, 720);
    let refusal = |start| {
        write(&header, time(start), &[0.0; 3])
            .unwrap_err()
            .to_string()
    };
    assert_holds(
        &refusal([2004, 2, 1, 0, 1]),
        "no interval of 720 min begins at",
    );
    assert_holds(&refusal([9999, 12, 31, 0, 0]), "out of sequence");
}

#[test]
fn the_power_of_ten_can_be_fitted_to_the_values() {
    for (values, rounds, power) in [
        (&[0.5, NAN][..], false, -2),
        (&[0.125], true, -3),
        (&[12345.0], false, 0),
        (&[0.125, 1e6], false, -3),
        (&[0.125, 1.0 / 3.0], true, -2),
        (&[0.125, 1234.5], true, -1),
    ] {
        let mut header = described(Kind::Rain, 5);
        header.fit_power_of_ten(values, rounds);
        assert_eq!(header.power_of_ten, power, "{values:?}");
    }
}

/// Runs of zeros, gaps, constants and noise, of lengths that reach every kind of record.
fn stored_values(interval: Interval) -> impl Strategy<Value = Vec<Option<i64>>> {
    let value = || {
        prop_oneof![
            Just(None),
            Just(Some(0)),
            (-9998..=99_999_i64).prop_map(Some)
        ]
    };
    let run = prop_oneof![
        (value(), 1..2 * interval.per_day().max(20)).prop_map(|(value, count)| vec![value; count]),
        prop::collection::vec(value(), 1..30),
    ];
    prop::collection::vec(run, 1..6).prop_map(move |runs| {
        let mut values = runs.concat();
        values.resize(values.len().next_multiple_of(interval.per_day()), Some(0));
        values
    })
}

#[test]
fn every_interval_survives_write_read_write() {
    assert_eq!(Interval::all().count(), 15);
    for interval in Interval::all() {
        let kinds = prop::sample::select(vec![Kind::Rain, Kind::Discharge, Kind::WaterLevel]);
        let cases = (
            kinds,
            -4..=2_i8,
            -40_000..40_000_i64,
            0..86_400_i64,
            stored_values(interval),
        );
        let outcome =
            TestRunner::new(seeded(60)).run(&cases, |(kind, power, day, reading_time, stored)| {
                let mut header = Header::new("PROP", kind, interval);
                header.power_of_ten = power;
                let clock = if interval.is_daily() { reading_time } else { 0 };
                let start = Time::from_seconds(86_400 * day + clock).unwrap();
                let number = |digits: i64| format!("{digits}e{power}").parse().unwrap();
                let values: Vec<f64> = stored
                    .iter()
                    .map(|value| value.map_or(NAN, number))
                    .collect();

                let written = write(&header, start, &values).unwrap();
                let file = read(&written);
                let series = &file.series[0];
                assert_values(series, &values);
                prop_assert_eq!(series.start(), Some(start));
                let is_expected = |message: &str| {
                    message.contains("negative") || message.contains("more warnings")
                };
                prop_assert!(
                    file.warnings
                        .iter()
                        .all(|warning| is_expected(&warning.message)),
                    "{:?}",
                    file.warnings
                );
                prop_assert_eq!(
                    write(series.header(), start, &series.to_vec()).unwrap(),
                    written
                );
                Ok(())
            });
        outcome.unwrap_or_else(|failure| panic!("{interval}: {failure}"));
    }
}
