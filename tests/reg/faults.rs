//! Each fault is found, with its place.

use hochwert::reg::{AbsentDays, File, Reader};
use hochwert::text::Severity::{self, Error, Warning};
use proptest::prelude::*;

use crate::samples::*;
use crate::support::seeded;

/// The check's first finding is this one, and reading fails just if it is an error.
#[track_caller]
fn assert_finds(file: &str, severity: Severity, place: (u64, usize), message: &str) {
    let all = findings(file);
    let finding = all.first().expect("a finding");
    assert_holds(&finding.message, message);
    assert_eq!(
        (finding.severity, (finding.line, finding.column)),
        (severity, place)
    );
    match File::read(file.as_bytes(), AbsentDays::ByKind) {
        Ok(file) => assert_eq!((severity, file.warnings), (Warning, all)),
        Err(error) => assert_eq!((severity, error.to_string()), (Error, finding.to_string())),
    }
}

#[test]
fn faults_of_a_data_record() {
    for (line, severity, column, message) in [
        ("TEST 30 22004 0 0 0N", Error, 6, "no date 2004-02-30"),
        (
            "TEST  2 2200424 0 0K    1",
            Error,
            14,
            "no time of day 24:00:00",
        ),
        (
            "TEST  2 x2004 0 0 0N",
            Error,
            8,
            "the month is not a whole number",
        ),
        ("TEST  1 22004 0 0 0N", Error, 6, "doubled: line 3"),
        ("TEST 31 12004 0 0 0N", Error, 6, "goes backward"),
        (
            "TEST  2 22004 0 7 0K    1",
            Error,
            14,
            "no interval of 720 min",
        ),
        ("TEST  2 2200412 0 0N", Error, 14, "must begin at 00:00"),
        ("TEST  2 22004 0 0 0X", Error, 20, "record kind \"X\""),
        ("TEST  2 22004 0 0 0M    1", Error, 20, "rain cannot"),
        ("TEST  2 220", Error, 12, "cut"),
        ("TEST  2 22004 0 0 0K", Error, 21, "cut"),
        ("TEST  2 22004 0 0 0     1  12", Error, 30, "cut"),
        ("TEST  2 22004 0 0 0     1  12     ", Error, 30, "cut"),
        ("TEST  2 22004 0 0 0     1         ", Error, 26, "cut"),
        ("TEST  2 22004 0 0 0          1", Error, 21, "blank"),
        (
            "TEST  2 22004 0 0 0    1     1",
            Error,
            21,
            "must end in column 25",
        ),
        (
            "TEST  2 22004 0 0 0     1  1.5",
            Error,
            26,
            "not a whole number",
        ),
        (
            "TEST  2 22004 0 0 0     1*****",
            Error,
            26,
            "not a whole number",
        ),
        (
            "TEST  2 22004 0 0 0     1    2    3",
            Error,
            31,
            "should end after column 30",
        ),
        ("TEST  2 22004 0 0 0N    1", Error, 21, "should end"),
        ("WEST  2 22004 0 0 0N", Error, 1, "station changes"),
        (
            "TEST  0 0   0 3 0 0 late",
            Error,
            1,
            "header record cannot stand here",
        ),
        ("TEST  2 22004 0 0 0     1    2    0", Warning, 31, "filler"),
        (
            "TEST  2 22004 0 0 0     1-9999",
            Warning,
            20,
            "not marked S",
        ),
        ("TEST  2 22004 0 0 0     1 -999", Warning, 26, "negative"),
        ("TEST  2 2200412 0 0K    1", Warning, 14, "raster"),
    ] {
        let file = station(720, "N", &[day(1, 'N', &[]), format!("{line}\n")]);
        assert_finds(&file, severity, (4, column), message);
    }
}

#[test]
fn faults_of_daily_values() {
    let file = |line| station(1440, "N", &[line]).replace("-2              ", "-2 1 22004 7 0 0");
    assert_finds(
        &file(day(2, ' ', &[0; 10])),
        Error,
        (3, 6),
        "day 1, 11 or 21",
    );
    assert_finds(
        &file(day(1, 'N', &[])),
        Error,
        (3, 20),
        "only the record kinds",
    );
    assert_finds(&file(day(21, ' ', &[0; 8])), Error, (3, 61), "cut");
    assert_finds(&file(day(21, ' ', &[1; 10])), Error, (3, 66), "should end");
    assert_finds(
        &station(1440, "N", &[day(1, ' ', &[0; 10])]),
        Warning,
        (2, 31),
        "reading time",
    );
}

