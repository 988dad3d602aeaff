//! Points that cannot be where they say, heights, and the flags of inner vertices.

use serde_json::json;

use crate::sample::{NORTH, Sample, street};
use crate::workspace::{Workspace, find};

#[test]
fn a_point_off_its_map_gets_a_warning() {
    let plan = || {
        let mut plan = Sample::at("123456/01");
        plan.set(41, "341020000");
        plan
    };
    for (mut sample, point, message) in [
        (Sample::new(), (0.0, -NORTH), "lies at 0, 0"),
        (Sample::new(), (NORTH, 5.0 - NORTH), "look swapped"),
        (Sample::new(), (0.005, 341.0 - NORTH), "far from Vienna"),
        (
            plan(),
            (54.5, 10.0),
            "2.5 m outside the box of its quasi-nodes (section 3.1)",
        ),
    ] {
        let report = Workspace::with(sample.point(46, "80", point))
            .mzk("check in.mzk")
            .success();
        assert!(report.starts_with("in.mzk:3:32: warning: "), "{report}");
        assert!(
            report.contains(message) && report.contains("1 warning"),
            "{report}"
        );
    }
    // The nodes of a street section enclose nothing.
    for (mut sample, point) in [(plan(), (52.0, 20.0)), (Sample::new(), (900.0, 900.0))] {
        let report = Workspace::with(sample.point(46, "80", point))
            .mzk("check in.mzk")
            .success();
        assert!(report.contains("0 warnings"), "{report}");
    }
}

#[test]
fn geojson_warns_of_its_z_and_can_leave_it_out() {
    let workspace = Workspace::with(&street());
    let warning = "z means an ellipsoidal height";
    assert!(workspace.mzk("convert in.mzk").stderr.contains(warning));
    assert!(
        !workspace
            .mzk("convert in.mzk --no-z")
            .stderr
            .contains(warning)
    );

    let features = workspace.features("--no-z");
    let hydrant = find(&features, "label", "Hydrant");
    assert_eq!(
        hydrant["geometry"]["coordinates"].as_array().unwrap().len(),
        2
    );
    assert_eq!(hydrant["properties"]["height"], -1.234);
    let entrance = find(&features, "opening", "entrance");
    assert_eq!(
        entrance["geometry"]["coordinates"][0]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    assert_eq!(entrance["properties"]["partial_heights"], "12.5 12.5");
}

#[test]
fn the_flags_of_inner_vertices_are_exported() {
    let mut sample = Sample::new();
    let points = [(0.0, 0.0), (5.0, 1.0), (9.0, 0.0), (12.0, 3.0)];
    sample.segment(36, "78", "2340", &points).set_in(5, 22, "1");
    let workspace = Workspace::with(&sample);
    let features = workspace.features("--crs EPSG:31256");
    let line = &find(&features, "kind", "line")["properties"];
    assert_eq!(
        [&line["point_marks"], &line["marked_points"]],
        [&json!("0 0 1 0"), &json!("MULTIPOINT ((9 341000))")]
    );
    for format in ["csv", "dxf", "gpkg"] {
        let exported = workspace
            .mzk(&format!("convert in.mzk --format {format}"))
            .bytes;
        assert!(
            exported.windows(7).any(|bytes| bytes == b"0 0 1 0"),
            "{format}"
        );
    }
}
