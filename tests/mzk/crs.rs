//! Other coordinate systems. Expected values are from PROJ 9.1.1's `cs2cs`.

use serde_json::Value;

use crate::sample::street;
use crate::workspace::{Workspace, assert_at, features_of, find};

/// The tree at (5, 341005) by the Helmert shift.
pub const TREE: [f64; 2] = [16.332_201_58, 48.207_447_36];
pub const TREE_IN_UTM: [f64; 2] = [598976.2044, 5340215.5195];

#[test]
fn geojson_is_wgs84_and_says_how() {
    let finished = Workspace::with(&street()).mzk("convert in.mzk");
    assert!(finished.stderr.contains("datum shift: Helmert"));
    let collection: Value = serde_json::from_str(&finished.stdout).unwrap();
    assert!(collection.get("crs").is_none());
    let features = features_of(&finished.success());
    assert_at(
        find(&features, "label", "Baum"),
        &[TREE[0], TREE[1], 12.5],
        1e-8,
    );
    assert_eq!(
        find(&features, "text", "Amt <A&B>")["properties"]["angle"],
        359.5
    );
}

#[test]
fn directions_turn_with_the_crs() {
    let workspace = Workspace::with(&street());
    for crs in [
        "EPSG:25833",
        "ETRS89_UTM33",
        "+init=epsg:25833",
        "+proj=utm +zone=33 +datum=WGS84",
    ] {
        let features = features_of(&workspace.mzk_with("convert in.mzk --crs", &[crs]).success());
        assert_at(find(&features, "label", "Baum"), &TREE_IN_UTM, 0.001);
        // The meridian convergence of zone 33 is 1.332° sin 48.2° here.
        let angle = &find(&features, "text", "Bäckerstraße")["properties"]["angle"];
        assert!((angle.as_f64().unwrap() - 0.993).abs() < 0.01, "{angle}");
    }
}

#[test]
fn a_crs_on_the_same_datum_needs_no_shift() {
    for (code, tree) in [(31259, [750_005.0, 341_005.0]), (31283, [5.0, 5_341_005.0])] {
        let finished = Workspace::with(&street()).mzk(&format!("convert in.mzk --crs EPSG:{code}"));
        assert!(finished.stderr.contains("datum shift: none"));
        let features = features_of(&finished.success());
        assert_at(find(&features, "label", "Baum"), &tree, 0.0001);
    }
}

#[test]
fn a_crs_without_a_datum_is_warned_of() {
    let finished = Workspace::with(&street())
        .mzk_with("convert in.mzk --crs", &["+proj=utm +zone=33 +ellps=GRS80"]);
    assert!(finished.stderr.contains("warning: ") && finished.stderr.contains("no datum"));
    assert!(finished.stderr.contains("datum shift: none"));
}

#[test]
fn a_wrong_crs_or_grid_is_refused() {
    let workspace = Workspace::with(&street());
    for (options, reason) in [
        ("--crs EPSG:1", "1"),
        ("--crs EPSG:4978", "geocentric"),
        ("--grid absent.gsb", "absent.gsb"),
        ("--grid in.mzk", "in.mzk"),
        // Vienna lies outside the German grid.
        ("--crs DE_DHDN_3GK4", "in.mzk:1:"),
    ] {
        let refusal = workspace.mzk(&format!("convert in.mzk -o out.geojson {options}"));
        assert!(
            refusal.code == Some(1) && refusal.stderr.contains(reason),
            "{refusal:?}"
        );
        assert_eq!(workspace.file_count(), 1);
    }
}
