//! GDAL reads what we write.

use std::process::Command;

use serde_json::Value;

use crate::crs::{TREE, TREE_IN_UTM};
use crate::exports::{AWKWARD_TEXTS, awkward};
use crate::sample::{STREET_COUNTS, street};
use crate::support::run;
use crate::workspace::{Workspace, assert_at, counts, features_of, find};

/// The output of a GDAL program that has nothing to complain of.
#[track_caller]
fn gdal(workspace: &Workspace, command_line: &str) -> String {
    let mut words = command_line.split_whitespace();
    let mut command = Command::new(words.next().unwrap());
    let finished = run(command.args(words).current_dir(workspace.path("")), "");
    assert_eq!(finished.stderr, "", "{command_line}");
    finished.success()
}

fn read_back(workspace: &Workspace, source: &str) -> Vec<Value> {
    features_of(&gdal(
        workspace,
        &format!("ogr2ogr -f GeoJSON /vsistdout/ {source}"),
    ))
}

#[test]
#[ignore = "needs GDAL"]
fn ogrinfo_finds_features_coordinates_and_crs() {
    let workspace = Workspace::with(&street());
    for (file, crs, tree) in [
        ("out.geojson", "ID[\"EPSG\",4326]", "POINT Z (16.33220158"),
        ("out.gpkg", "ID[\"EPSG\",31256]", "POINT Z (5 341005 12.5)"),
        ("out.dxf", "(unknown)", "POINT Z (5 341005 12.5)"),
        ("out.csv", "(unknown)", "POINT Z (5 341005 12.5)"),
    ] {
        workspace
            .mzk(&format!("convert in.mzk -o {file}"))
            .success();
        let report = gdal(&workspace, &format!("ogrinfo -ro -al {file}"));
        assert_eq!(
            report.matches("OGRFeature(").count(),
            STREET_COUNTS.iter().sum::<usize>()
        );
        for part in [crs, tree, "= Bäckerstraße\n", "= Amt <A&B>\n"] {
            assert!(report.contains(part), "{file} lacks {part}");
        }
        let kerb = "LINESTRING Z (-2 341004 12.5,40 341004 12.5)";
        assert!(file == "out.geojson" || report.contains(kerb), "{file}");
    }
}

#[test]
#[ignore = "needs GDAL"]
fn gdal_finds_its_way_back_from_any_crs() {
    let workspace = Workspace::with(&street());
    let helmert = "+towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232";
    for crs in [
        "EPSG:25833",
        "EPSG:4258",
        "EPSG:3857",
        "EPSG:3035",
        "ETRS89_UTM33",
        "+proj=utm +zone=33 +datum=WGS84 +units=km",
        "+proj=lcc +lat_1=49 +lat_2=46 +lat_0=47.5 +lon_0=13d20 +x_0=400000 +datum=WGS84 +units=us-ft",
        "+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80 +towgs84=0,0,0",
        "+proj=robin +datum=WGS84",
        &format!("+proj=tmerc +lon_0=34 +pm=ferro +ellps=bessel {helmert}"),
        &format!("+proj=longlat +ellps=bessel {helmert}"),
    ] {
        for file in ["out.gpkg", "out.geojson"] {
            let arguments = format!("convert in.mzk --code 80 -o {file} --crs");
            workspace.mzk_with(&arguments, &[crs]).success();
            println!("{file} in {crs}");
            let features = read_back(&workspace, &format!("-dim XY -t_srs EPSG:4326 {file}"));
            assert_at(&features[0], &TREE, 1e-7);
        }
    }
}

