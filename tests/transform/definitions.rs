//! The parameter language: what it means, what it refuses, and what it warns of.

use hochwert::{Crs, Transformer};

use crate::{assert_near, transformer};

const WGS84: &str = "+proj=latlong +datum=WGS84";
const UTM: &str = "+proj=utm +zone=32 +datum=WGS84";

#[test]
fn units_axes_and_meridians_restate_a_point() {
    let point = [10.0, 50.0, 100.0];
    let [x, y, z] = transformer(WGS84, UTM).forward(point).unwrap();
    for (target, expected) in [
        (format!("{UTM} +units=km"), [x / 1e3, y / 1e3, z / 1e3]),
        (
            format!("{UTM} +to_meter=1/3 +vunits=ft"),
            [x * 3.0, y * 3.0, z / 0.3048],
        ),
        (format!("{UTM} +axis=neu"), [y, x, z]),
        (format!("{UTM} +axis=dws"), [-z, -x, -y]),
        (format!("{UTM} +south"), [x, y + 1e7, z]),
        ("+proj=utm +lon_0=7 +datum=WGS84".into(), [x, y, z]),
        ("proj=utm zone=32U datum=WGS84".into(), [x, y, z]),
        (
            format!("{WGS84} +pm=ferro"),
            [10.0 + 17.0 + 40.0 / 60.0, 50.0, 100.0],
        ),
        (format!("{WGS84} +pm=2d30'E +axis=nwu"), [50.0, -7.5, 100.0]),
        (format!("{WGS84} +lon_wrap=360"), [370.0, 50.0, 100.0]),
    ] {
        let job = transformer(WGS84, &target);
        assert_near(job.forward(point).unwrap(), &expected, 1e-8);
        if !target.contains("lon_wrap") {
            assert_near(job.inverse(expected).unwrap(), &point, 1e-10);
        }
    }
}

#[test]
fn over_lets_longitudes_run_on() {
    let [x, y, _] = transformer(WGS84, "+proj=utm +zone=60 +datum=WGS84")
        .forward([181.0, 0.0, 0.0])
        .unwrap();
    for (flag, longitude) in [("", -179.0), ("+over", 181.0)] {
        let back = transformer(&format!("+proj=utm +zone=60 +datum=WGS84 {flag}"), WGS84);
        assert_near(back.forward([x, y, 0.0]).unwrap(), &[longitude, 0.0], 1e-11);
    }
}

/// Moritz, "Geodetic Reference System 1980", prints these radii. PROJ.4's series for them,
/// which we keep, leave out a term of 0.4 mm.
#[test]
fn spheres_derive_from_the_ellipsoid() {
    let (a, b) = (6378137.0, 6356752.3141);
    for (option, radius) in [
        ("+R_A", 6371007.1810),
        ("+R_V", 6371000.7900),
        ("+R_a", (a + b) / 2.0),
        ("+R_lat_g=90", 6399593.6259),
        ("+R=7", 7.0),
    ] {
        let job = transformer(
            "+proj=latlong",
            &format!("+proj=geocent +ellps=GRS80 {option}"),
        );
        assert_near(job.forward([0.0; 3]).unwrap(), &[radius, 0.0, 0.0], 5e-4);
    }
}

#[test]
fn bad_definitions_name_their_parameter() {
    for (definition, number, named) in [
        ("+proj=tmerc +x_0=2.500.000", -16, "+x_0=2.500.000"),
        ("+proj=tmerc +k=0,9996", -16, "+k=0,9996"),
        ("+proj=tmerc +lon_0=9 k=1", -16, "+lon_0=9 k=1"),
        ("+proj=tmerc +towgs84=598,1,73,7,418,2", -16, "+towgs84"),
        ("+proj=tmerc +to_meter=1/0", -16, "+to_meter"),
        ("+proj=tmerc +lat_0=100", -14, "+lat_0=100"),
        ("+proj=tmerc +axis=eeu", -47, "+axis=eeu"),
        ("+proj=tmerc +a=1 +b=2", -12, "+b=2"),
        ("+proj=tmerc +a=1 +e=1", -6, "+e=1"),
        ("+proj=utm +zone=32S", -35, "+south"),
        ("+proj=mercator", -5, "+proj=mercator"),
        ("+init=absent-file:1", 2, "absent-file was not found"),
        ("EPSG:1", -2, "EPSG:1 "),
        ("DE_DHDN_3GK6", -44, "DE_DHDN_3GK5"),
    ] {
        let error = Crs::new(definition).unwrap_err();
        assert!(
            error.number() == number && error.to_string().contains(named),
            "{definition}: {error:?}"
        );
    }
}

