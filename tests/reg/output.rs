//! Periods, rounding, endings, and the form of REG that other programs read.

use crate::samples::*;
use crate::support::{hochwert, run};

#[test]
fn a_period_cuts_every_output() {
    let period = "--from 2004-02-25T12:00 --to 2004-02-27T06:00";
    let csv = reg(&format!("convert - {period}"), rain()).success();
    let rows = Vec::from_iter(csv.lines());
    assert_eq!(
        (rows[1], rows[7], rows.len()),
        (
            "TEST,2004-02-25T12:00:00,1.20",
            "TEST,2004-02-27T00:00:00,0.01",
            8
        )
    );
    assert_holds(
        &reg(&format!("info - {period}"), rain()).success(),
        "7, of which 0 missing",
    );
    assert_eq!(
        total_of(" --from 25.02.2004 --to 25.02.2004", rain()),
        "124.72"
    );
    assert!(
        !reg(&format!("convert - --format swmm {period}"), rain())
            .stderr
            .contains("missing value")
    );

    let written = reg(&format!("convert - --format reg {period}"), rain()).bytes;
    assert_values(
        &read(written).series[0],
        &[
            NAN, NAN, 1.2, 123.45, 0.0, 0.0, 0.0, 0.0, 0.01, NAN, NAN, NAN,
        ],
    );
    assert_refused(reg("convert - --from 2005-01-01", rain()), "no interval");
    assert_refused(
        reg("convert - --from 2005-01-01 --to 2004-01-01", rain()),
        "must lie after",
    );
}

#[test]
fn a_period_may_lie_in_a_long_dry_spell() {
    let years = [2000, 2010].map(|year| record([year, 1, 1, 0, 0], 'K', &[1]));
    let info = reg(
        "info - --from 2004-02-27T12:00 --to 2004-03-02",
        station(60, "N", &years),
    );
    assert_holds(
        &info.success(),
        "2004-02-27T12:00:00 to 2004-03-02T23:00:00",
    );
}

#[test]
fn one_storm_fills_the_picture() {
    let storm = station(5, "N", &[record([2021, 7, 3, 14, 0], 'K', &[50])]);
    let svg = reg(
        "convert - --format svg --from 2021-07-03T14:10 --to 2021-07-03T15:00",
        storm,
    )
    .success();
    for text in [
        "total 5.00 mm",
        "per 5 min",
        ">14:10<",
        ">14:55<",
        "0 % missing",
    ] {
        assert_holds(&svg, text);
    }
}

#[test]
fn rounding_reports_both_totals() {
    let drizzle = station(5, "N", &[day(1, 'K', &[4])]);
    let rounded = reg("convert - --format reg --power-of-ten -1 --round", drizzle);
    assert_holds(&rounded.stderr, "0.48 mm before rounding and 0.0 mm after");
}

#[test]
fn an_ending_that_names_no_format_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for (name, advice) in [("a.md", "--format reg"), ("a.xlsx", "named .csv")] {
        let path = folder.path().join(name);
        assert_holds(
            &run(
                hochwert().args(["reg", "convert", "-", "-o"]).arg(&path),
                rain(),
            )
            .stderr,
            advice,
        );
        assert!(std::fs::read(path).unwrap().starts_with(b"station,"));
    }
}

#[test]
fn the_plain_form_is_what_kalypso_and_bluem_read() {
    let gappy = [&[-9999], &[3; 11][..]].concat();
    let records = [
        day(1, 'K', &[5]),
        day(3, 'S', &gappy),
        day(4, 'A', &[]),
        day(5, 'N', &[]),
    ];
    let file = station(120, "N", &records).replace("   -2", "   -1");
    let converted = reg("convert - --format plain-reg --rename 691", &file);
    assert_holds(&converted.stderr, "writes 0 for 1 missing value");
    let lines = Vec::from_iter(converted.stdout.lines());
    assert!(
        lines[..5]
            .iter()
            .all(|line| line.starts_with("00691 0 0   0"))
    );
    assert_eq!((&lines[1][25..30], &lines[1][58..63]), ("   -2", "    3"));
    assert_eq!(
        lines[5..],
        [
            format!("0069101022004000000 {}", "   50".repeat(12)),
            format!("0069102022004000000 {}", "    0".repeat(12)),
            format!("0069103022004000000     0{}", "   30".repeat(11)),
            "0069104022004000000A ".into(),
            format!("0069105022004000000 {}", "    0".repeat(12)),
            "0069100009999000000E ".into(),
        ]
    );
    assert_eq!(findings(&converted.bytes), []);
    for (other, message) in [
        (file.repeat(2), "one station"),
        (rain(), "intervals of"),
        (station(5, "Q", &[]), "rain alone"),
    ] {
        assert_refused(reg("convert - --format plain-reg", other), message);
    }
}
