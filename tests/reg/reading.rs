//! What the records mean.

use hochwert::reg::{AbsentDays, Dialect, File, Kind, Position, Reader};

use crate::samples::*;

#[test]
fn every_interval_has_its_line_length_and_omitted_lines_are_zero() {
    for (minutes, length) in LINE_LENGTHS {
        let last_line = 1440 - minutes as i32 * length as i32;
        let values: Vec<i64> = (1..=length as i64).collect();
        let line = record([2004, 2, 29, last_line / 60, last_line % 60], ' ', &values);
        let file = read(station(minutes, "N", &[line]));

        let mut expected = vec![0.0; 1440 / minutes as usize - length];
        expected.extend(values.iter().map(|&value| value as f64 / 100.0));
        assert_values(&file.series[0], &expected);
        assert_eq!(file.series[0].start(), Some(time([2004, 2, 29, 0, 0])));
        assert_eq!(file.warnings, []);
    }
}

#[test]
fn every_record_kind_is_read() {
    let records = [
        day(1, ' ', &[12345, -12]),
        day(2, 'S', &[12345, -9999]),
        day(3, 'N', &[]),
        day(4, 'A', &[]),
        day(5, 'M', &[321]),
        day(6, 'K', &[7]),
        day(7, 'K', &[-9999]),
    ];
    let file = read(station(720, "WST", &records));
    let expected = [
        123.45, -0.12, 123.45, NAN, 0.0, 0.0, NAN, NAN, 3.21, 3.21, 0.07, 0.07, NAN, NAN,
    ];
    assert_values(&file.series[0], &expected);
    assert_eq!(file.series[0].header().kind, Kind::WaterLevel);
    assert_eq!(file.warnings, []);
}

#[test]
fn a_day_without_records_is_dry_only_for_rain() {
    for (kind, option, meaning, word) in [
        ("N", AbsentDays::ByKind, 0.0, "dry"),
        ("", AbsentDays::ByKind, 0.0, "dry"),
        ("N", AbsentDays::Missing, NAN, "missing"),
        ("Q", AbsentDays::ByKind, NAN, "missing"),
        ("WST", AbsentDays::ByKind, NAN, "missing"),
    ] {
        let text = station(720, kind, &[day(1, 'K', &[100]), day(4, 'K', &[200])]);
        let file = File::read(text.as_bytes(), option).unwrap();
        assert_values(
            &file.series[0],
            &[1.0, 1.0, meaning, meaning, meaning, meaning, 2.0, 2.0],
        );
        assert_eq!(file.series[0].absent_days(), 2);
        assert_holds(
            &file.warnings[0].message,
            &format!("2 days have no record and are read as {word}"),
        );
    }
}

#[test]
fn omitted_lines_of_a_gauge_are_missing() {
    let file = read(station(60, "Q", &[day(1, 'K', &[100])]));
    assert_values(&file.series[0], &[[1.0; 12], [NAN; 12]].concat());
    assert_holds(&file.warnings[0].message, "12 values are read as missing");
}

fn daily(period: &str, records: &[String]) -> File {
    read(station(1440, "N", records).replace(&format!("-2{:28}", ""), &format!("-2{period}")))
}

#[test]
fn daily_values_follow_the_calendar_and_the_reading_time() {
    for (year, days) in [(1900, 28), (2000, 29), (2003, 28), (2004, 29)] {
        let line = |day, count| record([year, 2, day, 0, 0], ' ', &vec![100; count]);
        let period = format!(" 1 2{year} 730 0{days} 2{year} 0 0 0");
        let file = daily(&period, &[line(1, 10), line(11, 10), line(21, days - 20)]);
        assert_values(&file.series[0], &vec![1.0; days]);
        assert_eq!(file.series[0].start(), Some(time([year, 2, 1, 7, 30])));
        assert_eq!(file.warnings, []);
    }
}

#[test]
fn daily_padding_is_dropped_but_no_value_beyond_the_declared_days() {
    let period = "10 22004 7 0 010 22004 0 0 0";
    let mut first = [-9999; 10];
    first[9] = 100;
    let mut records = [
        day(1, 'S', &first),
        day(11, 'S', &[-9999; 10]),
        day(21, 'S', &[-9999; 9]),
    ];
    let file = daily(period, &records);
    assert_values(&file.series[0], &[1.0]);
    assert_eq!(file.series[0].start(), Some(time([2004, 2, 10, 7, 0])));

    records[2] = day(21, ' ', &[200; 9]);
    let file = daily(period, &records);
    assert_values(
        &file.series[0],
        &[&[1.0][..], &[NAN; 10], &[2.0; 9]].concat(),
    );
}

