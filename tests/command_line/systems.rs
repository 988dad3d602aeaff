//! Areas of use, the registry's grids on the search path, `--grid`, and `hochwert crs`.

use std::fs;
use std::path::Path;

use crate::support::{self, Finished};
use crate::{assert_fails, hochwert, transform};

pub const BESSEL: f64 = 6_377_397.155;
pub const GRS80: f64 = 6_378_137.0;

/// An NTv2 grid of whole degrees from 10° E to 16° E and 46° N to 49° N. It shifts by 3.6″ to the
/// north, but its western column is filled with zeros.
pub fn write_grid(path: &Path, [(from, from_axis), (to, to_axis)]: [(&str, f64); 2]) {
    let mut bytes = Vec::new();
    let mut record = |key: &str, value: &[u8]| {
        bytes.extend(format!("{key:8}").bytes().chain(value.iter().copied()));
    };
    let (count, text) = (
        |it: u64| it.to_le_bytes(),
        |it: &str| format!("{it:8}").into_bytes(),
    );
    for (key, value) in [("NUM_OREC", 11), ("NUM_SREC", 11), ("NUM_FILE", 1)] {
        record(key, &count(value));
    }
    for (key, value) in [
        ("GS_TYPE", "SECONDS"),
        ("VERSION", ""),
        ("SYSTEM_F", from),
        ("SYSTEM_T", to),
    ] {
        record(key, &text(value));
    }
    for (key, axis) in [
        ("MAJOR_F", from_axis),
        ("MINOR_F", from_axis),
        ("MAJOR_T", to_axis),
        ("MINOR_T", to_axis),
    ] {
        record(key, &axis.to_le_bytes());
    }
    for (key, value) in [
        ("SUB_NAME", "ALL"),
        ("PARENT", "NONE"),
        ("CREATED", ""),
        ("UPDATED", ""),
    ] {
        record(key, &text(value));
    }
    let keys = ["S_LAT", "N_LAT", "E_LONG", "W_LONG", "LAT_INC", "LONG_INC"];
    for (key, degrees) in keys.into_iter().zip([46.0, 49.0, -16.0, -10.0, 1.0, 1.0]) {
        record(key, &(degrees * 3600_f64).to_le_bytes());
    }
    record("GS_COUNT", &count(28));
    for node in 0..28 {
        let north: f32 = if node % 7 == 6 { 0.0 } else { 3.6 };
        bytes.extend(
            [north, 0.0, 0.0, 0.0]
                .into_iter()
                .flat_map(f32::to_le_bytes),
        );
    }
    fs::write(path, bytes).unwrap();
}

/// A GTX grid that has one height from 5° E to 15° E and 45° N to 55° N.
pub fn write_geoid(path: &Path, metres: f32) {
    let header = [45_f64, 5.0, 10.0, 10.0]
        .into_iter()
        .flat_map(f64::to_be_bytes);
    let size = [2_u32; 2].into_iter().flat_map(u32::to_be_bytes);
    let nodes = [metres; 4].into_iter().flat_map(f32::to_be_bytes);
    fs::write(path, Vec::from_iter(header.chain(size).chain(nodes))).unwrap();
}

/// With `folder` as the current folder and on the search path. `~` is a blank within an argument.
pub fn transform_in(folder: &Path, arguments: &str, input: &str) -> Finished {
    let mut command = support::hochwert();
    command.current_dir(folder).env("PROJ_LIB", folder);
    let arguments = arguments.split(' ').map(|it| it.replace('~', " "));
    support::run(
        command
            .args(["transform", "--decimals", "3"])
            .args(arguments),
        input,
    )
}

#[track_caller]
pub fn assert_gives(finished: Finished, output: &str, warning: &str) {
    let said = finished.stderr.clone();
    assert_eq!(finished.success(), output, "{said}");
    assert!(said.contains(warning), "{said}");
}

