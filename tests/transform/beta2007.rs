//! The main job, against the figures that the specification prints.

use std::process::Command;

use hochwert::PointError;
use proptest::prelude::*;

use crate::support::{compile_c, run, seeded};
use crate::{assert_near, transformer};

/// Section 4.2
#[rustfmt::skip]
const PRINTED: [(&str, [f64; 2], &str, [f64; 2]); 6] = [
    ("DE_DHDN_Lat-Lon", [7.483333333333, 53.5], "ETRS89_Lat-Lon", [7.482506019176, 53.498461143331]),
    ("DE_DHDN_3GK2", [2598417.333192, 5930677.980308], "ETRS89_UTM32", [399340.601863, 5928794.177992]),
    ("DE_DHDN_3GK3", [3399371.190396, 5930724.531323], "ETRS89_UTM32", [399340.601862, 5928794.177992]),
    ("EPSG:4314", [10.466666666667, 52.5], "EPSG:4258", [10.465380298337, 52.498573633365]),
    ("EPSG:31467", [3599586.686397, 5819391.659845], "EPSG:25832", [599474.934168, 5817502.626999]),
    ("de_dhdn_3gk4", [4395886.918912, 5819485.694352], "epsg:25832", [599474.934169, 5817502.626999]),
];

#[test]
fn the_printed_test_points_hold_both_ways() {
    for (source, [x, y], target, [east, north]) in PRINTED {
        let beta = transformer(source, target);
        let tolerance = if beta.source().is_geographic() {
            2e-10
        } else {
            3e-5
        };
        assert_near(
            beta.forward([x, y, 7.0]).unwrap(),
            &[east, north, 7.0],
            tolerance,
        );
        assert_near(
            beta.inverse([east, north, 7.0]).unwrap(),
            &[x, y, 7.0],
            tolerance,
        );
        assert_eq!(beta.warnings(), [""; 0]);
    }
}

#[test]
fn init_keeps_the_helmert_result_of_proj_4() {
    let point = [3599586.686397, 5819391.659845, 0.0];
    let spelled_out = "+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7";
    let by_init = transformer("+init=EPSG:31467", "EPSG:25832")
        .forward(point)
        .unwrap();
    assert_eq!(
        Ok(by_init),
        transformer(spelled_out, "EPSG:25832").forward(point)
    );
    assert!((by_init[1] - 5817502.627).hypot(by_init[0] - 599474.934) > 0.05);
}

#[test]
fn no_shift_arises_between_two_systems_on_dhdn() {
    let strips = transformer("DE_DHDN_3GK3", "EPSG:5678");
    assert_near(
        strips
            .forward([3599586.686397, 5819391.659845, 0.0])
            .unwrap(),
        &[4395886.918912, 5819485.694352],
        3e-5,
    );
}

#[test]
fn the_grid_ends_at_its_edges() {
    let beta = transformer("DE_DHDN_Lat-Lon", "ETRS89_Lat-Lon");
    let (west, east, south, north) = (5.5, 15.0 + 2.0 / 3.0, 47.0, 55.3);
    for (corner, outward) in [([west, south], -1e-6), ([east, north], 1e-6)] {
        assert!(beta.forward([corner[0], corner[1], 0.0]).is_ok());
        assert_eq!(
            beta.forward([corner[0] + outward, corner[1], 0.0]),
            Err(PointError::OutsideGrid)
        );
        assert_eq!(
            beta.forward([corner[0], corner[1] + outward, 0.0]),
            Err(PointError::OutsideGrid)
        );
    }
    // Inside the grid's bounds, but its origin lies 100 m further east, outside them.
    assert_eq!(
        beta.inverse([east - 1e-5, 50.0, 0.0]),
        Err(PointError::OutsideGrid)
    );

    let lenient = transformer(
        "+proj=latlong +ellps=bessel +nadgrids=BETA2007.gsb,null",
        "EPSG:4326",
    );
    assert_near(
        lenient.forward([4.0, 50.0, 0.0]).unwrap(),
        &[4.0, 50.0],
        1e-14,
    );
}

#[test]
fn the_c_examples_print_the_points_of_section_3_2_1() {
    let folder = tempfile::tempdir().unwrap();
    for (example, failure) in [
        ("beta2007", "no result"),
        ("transformer", "the point lies outside every grid"),
    ] {
        let program = compile_c(&format!("examples-c/{example}.c"), folder.path());
        let printed = run(&mut Command::new(program), "").success();
        assert_eq!(
            printed,
            format!("279488.01 5654871.71\n292503.36 5630318.18\n{failure}\n")
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_round_trip_closes_to_a_hundredth_of_a_millimetre(east in 3.39e6..3.61e6, north in 5.25e6..6.1e6) {
        let beta = transformer("DE_DHDN_3GK3", "ETRS89_UTM32");
        assert_near(beta.inverse(beta.forward([east, north, 0.0]).unwrap()).unwrap(), &[east, north], 1e-5);
    }
}