#[test]
fn faults_of_the_header() {
    for (right, wrong, severity, place, message) in [
        ("  720", "    7", Error, (2, 21), "7 minutes is no interval"),
        ("   -2", "  -99", Error, (2, 26), "outside -9 to 9"),
        ("   -2", "     ", Error, (2, 26), "power of ten is blank"),
        (
            "-2        ",
            "-231 22004",
            Error,
            (2, 31),
            "no date 2004-02-31",
        ),
        (
            "    0N    ",
            "    0T    ",
            Error,
            (2, 64),
            "none of N, Q and WST",
        ),
        ("    0N    ", "   10N    ", Error, (2, 59), "outside 0 to 9"),
        (
            "0 2 0 0",
            "0 3 0 0",
            Error,
            (2, 1),
            "header record 2 must follow",
        ),
        (
            "    0N    ",
            "    3N    ",
            Warning,
            (2, 59),
            "given as 3, but is 0",
        ),
        (
            "    0N    ",
            "    0N    mm/h",
            Warning,
            (2, 69),
            "converted from mm/h",
        ),
        (
            "-2        ",
            "-231 12004",
            Warning,
            (2, 31),
            "2004-01-31 as the first day",
        ),
        ("GKK", "UTM", Warning, (1, 51), "neither GKK nor GEO"),
        ("GKK", "   ", Warning, (1, 51), "no system"),
        (
            "3512.297 5308.727 GKK",
            "  8.7500  50.2700 GEO",
            Warning,
            (1, 51),
            "gg.mmss",
        ),
        ("155.00", "  high", Warning, (1, 72), "height"),
    ] {
        let file = station(720, "N", &[day(1, 'N', &[])]).replace(right, wrong);
        assert_finds(&file, severity, place, message);
    }
}

#[test]
fn faults_of_the_whole() {
    let good = station(720, "N", &[day(1, 'N', &[])]);
    assert_finds(
        &good.replace(END, ""),
        Warning,
        (3, 1),
        "the file may be cut",
    );
    assert_finds(
        &(good.replace(END, "") + &good),
        Warning,
        (4, 1),
        "no end record",
    );
    assert_finds(&good.repeat(2), Warning, (5, 1), "begins again");
    assert_finds(&format!("Title\n{good}"), Warning, (1, 1), "title");
    assert_finds(&station(720, "N", &[]), Warning, (2, 0), "no values");
    assert_finds(
        &(good + &day(2, 'N', &[])),
        Error,
        (5, 1),
        "follow the end record",
    );
    assert_finds(
        &day(2, 'N', &[]),
        Error,
        (1, 1),
        "header record 1 is absent",
    );
    assert_finds("\n", Error, (0, 0), "empty");
    assert_finds("Dear reader,\n", Error, (1, 1), "no rain file");
    assert_finds(
        &SMUSI.replace(" 3  3 1968", "31  4 1968"),
        Error,
        (6, 6),
        "no date 1968-04-31",
    );
}

#[test]
fn a_registry_file_is_named() {
    for first_line in ["Windows Registry Editor Version 5.00", "REGEDIT4"] {
        for form in forms(&format!("{first_line}\n\n[HKEY_CURRENT_USER\\Software]\n")) {
            assert_holds(&findings(form)[0].message, "Windows registry file");
        }
    }
}

#[test]
fn the_check_goes_on_and_one_wrong_date_is_one_error() {
    let wrong_year = record([2040, 2, 2, 0, 0], 'N', &[]);
    let records = [
        day(1, 'N', &[]),
        wrong_year,
        day(3, 'N', &[]),
        day(4, 'N', &[]),
        day(5, 'X', &[]),
    ];
    let file = station(7, "N", &records) + &station(720, "N", &records);
    let errors = findings(file)
        .into_iter()
        .filter(|finding| finding.is_error());
    assert_eq!(
        errors.map(|error| error.line).collect::<Vec<_>>(),
        [2, 13, 15]
    );
}

#[test]
fn an_error_of_the_reader_is_final() {
    let file = station(720, "N", &[day(1, 'X', &[]), day(2, 'N', &[])]);
    let mut reader = Reader::new(file.as_bytes(), AbsentDays::ByKind);
    reader.next_station().unwrap();
    let error = reader.next_days().unwrap_err().to_string();
    assert_eq!(reader.next_days().unwrap_err().to_string(), error);
    assert_eq!(reader.next_station().unwrap_err().to_string(), error);
}

#[test]
fn a_file_that_is_cut_anywhere_never_passes_in_silence() {
    let file = windows_1252(&station(
        720,
        "N",
        &[day(1, ' ', &[123, 456]), day(2, 'K', &[78])],
    ));
    for length in 0..file.len() - 1 {
        assert_ne!(findings(&file[..length]), [], "cut at {length}");
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_check_and_the_reader_agree_on_damaged_files(
        sample in 0..3_usize,
        changes in prop::collection::vec(
            (any::<prop::sample::Index>(), prop::sample::select(&b" 0129-NKEA\n\xfc"[..])),
            1..4,
        ),
    ) {
        let daily = station(1440, "Q", &[day(11, 'S', &[-9999; 10]), day(21, ' ', &[1; 9])])
            .replace(&format!("-2{:28}", ""), "-215 22004 7 0 025 22004 0 0 0");
        let mut file = windows_1252(&[rain(), SMUSI.into(), daily][sample]);
        for (place, byte) in changes {
            *place.get_mut(&mut file) = byte;
        }
        let first_error = findings(&file).into_iter().find(|finding| finding.is_error());
        let failure = File::read(&file[..], AbsentDays::ByKind).err();
        prop_assert_eq!(failure.map(|e| e.to_string()), first_error.map(|e| e.to_string()));
    }
}
