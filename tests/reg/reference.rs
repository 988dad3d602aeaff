//! The files of the reference folder.

use std::path::PathBuf;

use crate::samples::*;

fn reference(name: &str) -> Vec<u8> {
    let folder = PathBuf::from(std::env::var_os("HOCHWERT_REFERENCE").expect("HOCHWERT_REFERENCE"));
    std::fs::read(folder.join("reg").join(name)).unwrap()
}

/// The file's CSV, which must also come out of our REG, and of our REG from that CSV.
fn csv_of(name: &str) -> String {
    let file = reference(name);
    reg("check -", &file).success();
    let csv = reg("convert -", &file).success();
    for source in [&file[..], csv.as_bytes()] {
        let rewritten = reg("convert - --format reg", source).bytes;
        assert!(reg("convert -", rewritten).success() == csv, "{name}");
    }
    csv
}

/// The times of a station, with its values in thousandths.
fn rows<'a>(csv: &'a str, station: &str) -> Vec<(&'a str, Option<i64>)> {
    let cells = csv.lines().map(|row| row.split(',').collect::<Vec<_>>());
    cells
        .filter(|cells| cells[0] == station)
        .map(|cells| (cells[1], cells[2].parse().ok().map(thousandths)))
        .collect()
}

fn thousandths(value: f64) -> i64 {
    (value * 1000.0).round() as i64
}

#[test]
#[ignore = "needs the reference folder in HOCHWERT_REFERENCE"]
fn the_generated_files_match_their_expected_figures() {
    let expected: serde_json::Value = serde_json::from_slice(&reference("expected.json")).unwrap();
    assert_eq!(expected.as_object().unwrap().len(), 8);
    for (name, stations) in expected.as_object().unwrap() {
        let csv = csv_of(name);
        for (station, figures) in stations.as_object().unwrap() {
            let rows = rows(&csv, station);
            let values = || rows.iter().filter_map(|row| row.1);
            let found = serde_json::json!({
                "count": rows.len(),
                "missing": rows.len() - values().count(),
                "first": rows[0].0,
                "last": rows[rows.len() - 1].0,
                "sum": values().sum::<i64>() as f64 / 1000.0,
                "max": values().max().unwrap() as f64 / 1000.0,
                "first_max_at": rows.iter().min_by_key(|row| std::cmp::Reverse(row.1)).unwrap().0,
            });
            assert_eq!(&found, figures, "{name}, {station}");
        }
    }
}

#[test]
#[ignore = "needs the reference folder in HOCHWERT_REFERENCE"]
fn the_real_files_have_their_known_totals() {
    for (name, station, total) in [
        ("hystem-extran.reg", "TUD", 8980),
        ("smusi-regen475.reg", "RR01", 375_187),
    ] {
        let csv = csv_of(name);
        assert_eq!(
            rows(&csv, station)
                .iter()
                .map(|row| row.1.unwrap())
                .sum::<i64>(),
            total
        );
    }
}
