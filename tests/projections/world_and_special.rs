//! What recorded points cannot show of the pseudocylindrical, world and special projections.

use std::f64::consts::{PI, SQRT_2};

use hochwert::{Crs, PointError};

use crate::reference::transformer;
use crate::{EARTH_RADIUS, Point, globe_distance, plane_distance};

pub fn project(definition: &str, [longitude, latitude]: Point) -> Point {
    let [x, y, _] = transformer(definition)
        .forward([longitude, latitude, 0.0])
        .unwrap();
    [x, y]
}

pub fn unproject(definition: &str, [x, y]: Point) -> Result<Point, PointError> {
    let [longitude, latitude, _] = transformer(definition).inverse([x, y, 0.0])?;
    Ok([longitude, latitude])
}

#[test]
fn bad_parameters_are_refused_by_name_and_number() {
    for (definition, number, culprit) in [
        ("loxim +lat_1=90", -22, "lat_1"),
        ("lagrng +lat_1=-90", -22, "lat_1"),
        ("wintri +lat_1=91", -22, "lat_1"),
        ("wink2 +lat_1=91", -22, "lat_1"),
        ("wag3 +lat_ts=90", -24, "lat_ts"),
        ("tpeqd +lat_1=5 +lat_2=5", -25, "control points"),
        ("tpeqd +lon_2=180", -25, "control points"),
        ("chamb +lat_1=10", -25, "control points"),
        ("ob_tran", -26, "o_proj"),
        ("hammer +W=0", -27, "W=0"),
        ("hammer +M=0", -27, "M=0"),
        ("lagrng +no_defs +R=1", -27, "+W"),
        ("lsat +lsat=6 +path=1", -28, "lsat=6"),
        ("lsat +lsat=4 +path=234", -29, "path=234"),
        ("misrsom", -29, "path"),
        (
            "ob_tran +o_proj=moll +o_alpha=5 +o_lat_c=90",
            -32,
            "o_lat_c",
        ),
        ("ob_tran +o_proj=moll", -33, "o_lat_p"),
        ("isea +orient=north", -34, "orient"),
        ("isea +mode=square", -34, "mode"),
        ("ob_tran +o_proj=nonesuch +o_lat_p=5", -37, "nonesuch"),
        ("ob_tran +o_proj=ob_tran +o_lat_p=5", -37, "o_proj"),
        ("sch +plat_0=1 +plon_0=2", -37, "phdg_0"),
        ("oea +n=1", -39, "+m"),
        ("gn_sinu +m=1", -39, "+n"),
        ("urmfps +n=1.1", -40, "n=1.1"),
        ("urm5", -40, "+n"),
        ("peirce_q +shape=round", -44, "shape=round"),
        ("fouc_s +n=2", -40, "n=2"),
        ("isea +mode=di +resolution=9999", -44, "resolution"),
        ("rhealpix +south_square=4", -47, "south_square"),
    ] {
        let error = Crs::new(&format!("+proj={definition}")).unwrap_err();
        assert_eq!(error.number(), number, "{definition}");
        assert!(error.to_string().contains(culprit), "{definition}: {error}");
    }
}

#[test]
fn the_outline_takes_rounded_points_and_nothing_beyond() {
    for name in [
        "moll", "eck4", "robin", "igh", "hammer", "wintri", "vandg4", "larr", "gins8",
    ] {
        let definition = format!("+proj={name} +R=6371000");
        for latitude in [-80.0, 0.0, 33.0] {
            let [x, y] = project(&definition, [180.0, latitude]);
            let back = unproject(&definition, [x + 0.005, y]).unwrap();
            assert!(globe_distance(back, [180.0, latitude]) < 0.05, "{name}");
            let beyond = unproject(&definition, [x * 1.000001, y * 1.000001]);
            assert_eq!(beyond, Err(PointError::OutsideMap), "{name} {latitude}");
        }
    }
}

#[test]
fn over_carries_longitudes_past_the_antimeridian() {
    for name in [
        "sinu", "robin", "denoy", "igh", "aitoff", "wintri", "vandg", "healpix",
    ] {
        let definition = format!("+proj={name} +over");
        let back = unproject(&definition, project(&definition, [-200.0, 35.0])).unwrap();
        assert!(plane_distance(back, [-200.0, 35.0]) < 1e-9, "{name}");
    }
}

#[test]
fn mollweide_is_right_beside_the_pole() {
    // With δ = π/2 − θ and the colatitude c, the equation tends to 4δ³/3 = πc²/2.
    let colatitude = 1e-5_f64.to_radians();
    let from_pole = (3.0 * PI * colatitude * colatitude / 8.0).cbrt();
    let [x, _] = project("+proj=moll +R=6371000", [180.0, 90.0 - 1e-5]);
    assert!((x - EARTH_RADIUS * 2.0 * SQRT_2 * from_pole).abs() < 1e-4);
    assert!(project("+proj=moll", [180.0, 90.0])[0].abs() < 1e-3);
}

#[test]
fn chamberlin_keeps_the_distances_of_anticlockwise_control_points() {
    let definition = "+proj=chamb +R=6371000 +lat_1=22 +lat_2=-22 +lon_2=22 +lat_3=22 +lon_3=45";
    let corners = [[0.0, 22.0], [22.0, -22.0], [45.0, 22.0]];
    for (k, &corner) in corners.iter().enumerate() {
        let next = corners[(k + 1) % 3];
        let arc = 2.0 * EARTH_RADIUS * (0.5 * globe_distance(corner, next) / EARTH_RADIUS).asin();
        let side = plane_distance(project(definition, corner), project(definition, next));
        assert!((side - arc).abs() < 1e-4);
    }
}

#[test]
fn a_hexagon_across_the_edge_of_two_quads_has_one_address() {
    // With a vertex at the pole, the edges around each pole are meridians, 72° apart.
    let definition = "+proj=isea +orient=pole +mode=hex +R=1";
    for (first_edge, latitude) in [(36.0, 48.0), (36.0, 75.0), (0.0, -48.0), (0.0, -75.0)] {
        for edge in (0..5).map(|k| first_edge + 72.0 * f64::from(k)) {
            let [west, east] =
                [-0.01, 0.01].map(|step| project(definition, [edge + step, latitude]));
            assert_eq!(west, east, "{edge} {latitude}");
        }
    }
}

#[test]
fn cross_track_coordinates_change_the_height() {
    let map = transformer("+proj=sch +ellps=WGS84 +plat_0=30 +plon_0=45 +phdg_0=-12 +h_0=500");
    // From `cct` of PROJ 9.1.1.
    for (place, point) in [
        (
            [46.0, 29.0, 1800.0],
            [-128285.21065, -72355.66977, 1303.30217],
        ),
        ([44.0, 31.0, -50.0], [128722.63206, 70284.70391, -546.67056]),
    ] {
        let (there, back) = (map.forward(place).unwrap(), map.inverse(point).unwrap());
        for (axis, tolerance) in [1e-9, 1e-9, 1e-4].into_iter().enumerate() {
            assert!((there[axis] - point[axis]).abs() < 1e-4, "{there:?}");
            assert!((back[axis] - place[axis]).abs() < tolerance, "{back:?}");
        }
    }
    assert!(map.forward([45.0, 30.0, f64::NAN]).is_err());
    assert!(map.forward([45.0, 30.0, 1e300]).is_err());
    assert!(map.inverse([0.0, 0.0, -7e6]).is_err());
    assert!(map.inverse([3e7, 0.0, 0.0]).is_err());
}
