//! `hochwert verify` and `hochwert explain`.

use crate::{GK2_TO_UTM, assert_fails, hochwert, support};

/// Rows of BeTA2007 section 4.2.
const TEST_DATA: &str = "\
Pkt-Nr.,Lfd-Nr.,Quell-Bezugssystem,Quell-X,Quell-Y,Ziel-Bezugssystem,Ziel-X,Ziel-Y
1,1,DE_DHDN_Lat-Lon,7.483333333333,53.500000000000,ETRS89_Lat-Lon,7.482506019176,53.498461143331
1,2,DE_DHDN_3GK2,2598417.333192,5930677.980308,ETRS89_UTM32,399340.601863,5928794.177992
2,3,DE_DHDN_3GK4,4395886.918912,5819485.694352,ETRS89_UTM32,599474.934169,5817502.626999
";

#[test]
fn the_official_rows_agree_in_each_form() {
    let six_columns = TEST_DATA
        .lines()
        .map(|row| row.splitn(3, ',').last().unwrap());
    for data in [
        TEST_DATA.into(),
        TEST_DATA.replace(',', ";").replace('.', ","),
        TEST_DATA.replace(',', "\t").replace('\n', "\r\n"),
        Vec::from_iter(six_columns).join("\n"),
    ] {
        let report = hochwert("verify - --tolerance 0.00003", data).success();
        assert!(report.starts_with("3 of 3 rows agree"), "{report}");
    }
}

#[test]
fn a_deviation_is_measured_in_metres() {
    let moved = TEST_DATA.replace("399340.601863", "399340.851863");
    let finished = hochwert("verify -", &moved);
    assert_fails(&finished, "line 3: error: the result deviates by");
    assert!((largest_deviation(&finished.stdout) - 250.0).abs() < 0.03);
    assert!(finished.stdout.ends_with("in line 3\n"));
    hochwert("verify - --tolerance 0.3", moved).success();

    // At 53.5° north a degree of longitude has 66.4 km.
    let turned = hochwert("verify -", TEST_DATA.replace("7.482506", "7.482507"));
    assert!((largest_deviation(&turned.stdout) - 66.4).abs() < 0.5);
}

fn largest_deviation(report: &str) -> f64 {
    let (_, rest) = report.split_once("largest deviation: ").unwrap();
    rest.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn what_cannot_be_checked_fails() {
    for (data, message) in [
        (String::new(), "found no row"),
        (
            TEST_DATA.replace("7.483333333333", "x"),
            "line 2: error: column 4",
        ),
        (
            TEST_DATA.replace("3GK4", "3GK9"),
            "line 4: error: source CRS",
        ),
        (
            TEST_DATA.replace(",5928794.177992", ""),
            "line 3: error: the row has 7",
        ),
        (
            TEST_DATA.replace("5930677", "4930677"),
            "outside every grid",
        ),
    ] {
        assert_fails(&hochwert("verify -", data), message);
    }
}

#[test]
#[ignore = "needs the reference folder in HOCHWERT_REFERENCE"]
fn the_official_test_data_agree() {
    let folder = std::env::var_os("HOCHWERT_REFERENCE").expect("HOCHWERT_REFERENCE");
    let file = std::path::Path::new(&folder).join("beta/test-points.csv");
    let mut command = support::hochwert();
    let finished = support::run(
        command.args(["verify", "--tolerance=0.00003"]).arg(file),
        "",
    );
    assert!(finished.success().starts_with("125 of 125 rows"));
}

#[test]
fn explain_shows_definitions_steps_grid_and_warnings() {
    let text = hochwert(&format!("explain {GK2_TO_UTM}"), "").success();
    for part in [
        "+ellps=bessel",
        "+zone=32",
        "3. ",
        "BETA2007.gsb (longitude 5.5",
        "55.3",
    ] {
        assert!(text.contains(part), "{part} in {text}");
    }
    let mut command = support::hochwert();
    command.args([
        "explain",
        "--from=EPSG:2263",
        "--to=+proj=utm +zone=18 +elps=GRS80",
    ]);
    let text = support::run(&mut command, "").success();
    assert!(text.contains("units of 0.3048006"), "{text}");
    assert!(text.contains("Warnings:\n  +elps=GRS80"), "{text}");
    assert_fails(&hochwert("explain --from EPSG:4326 --to UTM", ""), "--to: ");
}