#[test]
fn both_headers_and_up_to_nine_comments_are_read() {
    for count in 0..=9 {
        let comments: Vec<String> = (0..count).map(|index| format!("Größe {index}")).collect();
        let mut text = format!(
            "48586 0 0   0 1 0 0 Pegel                           8.4400  50.2730 GEO    -1.25\n\
             48586 0 0   0 2 0 0   720    10102200400000001022004000000{count:5}Q    l/sec\n"
        );
        for (comment, number) in comments.iter().zip(3..) {
            text += &format!("48586 0 0   0{number:2} 0 0 {comment}\n");
        }
        let file = read(text + "4858601022004000000 0000100002\n48586 0 09999 0 0 0E");
        let header = file.series[0].header();
        assert_eq!(
            [&header.station, &header.name, &header.unit],
            ["48586", "Pegel", "l/sec"]
        );
        assert_eq!((&header.comments, header.height), (&comments, Some(-1.25)));
        assert_eq!(header.declared_last, Some(time([2004, 2, 1, 0, 0])));
        let Some(Position::Geographic {
            longitude,
            latitude,
        }) = header.position
        else {
            panic!("{header:?}")
        };
        assert!((longitude - (8.0 + 44.0 / 60.0)).abs() < 1e-12);
        assert!((latitude - (50.0 + 27.5 / 60.0)).abs() < 1e-12);
        assert_values(&file.series[0], &[10.0, 20.0]);
        assert_eq!(file.warnings, []);
    }
}

#[test]
fn gauss_krueger_is_given_in_metres_and_zero_is_no_position() {
    let position = |text: String| {
        read(text).series[0]
            .header()
            .position
            .map(Position::coordinates)
    };
    assert_eq!(position(rain()), Some([3_512_297.0, 5_308_727.0]));
    assert_eq!(
        position(rain().replace("3512.297 5308.727", " 3512297  5308727")),
        Some([3_512_297.0, 5_308_727.0])
    );
    assert_eq!(
        position(rain().replace("3512.297 5308.727 GKK", "       0        0    ")),
        None
    );
}

#[test]
fn a_line_off_the_raster_runs_into_the_next_day_or_stops_at_midnight() {
    let late = |values: &[i64]| {
        read(station(
            360,
            "N",
            &[record([2004, 2, 1, 12, 0], ' ', values)],
        ))
    };
    assert_values(
        &late(&[100, 200, 300, 400]).series[0],
        &[0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 0.0, 0.0],
    );
    assert_values(&late(&[100, 200]).series[0], &[0.0, 0.0, 1.0, 2.0]);
}

#[test]
fn stations_follow_each_other_and_may_be_skipped_or_unnamed() {
    let text = rain() + &station(720, "Q", &[day(1, 'K', &[100])]).replace("TEST", "    ");
    let file = read(&text);
    assert_eq!([file.series[0].len(), file.series[1].len()], [16, 2]);

    let mut reader = Reader::new(text.as_bytes(), AbsentDays::ByKind);
    assert_eq!(reader.next_station().unwrap().unwrap().station, "TEST");
    reader.next_days().unwrap();
    assert_eq!(reader.next_station().unwrap().unwrap().station, "");
    assert_eq!(reader.next_days().unwrap().unwrap().values, [100, 100]);
    assert!(reader.next_days().unwrap().is_none() && reader.next_station().unwrap().is_none());
}

#[test]
fn smusi_is_recognised_by_its_content() {
    for form in forms(SMUSI) {
        let file = read(form);
        let (series, mut expected) = (&file.series[0], vec![0.0; 3 * 288]);
        (expected[277], expected[287], expected[576]) = (0.028, 12.345, 0.005);
        assert_values(series, &expected);
        assert_eq!(series.start(), Some(time([1968, 3, 1, 0, 0])));
        assert_eq!(
            (series.header().dialect, &series.header().station[..]),
            (Dialect::Smusi, "RR01")
        );
        assert!(
            file.warnings
                .iter()
                .all(|warning| !warning.message.contains("end record"))
        );
    }
}

#[test]
fn all_encodings_and_line_forms_read_alike() {
    let expected = [
        0.07, 0.0, 1.2, 123.45, 0.0, 0.0, 0.0, 0.0, 0.01, NAN, 0.02, 0.03, NAN, NAN, NAN, NAN,
    ];
    for form in forms(&rain()) {
        let file = read(form);
        assert_values(&file.series[0], &expected);
        assert_eq!(file.series[0].header().name, "Mühlbach Süd");
        assert_eq!(file.series[0].header().height, Some(155.0));
        assert_eq!(file.warnings.len(), 1, "only the day without a record");
    }
}

#[test]
fn a_series_can_be_read_from_any_index() {
    let series = &read(rain()).series[0];
    let all: Vec<u64> = series.to_vec().into_iter().map(f64::to_bits).collect();
    for first in 0..=all.len() {
        assert!(
            series
                .values_from(first)
                .map(f64::to_bits)
                .eq(all[first..].iter().copied())
        );
    }
}
