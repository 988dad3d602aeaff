//! A height stays on the surface that its system names. Helmert results are those of pyproj 3.7.2.

use std::path::Path;

use crate::systems::{BESSEL, GRS80, transform_in, write_geoid, write_grid};

/// Over Bessel's ellipsoid, of 13.2° E, 47.3° N, 500 m in ETRS89.
const MGI_HEIGHT: f64 = 452.514;

/// The height and the warnings.
fn height(folder: &Path, arguments: &str, point: &str) -> (f64, String) {
    let arguments = format!("{arguments} --columns 1,2,3");
    let finished = transform_in(folder, &arguments, &format!("{point}\n"));
    let said = finished.stderr.clone();
    let height = finished
        .success()
        .split_whitespace()
        .nth(2)
        .unwrap()
        .parse();
    (height.unwrap(), said)
}

fn install_austrian_grid(folder: &Path) {
    let datums = [("MGI", BESSEL), ("ETRS89", GRS80)];
    write_grid(&folder.join("AT_GIS_GRID_2021_09_28.gsb"), datums);
}

#[test]
fn installing_a_horizontal_grid_moves_no_height() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let heights = || {
        ["--from 4937 --to 9267", "--from 4258 --to 4312"]
            .map(|systems| height(folder, systems, "13.2 47.3 500").0)
    };
    assert_eq!(heights(), [MGI_HEIGHT; 2]);
    install_austrian_grid(folder);
    assert_eq!(heights(), [MGI_HEIGHT; 2]);

    let (_, said) = height(
        folder,
        "--from 4937 --to 9267 --accuracy 0.2",
        "13.2 47.3 500",
    );
    assert!(
        said.contains("a grid carries no ellipsoidal heights"),
        "{said}"
    );
}

#[test]
fn a_geoid_over_another_ellipsoid_is_reached_by_a_helmert_step_and_ranks_by_it() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    install_austrian_grid(folder);
    write_geoid(&folder.join("at_bev_GEOID_BESSEL_Oesterreich.tif"), 1.0);
    let systems = "--from 4937 --to 4258+9274";
    assert!((height(folder, systems, "13.2 47.3 500").0 - (MGI_HEIGHT - 1.0)).abs() < 1e-6);
    let too_coarse = transform_in(folder, &format!("{systems} --accuracy 0.1"), "13.2 47.3\n");
    assert!(
        too_coarse.stderr.contains("is good to 0.1 m"),
        "{too_coarse:?}"
    );

    write_geoid(&folder.join("at_bev_GEOID_GRS80_Oesterreich.tif"), 47.0);
    assert_eq!(
        height(folder, systems, "13.2 47.3 500"),
        (453.0, String::new())
    );
    let from_bessel = height(folder, "--from 9267 --to 4312+9274", "13.2 47.3 500");
    assert_eq!(from_bessel, (499.0, String::new()));
}

#[test]
fn beta2007_keeps_heights_unless_a_system_calls_them_ellipsoidal() {
    let folder = tempfile::tempdir().unwrap();
    let heights = ["4258", "4937"].map(|source| {
        height(
            folder.path(),
            &format!("--from {source} --to 4314"),
            "9 50 500",
        )
        .0
    });
    assert_eq!(heights[0], 500.0);
    // DHDN's Helmert sets differ by decimetres.
    assert!((heights[1] - 450.744).abs() < 0.2, "{heights:?}");
}

#[test]
fn the_swiss_geoids_serve_and_the_german_one_raises_no_alarm() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write_geoid(&folder.join("ch_swisstopo_chgeo2004_ETRS89_LN02.tif"), 50.0);
    write_geoid(&folder.join("de_bkg_gcg2016.tif"), 48.0);
    assert_eq!(
        height(folder, "--from 4937 --to 2056+5728", "8 47 500").0,
        450.0
    );
    let there = height(folder, "--from 4979 --to 25832+7837", "9 50 500");
    assert_eq!(there, (452.0, String::new()));
    let back = height(folder, "--from 4314+7837 --to 4937", "9 50 452");
    assert_eq!(back, (500.0, String::new()));
}

#[test]
fn a_definitions_own_helmert_step_leaves_a_height_system_alone() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write_geoid(&folder.join("egm96_15.gtx"), 47.0);
    for (file, heights) in [("local.prj", "Harbour gauge"), ("egm.prj", "EGM96 geoid")] {
        let text = format!(
            r#"COMPD_CS["Own",GEOGCS["Own",DATUM["Own",SPHEROID["Bessel 1841",6377397.155,299.1528128],
            TOWGS84[600,70,420,0,0,0,0]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],
            VERT_CS["{heights}",VERT_DATUM["{heights}",2005],UNIT["metre",1]]]"#
        );
        std::fs::write(folder.join(file), text).unwrap();
    }
    let (unchanged, said) = height(folder, "--from local.prj --to 4979", "9 50 100");
    assert!(
        unchanged == 100.0 && said.contains("heights stay unchanged"),
        "{said}"
    );
    assert_eq!(
        height(folder, "--from egm.prj --to 4979", "9 50 100").0,
        147.0
    );
    assert_eq!(
        height(folder, "--from 4979 --to egm.prj", "9 50 147").0,
        100.0
    );
}

#[test]
fn a_turn_of_the_meridians_carries_heights() {
    let folder = tempfile::tempdir().unwrap();
    // From MGI, Serbia is reached by such a turn and then by the Helmert step of MGI 1901.
    let [turned, direct] = ["4312", "3906"].map(|source| {
        height(
            folder.path(),
            &format!("--from {source} --to 4258"),
            "20.5 44 500",
        )
        .0
    });
    assert!((turned - direct).abs() < 0.1, "{turned} {direct}");
}