/// A reader that knows neither EPSG codes nor PROJ.4 strings has only the WKT.
#[test]
#[ignore = "needs GDAL"]
fn the_wkt_of_a_geopackage_stands_by_itself() {
    let workspace = Workspace::with(&street());
    for code in [31256, 31287, 31253, 25833, 3035, 4312] {
        workspace
            .mzk(&format!(
                "convert in.mzk --code 80 -o out.gpkg --crs EPSG:{code}"
            ))
            .success();
        let database = rusqlite::Connection::open(workspace.path("out.gpkg")).unwrap();
        let anonymous = format!(
            "UPDATE gpkg_spatial_ref_sys SET organization = 'NONE',
               definition = replace(definition, ',AUTHORITY[\"EPSG\",\"{code}\"]', '')
             WHERE srs_id = {code} AND definition NOT LIKE '%EXTENSION%'"
        );
        assert_eq!(database.execute(&anonymous, []).unwrap(), 1);
        let features = read_back(&workspace, "-dim XY -t_srs EPSG:32633 out.gpkg");
        assert_at(&features[0], &TREE_IN_UTM, 0.01);
    }
}

#[test]
#[ignore = "needs GDAL"]
fn the_spatial_index_works_and_survives_an_edit() {
    let workspace = Workspace::with(&street());
    workspace.mzk("convert in.mzk -o out.gpkg").success();
    let near_the_tree = "-spat 4 341004.5 6 341006 out.gpkg points";
    assert_eq!(
        counts(&read_back(&workspace, near_the_tree)),
        [0, 1, 0, 0, 0]
    );
    workspace
        .mzk("convert in.mzk -o more.gpkg --code 80")
        .success();
    gdal(&workspace, "ogr2ogr -append -unsetFid out.gpkg more.gpkg");
    assert_eq!(
        counts(&read_back(&workspace, near_the_tree)),
        [0, 2, 0, 0, 0]
    );

    workspace
        .mzk("convert in.mzk -o empty.gpkg --code 99")
        .success();
    assert!(gdal(&workspace, "ogrinfo -ro -al empty.gpkg").contains("Feature Count: 0"));
}

#[test]
#[ignore = "needs GDAL"]
fn gdal_draws_the_dxf_arcs_where_they_belong() {
    let workspace = Workspace::with(&street());
    workspace.mzk("convert in.mzk -o out.dxf").success();
    let features = read_back(&workspace, "out.dxf");
    for (layer, extent) in [
        ("13_26_MAUER", [0.0, 340_986.0, 8.0, 340_992.071]),
        ("39_42_GEBUESCH", [23.0, 341_011.8, 27.0, 341_014.0]),
        (
            "47_79_SITUATIONSLINIE_SAUM",
            [43.0, 340_985.7, 48.0, 340_990.7],
        ),
    ] {
        let points = find(&features, "Layer", layer)["geometry"]["coordinates"]
            .as_array()
            .unwrap();
        let along = |axis: usize| {
            points
                .iter()
                .map(move |point| point[axis].as_f64().unwrap())
        };
        for (side, expected) in extent.into_iter().enumerate() {
            let outermost = along(side % 2).reduce(if side < 2 { f64::min } else { f64::max });
            assert!(
                (outermost.unwrap() - expected).abs() < 0.05,
                "{layer}: {outermost:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs GDAL"]
fn awkward_texts_arrive_intact() {
    let workspace = Workspace::with(&awkward());
    for (file, field) in [
        ("out.geojson", "text"),
        ("out.gpkg", "text"),
        ("out.dxf", "Text"),
    ] {
        workspace
            .mzk(&format!("convert in.mzk --layer 90 -o {file}"))
            .success();
        let features = read_back(&workspace, file);
        let texts: Vec<_> = features
            .iter()
            .map(|f| f["properties"][field].as_str().unwrap())
            .collect();
        // GDAL does not undo the escapes of a DXF TEXT, which the last three need.
        let plain = if file == "out.dxf" {
            3
        } else {
            AWKWARD_TEXTS.len()
        };
        assert_eq!(texts.len(), AWKWARD_TEXTS.len());
        assert_eq!(texts[..plain], AWKWARD_TEXTS[..plain], "{file}");
    }
}
