//! Small files that claim much.

use crate::samples::*;

fn two_records(first_year: i32, last_year: i32) -> String {
    station(
        1,
        "N",
        &[first_year, last_year].map(|year| record([year, 1, 1, 0, 0], 'K', &[1])),
    )
}

fn capped(arguments: &str, input: &str) -> crate::support::Finished {
    let words: Vec<_> = ["reg"]
        .into_iter()
        .chain(arguments.split_whitespace())
        .collect();
    crate::support::capped(env!("CARGO_BIN_EXE_hochwert"), &words, input)
}

#[test]
fn records_8000_years_apart_are_refused() {
    let table = "time,value\n1000-01-01T00:00,1\n1000-01-01T00:01,1\n9000-01-01T00:00,1\n";
    for input in [&two_records(1000, 9000), table] {
        for command in [
            "info -",
            "convert -",
            "convert - --format reg",
            "convert - --format svg",
        ] {
            assert_refused(capped(command, input), "more than the limit of 500 years");
        }
        assert_holds(&capped("check -", input).stdout, ":4:");
    }
}

#[test]
fn a_long_gap_below_the_limit_costs_nothing() {
    let file = two_records(1600, 2099);
    let minutes = (time([2099, 1, 2, 0, 0]).seconds() - time([1600, 1, 1, 0, 0]).seconds()) / 60;
    assert_holds(
        &capped("info -", &file).success(),
        &format!("{minutes}, of which 0 missing"),
    );
    for format in ["reg", "swmm", "svg"] {
        assert!(
            capped(&format!("convert - --format {format}"), &file)
                .success()
                .len()
                < 20_000
        );
    }
    // As plain arrays these would take two terabytes.
    let many = read(file.repeat(1000));
    assert_eq!(many.series[999].len() as i64, minutes);
    assert_eq!(
        many.series[999].values_from(minutes as usize - 1440).next(),
        Some(0.01)
    );
}

#[test]
fn long_lines_and_too_many_stations_are_refused() {
    let long_line = header(5, "N") + &"1".repeat(1 << 20);
    assert_refused(
        capped("convert -", &long_line),
        ":3: error: the line is longer than the limit of 4096",
    );
    let stations = |count| station(720, "N", &[day(1, 'N', &[])]).repeat(count);
    assert_holds(
        &findings(stations(10_001)).last().unwrap().message,
        "limit of 10000 stations",
    );
    assert_refused(
        capped("convert - --format svg", &stations(101)),
        "up to 100 stations",
    );
    let rows: String = (0..10_001)
        .map(|station| format!("{station},2004-02-01,1\n"))
        .collect();
    assert_refused(capped("convert -", &rows), "limit of 10000 stations");
}

#[test]
fn warnings_do_not_pile_up_and_the_closing_ones_stay() {
    let start = time([2004, 1, 1, 0, 0]);
    let unmarked = |index| {
        let [year, month, day] = start.plus_days(index).date();
        record([year, month, day, 0, 0], ' ', &[0, -9999])
    };
    let file = header(720, "N") + &(0..1500).map(unmarked).collect::<String>();
    let warnings = read(&file).warnings;
    assert_holds(&warnings[1000].message, "the file may be cut");
    assert_eq!(warnings[1001].message, "500 more warnings are not listed");
    let shown = reg("convert -", &file).stderr;
    assert_holds(&shown, "the file may be cut");
    assert_eq!(shown.lines().count(), 11);
    assert_eq!(findings(&file).len(), 1501);
}

#[test]
fn the_ends_of_the_calendar_hold() {
    for (year, month, day) in [(1, 1, 1), (9999, 12, 31)] {
        let file = station(720, "N", &[record([year, month, day, 0, 0], 'K', &[1])]);
        for command in ["info -", "convert -", "convert - --format svg"] {
            assert_holds(
                &reg(command, &file).success(),
                &format!("{year:04}-{month:02}-{day:02}"),
            );
        }
    }
    let beyond = station(720, "N", &[record([9999, 12, 31, 12, 0], 'K', &[1])]);
    assert_refused(reg("convert -", beyond), "beyond the year 9999");
}