#[test]
fn an_installed_grid_is_taken_and_leaving_it_is_announced() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write_grid(
        &folder.join("at_gis_grid.GSB"),
        [("MGI", BESSEL), ("ETRS89", GRS80)],
    );
    let flags = "--from 4312 --to 4258";
    let inside = transform_in(folder, flags, "14 47\n");
    assert!(
        !inside.stderr.contains("outside the grid"),
        "{}",
        inside.stderr
    );
    assert_eq!(inside.success(), "14.000 47.001\n");
    // Beyond the grid, and beside its zero fill, the Helmert set serves.
    for (point, result) in [
        ("16.37 48.2", "16.369 48.200"),
        ("10.5 47", "10.500 46.999"),
    ] {
        let finished = transform_in(folder, flags, &format!("14 47\n{point}\n"));
        let warning = "warning: points outside the grid of MGI to ETRS89 (5)";
        assert_gives(finished, &format!("14.000 47.001\n{result}\n"), warning);
    }
    // It also serves for WGS 84, but is no detour from ETRS89 to that.
    for (source, result) in [("4312", "13.000 48.001\n"), ("4258", "13.000 48.000\n")] {
        let finished = transform_in(folder, &format!("--from {source} --to 4326"), "13 48\n");
        assert_eq!(finished.success(), result);
    }
    let strict = transform_in(folder, &format!("{flags} --accuracy 0.2"), "16.37 48.2\n");
    assert_fails(&strict, "outside every grid");

    fs::write(folder.join("at_gis_grid.GSB"), "damaged").unwrap();
    assert_fails(&transform_in(folder, flags, "14 47\n"), "at_gis_grid.GSB");
}

#[test]
fn a_grid_of_ones_own_is_turned_by_its_header() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write_grid(
        &folder.join("state.gsb"),
        [("DHDN90", BESSEL), ("ETRS89", GRS80)],
    );
    let run = |systems, input| transform_in(folder, &format!("{systems} --grid state.gsb"), input);
    assert_eq!(
        run("--from 4314 --to 4326", "12 48\n").success(),
        "12.000 48.001\n"
    );
    assert_eq!(
        run("--from 4258 --to 4314", "12 48\n").success(),
        "12.000 47.999\n"
    );
    assert_fails(
        &run("--from 4314 --to 4258", "12 52\n"),
        "outside every grid",
    );
    assert_fails(
        &run("--from 4230 --to 4258", "12 48\n"),
        "leads from DHDN90 to ETRS89",
    );
}

#[test]
fn nadgrids_warns_of_a_zero_fill_and_of_another_target_datum() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write_grid(&folder.join("a.gsb"), [("MGI", BESSEL), ("ETRS89", GRS80)]);
    write_grid(
        &folder.join("b.gsb"),
        [("CH1903", BESSEL), ("CH1903+", BESSEL)],
    );
    let run = |grid, target, input| {
        let source = format!("+proj=longlat~+ellps=bessel~+nadgrids={grid}");
        transform_in(folder, &format!("--from {source} --to {target}"), input)
    };
    assert_eq!(run("a.gsb", "4326", "12 48\n").stderr, "");
    assert_gives(
        run("a.gsb", "4326", "10 48\n"),
        "10.000 48.000\n",
        "filled with zeros",
    );
    assert_gives(
        run("b.gsb", "4326", "12 48\n"),
        "12.000 48.001\n",
        "ends on CH1903+",
    );
    let recipe = run(
        "b.gsb",
        "+proj=longlat~+ellps=bessel~+nadgrids=@null",
        "12 48\n",
    );
    assert_eq!(recipe.stderr, "");
}

#[test]
fn heights_go_through_the_geoid_that_the_registry_names() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write_geoid(&folder.join("de_bkg_gcg2016.tif"), 48.0);
    write_geoid(&folder.join("egm96_15.gtx"), 47.0);
    write_geoid(&folder.join("own.gtx"), 40.0);
    for (systems, height) in [
        ("--from 4937 --to 4258+7837", "252.000"),
        ("--from 4258+7837 --to 4979", "348.000"),
        ("--from 4258+7837 --to 4326+5773", "301.000"),
        ("--from 4937 --to 4258+5783 --grid own.gtx", "260.000"),
    ] {
        let finished = transform_in(folder, &format!("{systems} --columns 1,2,3"), "9 50 300\n");
        assert_eq!(
            finished.success(),
            format!("9.000 50.000 {height}\n"),
            "{systems}"
        );
    }
}

