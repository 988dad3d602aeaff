//! What recorded points cannot show of the projections onto a cylinder, a cone or a plane.

use hochwert::Crs;

use crate::world_and_special::{project, unproject};
use crate::{globe_distance, plane_distance, reference};

#[test]
fn bad_parameters_are_refused_by_name_and_number() {
    for (definition, number, culprit) in [
        ("lcc +lat_1=30 +lat_2=-30", -21, "lat_1"),
        ("aea +lat_1=30 +lat_2=-30", -21, "lat_1"),
        ("leac +lat_1=-90", -21, "lat_1"),
        ("eqdc", -21, "lat_1"),
        ("lcc +lat_1=60 +lat_2=90", -22, "lat_2=90"),
        ("lcc +lat_1=91", -14, "lat_1=91"),
        ("lcc +lat_0=-90", -43, "lat_0"),
        ("bonne", -23, "lat_1"),
        ("merc +lat_ts=90", -24, "lat_ts"),
        ("cea +lat_ts=-100", -24, "lat_ts"),
        ("eqc +lat_ts=90", -24, "lat_ts"),
        ("stere +lat_0=90 +lat_ts=95", -24, "lat_ts"),
        ("ocea +lat_1=5 +lat_2=5", -25, "lat_2"),
        ("nsper", -30, "+h"),
        ("tpers +h=-1", -30, "h=-1"),
        ("geos +h=0", -30, "h=0"),
        ("omerc +lat_0=90 +alpha=10", -32, "lat_0"),
        ("omerc +lat_0=60 +gamma=80", -32, "lat_0"),
        ("lcca", -32, "lat_0"),
        ("ccon", -23, "lat_1"),
        ("col_urban +h_0=1e7", -14, "h_0"),
        ("tmerc +algo=best", -44, "algo=best"),
        ("rouss +lat_0=90", -32, "lat_0"),
        ("omerc +lat_1=20 +lat_2=20 +lon_2=5", -33, "lat_2"),
        ("omerc +lat_1=0 +lat_2=20", -33, "lat_1"),
        ("ups +R=1", -34, "ups"),
        ("euler +lat_1=20", -41, "lat_2"),
        ("imw_p", -41, "lat_1"),
        ("murd1 +lat_1=20 +lat_2=20", -42, "lat_2"),
        ("tissot +lat_1=20 +lat_2=-20", -42, "lat_2"),
        ("pconic +lat_1=30 +lat_2=60 +lat_0=-50", -43, "lat_0"),
        ("geos +h=1 +lat_0=5", -46, "lat_0"),
        ("geos +h=1 +sweep=z", -49, "sweep=z"),
        ("airy +lat_b=-90", -14, "lat_b"),
    ] {
        let error = Crs::new(&format!("+proj={definition}")).unwrap_err();
        assert_eq!(error.number(), number, "{definition}: {error}");
        assert!(error.to_string().contains(culprit), "{definition}: {error}");
    }
}

#[test]
fn places_outside_the_domain_fail() {
    for (definition, [longitude, latitude]) in [
        ("merc", [0.0, 90.0]),
        ("cc", [0.0, -90.0]),
        ("lcc", [0.0, -90.0]),
        ("cass", [61.0, 0.0]),
        ("tcc", [90.0, 0.0]),
        ("stere +lat_0=90", [0.0, -90.0]),
        ("laea +lat_0=52", [180.0, -52.0]),
        ("aeqd +R=1", [180.0, 0.0]),
        ("gnom", [90.0, 0.0]),
        ("ortho", [91.0, 0.0]),
        ("airy +no_cut +lat_b=-80", [130.0, 0.0]),
        ("geos +h=35785831 +R=6371000", [82.0, 0.0]),
        ("tpers +h=9000000 +tilt=80", [0.0, -40.0]),
        ("nzmg", [173.0, 40.0]),
    ] {
        let transformer = reference::transformer(&format!("+proj={definition}"));
        let result = transformer.forward([longitude, latitude, 0.0]);
        assert!(result.is_err(), "{definition}: {result:?}");
    }
}

#[test]
fn only_over_carries_a_cone_past_the_antimeridian() {
    for definition in [
        "lcc",
        "aea",
        "eqdc +lat_1=20 +lat_2=50",
        "bonne +lat_1=45",
        "poly",
        "rpoly",
    ] {
        let (plain, over) = (
            format!("+proj={definition}"),
            format!("+proj={definition} +over"),
        );
        let point = project(&over, [200.0, 30.0]);
        let [longitude, latitude] = unproject(&over, point).unwrap();
        let error = (longitude - 200.0).hypot(latitude - 30.0);
        assert!(error < 1e-9, "{definition}: {error}");
        assert!(unproject(&plain, point).is_err(), "{definition}");
    }
}

#[test]
fn a_cylinder_repeats_east_and_west() {
    for name in ["merc", "webmerc", "cea", "eqc", "mill"] {
        let (plain, over) = (format!("+proj={name}"), format!("+proj={name} +over"));
        let point = project(&over, [200.0, 30.0]);
        assert!((unproject(&over, point).unwrap()[0] - 200.0).abs() < 1e-9);
        assert!((unproject(&plain, point).unwrap()[0] + 160.0).abs() < 1e-9);
        assert!(unproject(&plain, [1e9, 0.0]).is_err());
    }
}

#[test]
fn an_edge_that_was_rounded_to_centimetres_is_still_on_the_map() {
    for definition in ["+proj=lcc", "+proj=aea", "+proj=poly", "+proj=eqc"] {
        for place in [[180.0, 40.0], [-180.0, -10.0], [0.0, 90.0]] {
            let rounded = project(definition, place).map(|metres| (metres * 100.0).round() / 100.0);
            let back = project(definition, unproject(definition, rounded).unwrap());
            assert!(plane_distance(back, rounded) < 0.01, "{definition}");
        }
    }
}

/// PROJ takes an arcsine at 1 for this azimuth, and is 10 cm off Hungary's grid by rounding alone.
#[test]
fn hotine_due_east_is_the_swiss_projection() {
    let origin = "+lat_0=47.14439372222222 +k=0.99993 +ellps=GRS67";
    let hotine = format!("+proj=omerc +alpha=90 +lonc=19.04857177777778 {origin}");
    let swiss = format!("+proj=somerc +lon_0=19.04857177777778 {origin}");
    let place = [16.6, 46.9];
    let point = project(&swiss, place);
    assert!(plane_distance(project(&hotine, place), point) < 1e-6);
    assert!(globe_distance(unproject(&hotine, point).unwrap(), place) < 1e-6);
}

#[test]
fn the_strip_that_gauss_covers_twice_is_projected() {
    let definition =
        "+proj=omerc +ellps=WGS84 +no_rot +lon_1=-27 +lat_1=70 +lon_2=-38 +lat_2=80 +lat_0=70";
    // From PROJ 9.1.1.
    assert!(
        plane_distance(
            project(definition, [163.0, 89.9]),
            [10055728.17323, 404099.79917]
        ) < 1e-4
    );
}