#[test]
fn an_absent_grid_names_the_places_searched() {
    let error = Transformer::new("+proj=latlong +nadgrids=./absent.gsb", WGS84).unwrap_err();
    let place = std::env::current_dir().unwrap().join("absent.gsb");
    assert!(
        error.number() == -38 && error.to_string().contains(place.to_str().unwrap()),
        "{error}"
    );
}

#[test]
fn shifts_that_would_be_dropped_in_silence_warn() {
    for (source, target, warning) in [
        ("+nadgrid=BETA2007.gsb", WGS84, "did you mean nadgrids?"),
        (
            "+nadgrids=BETA2007.gsb",
            "+proj=latlong +ellps=GRS80",
            "the target names no datum",
        ),
        (
            "+nadgrids=@absent.gsb,@gone.gsb",
            WGS84,
            "@absent.gsb,@gone.gsb",
        ),
        ("", WGS84, "the source names no datum"),
    ] {
        let job = transformer(&format!("+proj=latlong +ellps=bessel {source}"), target);
        assert_near(
            job.forward([9.0, 50.0, 0.0]).unwrap(),
            &[9.0, 50.0, 0.0],
            1e-14,
        );
        assert!(
            job.warnings().iter().any(|text| text.contains(warning)),
            "{:?}",
            job.warnings()
        );
    }
}

#[test]
fn init_files_nest_up_to_a_limit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("systems").display().to_string();
    let text = format!(
        "<base> proj=utm zone=1 <>\n<mine> zone=33 init={path}:base <>\n<loop> init={path}:loop <>\n"
    );
    std::fs::write(&path, text).unwrap();
    let definition = Crs::new(&format!("+init={path}:mine"))
        .unwrap()
        .definition();
    assert!(
        definition.ends_with(":mine +zone=33 +proj=utm +ellps=WGS84"),
        "{definition}"
    );
    assert!(
        Crs::new(&format!("+init={path}:loop"))
            .unwrap_err()
            .to_string()
            .contains("cycle")
    );
}

#[test]
fn the_words_of_a_title_are_no_parameters() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("systems");
    std::fs::write(
        &path,
        "<k> +title=de 30d a 24d south +proj=utm zone=26 +a=7 +rf=300 <>",
    )
    .unwrap();
    let definition = Crs::new(&format!("+init={}:k", path.display()))
        .unwrap()
        .definition();
    assert!(
        definition.ends_with(":k +proj=utm +zone=26 +a=7 +rf=300"),
        "{definition}"
    );
}

#[test]
fn oversized_definitions_are_refused() {
    for padding in [
        " +a".repeat(1000),
        format!(" +title={}", "x".repeat(1 << 16)),
    ] {
        assert!(
            Crs::new(&format!("{WGS84}{padding}"))
                .unwrap_err()
                .to_string()
                .contains("at most")
        );
    }
}

#[test]
fn every_built_in_epsg_code_is_understood() {
    let mut known = 0;
    for code in 0..=u16::MAX {
        match Crs::new(&format!("+init=epsg:{code}")) {
            Ok(_) => known += 1,
            Err(error) => assert_eq!(error.number(), -2, "EPSG:{code}: {error}"),
        }
    }
    // PROJ 4.9.3 has this many.
    assert!(known >= 5439, "{known}");
}