#[test]
fn areas_of_use_catch_slips() {
    for (systems, input, message) in [
        ("4326 --to 2056", "46.95 7.44\n", "look swapped"),
        ("21781 --to 4326", "247156.7 683186.2\n", "look swapped"),
        ("2154 --to 4326", "6862000 652000\n", "look swapped"),
        ("31256 --to 4312", "341289.389 2814.281\n", "look swapped"),
        (
            "2056 --to 4326",
            "683186.286 247156.744\n",
            "the area of use of CH1903+ / LV95",
        ),
        ("4326 --to 2154", "-100 40\n", "km outside France"),
    ] {
        assert_fails(&transform(&format!("--from {systems}"), input), message);
        let allowed = transform(&format!("--from {systems} --allow-distant"), input);
        assert_eq!(allowed.code, Some(0), "{allowed:?}");
    }
    let germany = "5.87 51.05\n15.04 51.27\n8.42 55.06\n10.18 47.27\n";
    let in_zone_32 = transform("--from 4258 --to 25832", germany);
    assert_eq!(in_zone_32.stderr, "");
    assert_eq!(
        transform("--from 25832 --to 4326", in_zone_32.success()).stderr,
        ""
    );
    assert!(
        transform("--from 4258 --to 2056", "13.4 52.5\n")
            .stderr
            .contains("warning: points lie up to")
    );

    let surveyors = transform(
        "--from 21781 --to 21782 --decimals 0",
        "Nr;X;Y\n1;247156;683186\n",
    );
    assert_eq!(surveyors.success(), "Nr;X;Y\n1;47156;83186\n");
}

#[test]
fn systems_are_found_and_described() {
    let first = |arguments| {
        hochwert(arguments, "")
            .success()
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    assert!(first("crs dhdn Gauß-Krüger zone 4").starts_with("EPSG:5678 "));
    for words in [
        "utm32 etrs89",
        "etrs89 UTM32N",
        "Deutschland etrs89 utm32",
        "utm32",
    ] {
        let found = hochwert(&format!("crs {words}"), "").success();
        assert!(
            found.contains("EPSG:25832 ") && !found.contains("EPSG:25833 "),
            "{words}"
        );
    }
    for (words, code) in [
        ("dhdn gk3", 31467),
        ("Österreich gk east", 31256),
        ("oesterreich lambert", 31287),
        ("Schweiz", 2056),
        ("Großbritannien grid", 27700),
        ("vereinigte staaten albers", 5070),
    ] {
        let found = hochwert(&format!("crs {words}"), "").success();
        assert!(found.contains(&format!("EPSG:{code} ")), "{words}");
    }
    assert!(first("crs Island").contains("Iceland"));
    assert!(first("crs lv95").starts_with("EPSG:2056 "));
    assert!(first("crs MGI GK --at 16.37,48.21").contains("Austria GK"));
    assert!(first("crs nad83 utm --at -100,40").contains("zone 14N"));
    assert_fails(
        &hochwert("crs lv95 --at 16.37,48.21", ""),
        "no system matches",
    );
    assert_eq!(hochwert("crs --at 48,95", "").code, Some(2));
    for (code, part) in [
        ("31467", "Deutsches Hauptdreiecksnetz"),
        ("31463", "use EPSG:31467"),
        ("EPSG:7837", "DHHN2016 height"),
        ("25832+7837", "Heights:     DHHN2016"),
    ] {
        assert!(
            hochwert(&format!("crs {code}"), "")
                .success()
                .contains(part),
            "{code}"
        );
    }
    let explained = hochwert("explain --from EPSG:31256 --to EPSG:25833", "").success();
    for part in [
        "MGI to ETRS89 (1) [EPSG:1619, accuracy 1.5 m]",
        "0.15 m] for Austria: needs AT_GIS_GRID.gsb",
    ] {
        assert!(explained.contains(part), "{explained}");
    }
}
