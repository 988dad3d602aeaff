//! How the main job scales with points and threads, and what setting it up costs.

use std::fs;

use crate::hochwert::Hochwert;
use crate::{POINTS, best_of, jobs, proj9, seconds_of};

fn peak_kilobytes() -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .unwrap();
    line.trim().trim_end_matches(" kB").parse().unwrap()
}

/// Nanoseconds a point, and the most by which a call raised the peak of memory.
fn one_call(library: &Hochwert, count: usize) -> (f64, u64) {
    let job = jobs::beta();
    let (pair, input) = (library.pair(&job.source, &job.target), job.points(POINTS));
    let (mut x, mut y, mut growth) = (vec![0.0; count], vec![0.0; count], 0);
    let seconds = best_of(|| {
        for ((x, y), point) in x.iter_mut().zip(&mut y).zip(input.iter().cycle()) {
            [*x, *y] = *point;
        }
        // This sets the peak back to the present size.
        fs::write("/proc/self/clear_refs", "5").unwrap();
        let before = peak_kilobytes();
        let seconds = seconds_of(|| pair.transform(count, 1, x.as_mut_ptr(), y.as_mut_ptr()));
        growth = growth.max(peak_kilobytes().saturating_sub(before));
        seconds
    });
    (seconds * 1e9 / count as f64, growth)
}

pub fn report(library: &Hochwert) {
    let threaded = library.with_threads(2);
    println!(
        "\n| points in one call | ns a point | added memory | with 2 threads |\n|--:|--:|--:|--:|"
    );
    for count in [100_000, 1_000_000, 10_000_000, 100_000_000] {
        let ((time, growth), (threaded_time, _)) =
            (one_call(library, count), one_call(&threaded, count));
        println!(
            "| {count} | {time:.1} | {growth} kB | {threaded_time:.1} ({:.2}x) |",
            time / threaded_time
        );
    }

    let idle = library.pair("+proj=latlong", "+proj=latlong");
    let (mut x, mut y) = ([0.1; 1000], [0.9; 1000]);
    let calls = best_of(|| {
        seconds_of(|| {
            x.iter_mut()
                .zip(&mut y)
                .for_each(|(x, y)| idle.transform(1, 1, x, y))
        })
    });
    println!(
        "\nA call of pj_transform that has nothing to do: {:.1} ns.",
        calls * 1e6
    );

    let set_up = || {
        library
            .pair("+init=epsg:31467", "+init=epsg:25832")
            .transform(1, 1, &mut 3.5e6, &mut 5.6e6)
    };
    let ours = best_of(|| seconds_of(|| (0..100).for_each(|_| set_up()))) * 1e4;
    let theirs = best_of(|| seconds_of(|| proj9::set_up_pair(c"EPSG:31467", c"EPSG:25832"))) * 1e6;
    println!(
        "\nSetting up EPSG:31467 -> EPSG:25832, warm: {ours:.1} µs, PROJ {theirs:.0} µs ({:.0}x).",
        theirs / ours
    );
}
