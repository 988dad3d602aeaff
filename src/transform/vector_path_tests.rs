//! Forces each vector path that this processor has, and holds it against the scalar one.

use crate::crs::Crs;
use crate::error::PointError;
use crate::files::SystemFiles;
use crate::math::{Runner, VectorPath};
use crate::plan::{Plan, Points, Settings};

type Results = (Vec<[f64; 3]>, Vec<Option<PointError>>);

/// One system for each step, and for each kind of lane code among the projections.
const SYSTEMS: &[&str] = &[
    "DE_DHDN_3GK3",
    "ETRS89_UTM32",
    "+init=epsg:31467",
    "+proj=latlong +ellps=bessel +nadgrids=BETA2007.gsb,null +lon_wrap=180 +pm=ferro",
    "+proj=geocent +datum=hermannskogel +units=km",
    "+proj=tmerc +R=6371000 +axis=wsu",
    "+proj=merc +lat_ts=50",
    "+proj=webmerc",
    "+proj=cea +lat_ts=30",
    "+proj=eqc",
    "+proj=cass +lat_0=52 +lon_0=13",
    "+proj=omerc +lat_0=50 +lonc=10 +alpha=40",
    "+proj=somerc +lat_0=47 +lon_0=7",
    "+proj=lcc +lat_1=35 +lat_2=65",
    "+proj=aea",
    "+proj=poly +lon_0=10",
    "+proj=krovak",
    "+proj=moll",
    "+proj=robin",
    "+proj=wintri",
    "+proj=isea",
    "+proj=aeqd +lat_0=48",
    "+proj=ob_tran +o_proj=eck4 +o_lat_p=40",
    "+proj=laea +lat_0=52 +lon_0=10",
    "+proj=stere +lat_0=90",
    "+proj=sterea +lat_0=52 +lon_0=5",
];

fn run(plan: &Plan, runner: Runner, points: &[[f64; 3]], batch: usize) -> Results {
    let (mut points, mut statuses) = (points.to_vec(), vec![None; points.len()]);
    for (points, statuses) in points.chunks_mut(batch).zip(statuses.chunks_mut(batch)) {
        let mut batch =
            Points::strided(points.as_flattened_mut(), 3, 0, 1, Some(2)).with_statuses(statuses);
        plan.run_blocks::<64>(&mut batch, 0, runner);
    }
    (points, statuses)
}

/// Returns the scalar results.
fn compare_paths(source: &Crs, target: &Crs, points: &[[f64; 3]]) -> Vec<[f64; 3]> {
    let settings = Settings {
        files: &SystemFiles,
        degrees: true,
        heights: true,
        unshifted_outside_grids: false,
        owners: None,
    };
    let plan = Plan::new(source, target, settings).unwrap();
    // A micrometre
    let tolerance = if target.is_geographic() { 1e-11 } else { 1e-6 };
    let (mut scalar, mut fused) = (None, None);
    for (path, runner) in Runner::available() {
        let context = format!("{path}: {source:?} -> {target:?}");
        let results = run(&plan, runner, points, points.len());
        for batch in [1, 7, 16] {
            assert!(
                run(&plan, runner, points, batch) == results,
                "{context} depends on the batch"
            );
        }
        let (expected, statuses) = scalar.get_or_insert_with(|| results.clone());
        assert_eq!(results.1, *statuses, "{context}");
        for (got, want) in results.0.iter().zip(expected) {
            let is_near = |axis: usize, tolerance| {
                got[axis] == want[axis] || (got[axis] - want[axis]).abs() < tolerance
            };
            assert!(
                is_near(0, tolerance) && is_near(1, tolerance) && is_near(2, 1e-6),
                "{context}: {got:?}, not {want:?}"
            );
        }
        if path != VectorPath::Scalar {
            assert!(
                *fused.get_or_insert_with(|| results.clone()) == results,
                "{context} differs from the other vector path"
            );
        }
    }
    let (points, statuses) = scalar.unwrap();
    assert!(
        statuses.iter().filter(|status| status.is_none()).count() > 50,
        "{target:?} fails too often to tell"
    );
    points
}

#[test]
fn every_path_agrees_with_the_scalar_one() {
    let wave = |k: i32, speed: f64| (f64::from(k) * speed).sin();
    let mut points: Vec<_> = (0..150)
        .map(|k| {
            [
                10.0 + 6.0 * wave(k, 1.0),
                51.0 + 5.0 * wave(k, 2.7),
                2e4 * wave(k, 0.3),
            ]
        })
        .collect();
    (points[3][0], points[40][1], points[77][0]) = (f64::NAN, 95.0, f64::INFINITY);
    let geographic = Crs::new("ETRS89_Lat-Lon").unwrap();
    let new_zealand: Vec<_> = points
        .iter()
        .map(|&[x, y, z]| [x + 163.0, y - 92.0, z])
        .collect();
    let regional = SYSTEMS
        .iter()
        .map(|system| (*system, &points))
        .chain([("+proj=nzmg", &new_zealand)]);
    for (system, points) in regional {
        let system = Crs::new(system).unwrap();
        let there = compare_paths(&geographic, &system, points);
        compare_paths(&system, &geographic, &there);
    }
}
