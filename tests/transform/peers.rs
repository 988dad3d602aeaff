//! Accuracy against outside programs. Run with `--nocapture` to see the figures.

use std::process::Command;

use crate::support::run;
use crate::transformer;

/// The first three numbers of each line that the command prints for these points.
fn ask(command: &str, points: &[[f64; 3]], columns: usize) -> Vec<[f64; 3]> {
    let line = |point: &[f64; 3]| {
        point[..columns]
            .iter()
            .map(|value| format!("{value:.13} "))
            .collect::<String>()
            + "\n"
    };
    let mut words = command.split(' ');
    let output = run(
        Command::new(words.next().unwrap()).args(words),
        points.iter().map(line).collect::<String>(),
    )
    .success();
    let numbers = |line: &str| {
        let mut numbers = line.split_whitespace().map(|word| word.parse().unwrap());
        [(); 3].map(|()| numbers.next().unwrap())
    };
    let answers: Vec<_> = output.lines().map(numbers).collect();
    assert_eq!(answers.len(), points.len());
    answers
}

fn raster(longitudes: [f64; 2], latitudes: [f64; 2]) -> Vec<[f64; 3]> {
    let step = |[low, high]: [f64; 2], k: i32| low + (high - low) * f64::from(k) / 60.0;
    (0..61 * 61)
        .map(|k| [step(longitudes, k % 61), step(latitudes, k / 61), 0.0])
        .collect()
}

/// The largest error in millimetres, either way, of a transverse Mercator on the meridian 9° E.
fn error_from_exact(
    definition: &str,
    false_easting: f64,
    half_width: f64,
    latitudes: [f64; 2],
) -> f64 {
    let points = raster([9.0 - half_width, 9.0 + half_width], latitudes);
    let latitude_first: Vec<_> = points.iter().map(|&[x, y, z]| [y, x, z]).collect();
    let exact = ask(
        "TransverseMercatorProj -l 9 -k 0.9996 -p 9",
        &latitude_first,
        2,
    );
    let job = transformer("+proj=latlong +ellps=WGS84", definition);
    let mut largest: f64 = 0.0;
    for (point, [x, y, _]) in points.into_iter().zip(exact) {
        let (there, back) = (
            job.forward(point).unwrap(),
            job.inverse([x + false_easting, y, 0.0]).unwrap(),
        );
        let arc = ((back[0] - point[0]) * point[1].to_radians().cos()).hypot(back[1] - point[1]);
        largest = largest
            .max((there[0] - x - false_easting).hypot(there[1] - y))
            .max(arc.to_radians() * 6.4e6);
    }
    println!("{definition} within {half_width}°: {:.6} mm", largest * 1e3);
    largest * 1e3
}

#[test]
#[ignore = "needs GeographicLib's TransverseMercatorProj"]
fn the_krueger_series_agrees_with_the_exact_projection() {
    let (etmerc, all) = (
        "+proj=etmerc +lon_0=9 +k=0.9996 +ellps=WGS84",
        [-90.0, 90.0],
    );
    assert!(error_from_exact(etmerc, 0.0, 30.0, all) < 0.001);
    assert!(error_from_exact("+proj=utm +zone=32 +ellps=WGS84", 5e5, 30.0, all) < 0.001);
    assert!(error_from_exact(etmerc, 0.0, 60.0, all) < 0.1);
    assert!(error_from_exact(etmerc, 0.0, 72.0, all) < 100.0);
}

#[test]
#[ignore = "needs GeographicLib's TransverseMercatorProj"]
fn the_series_of_the_specification_is_good_near_its_meridian() {
    let tmerc = "+proj=tmerc +lon_0=9 +k=0.9996 +ellps=WGS84";
    for (half_width, millimetres) in [(2.0, 0.01), (4.0, 0.1), (7.0, 10.0), (15.0, 2000.0)] {
        assert!(error_from_exact(tmerc, 0.0, half_width, [-80.0, 80.0]) < millimetres);
    }
}

#[test]
#[ignore = "needs GeographicLib's CartConvert"]
fn geocentric_coordinates_agree_with_geographiclib() {
    let mut points = raster([-179.0, 179.0], [-89.9, 89.9]);
    for (point, height) in points
        .iter_mut()
        .zip([0.0, -9000.0, 9000.0, 4e5, 3.6e7].iter().cycle())
    {
        point[2] = *height;
    }
    let job = transformer("EPSG:4326", "EPSG:4978");
    let mut largest: f64 = 0.0;
    for (point, exact) in points.iter().zip(ask("CartConvert -w -p 9", &points, 3)) {
        let (there, back) = (job.forward(*point).unwrap(), job.inverse(exact).unwrap());
        let errors = [
            there[0] - exact[0],
            there[1] - exact[1],
            there[2] - exact[2],
            (back[1] - point[1]) * 1.12e5,
            back[2] - point[2],
        ];
        largest = errors.into_iter().map(f64::abs).fold(largest, f64::max);
    }
    println!("geocentric: {:.6} mm", largest * 1e3);
    assert!(largest < 1e-6);
}

#[test]
#[ignore = "needs PROJ's cs2cs and proj-data"]
fn beta2007_agrees_with_proj_over_all_of_germany() {
    let (source, target) = (
        "+proj=latlong +ellps=bessel +nadgrids=BETA2007.gsb",
        "+proj=utm +zone=32 +datum=WGS84",
    );
    let points = raster([5.6, 15.6], [47.1, 55.2]);
    let job = transformer(source, target);
    let mut largest: f64 = 0.0;
    for (point, theirs) in points.iter().zip(ask(
        &format!("cs2cs -f %.7f {source} +to {target}"),
        &points,
        2,
    )) {
        let ours = job.forward(*point).unwrap();
        largest = largest.max((ours[0] - theirs[0]).hypot(ours[1] - theirs[1]));
    }
    println!("BeTA2007: {:.6} mm", largest * 1e3);
    assert!(largest < 3e-5);
}
