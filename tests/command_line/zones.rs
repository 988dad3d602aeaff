//! Rows in several zones or strips, and several points in a row.

use crate::{GK2_TO_UTM, assert_converts, assert_fails, before_and_after, transform};

/// Stuttgart and Dresden. The results are PROJ 9's.
const ADDRESSES: &str = "Nr;zone;ostwert;nordwert\n1;32;513226.166;5401903.910\n\
                         2;33U;411682.676;5656140.353\n";

#[test]
fn a_zone_column_is_obeyed() {
    for source in [
        "EPSG:25832",
        "ETRS89_UTM32",
        "ETRS89_UTM33",
        "+init=epsg:25832",
    ] {
        let finished = transform(
            &format!("--from {source} --to EPSG:4258 --decimals 5"),
            ADDRESSES,
        );
        let rows = "1;32;9.18000;48.77000\n2;33U;13.74000;51.05000\n";
        assert!(finished.success().ends_with(rows));
    }
    let unnamed = transform(
        "--from EPSG:25832 --to EPSG:4258 --decimals 2",
        "33U 411682.676 5656140.353",
    );
    assert_eq!(unnamed.success(), "33U 13.74 51.05");
    for flags in ["", "--columns 3,4", "--zone-column 2"] {
        let same = format!("--from EPSG:25832 --to EPSG:25832 --decimals 3 {flags}");
        let dresden = "2;32U;832166.664;5666081.443\n";
        assert!(transform(&same, ADDRESSES).success().ends_with(dresden));
    }
}

#[test]
fn a_zone_that_contradicts_the_system_is_an_error() {
    let utm = "--from EPSG:25832 --to EPSG:4258";
    for (systems, row, message) in [
        (
            utm,
            "3;513226;5401903",
            "says 3, but the source system is zone 32",
        ),
        (utm, "32H;513226;5401903", "other hemisphere"),
        (utm, "32/33;513226;5401903", "holds \"32/33\""),
        (
            GK2_TO_UTM,
            "3;2490000;5652000",
            "the source system is strip 2",
        ),
        (
            "--from DE_DHDN_3GK --to EPSG:4258",
            "3;2490000;5652000",
            "belongs to strip 2",
        ),
    ] {
        let table = format!("UTM-Zone;Ost;Nord\n{row}");
        assert_fails(&transform(systems, &table), message);
        transform(&format!("{systems} --zone-column none"), &table).success();
    }
    assert_converts("", "Tarifzone;Zone;Ost;Nord\n3;A;{E};{N}");
}

#[test]
fn each_easting_names_its_strip() {
    // Rows of BeTA2007 section 4.2.
    let strips = "Streifen;R;H\n2;2598417.333;5930677.980\n4;4395886.919;5819485.694\n";
    let utm = "Streifen;R;H\n32;399340.60;5928794.18\n32;599474.93;5817502.63\n";
    let systems = "--from DE_DHDN_3GK --to ETRS89_UTM32 --decimals 2";
    assert_eq!(transform(systems, strips).success(), utm);
    let back = transform(&format!("{systems} --inverse"), utm).success();
    assert!(back.contains("\n2;2598417.33;5930677.98\n3;3599"), "{back}");
    assert_fails(&transform(systems, "6490000 5652000"), "2, 3, 4 or 5");
}

#[test]
fn a_row_may_hold_several_points() {
    for (flags, table) in [
        (
            "",
            "Haltung;RW_Anfang;HW_Anfang;RW_Ende;HW_Ende\nH1;{E};{N};{E};{N}\nH2;{E};{N};;\n",
        ),
        ("", "Y1,Y2,X1,X2\n{E},{E},{N},{N}\n"),
        ("", "R_von;H_von;R_bis;H_bis\n{E};{N};{E};{N}\n"),
        ("", "E1 N1 E2 N2\n{E} {N} {E} {N}\n"),
        ("--columns 1,2 --columns 5,4", "{E};{N};3,5;{N};{E}\n"),
    ] {
        assert_converts(flags, table);
    }
    assert_converts("", "X;Y;dX;dY\n{E};{N};0,01;0,02\n");
    for names in [
        "lon;lat;lon_err;lat_err",
        "Lon;Lat;Länge;Breite",
        "x_4326;y_4326;x_4314;y_4314",
    ] {
        let finished = transform(
            "--from EPSG:4326 --to EPSG:3857",
            format!("{names}\n9;48;9;48"),
        );
        assert_fails(&finished, "choose with --columns");
    }
    let late = format!(
        "R1;H1;R2;H2\n{}{{E}};{{N}};{{E}};{{N}}\n",
        "{E};{N};;\n".repeat(300)
    );
    assert_converts("", &late);

    let [half, _] = before_and_after("R1;H1;R2;H2\n{E};{N};{E};5100000\n");
    let finished = transform(GK2_TO_UTM, half);
    assert_fails(&finished, "outside every grid");
    assert_eq!(finished.stdout.matches("ERROR:").count(), 4);
}
