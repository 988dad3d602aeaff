//! `cs2cs` as a whole process, beside the system's. Memory is measured by GNU time.

use std::fmt::Write;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::jobs::{self, Job};
use crate::{POINTS, best_of, seconds_of};

fn run(mut command: Command, job: &Job) -> f64 {
    command.args(format!("{} +to {} input.txt", job.source, job.target).split(' '));
    command.stdout(File::create("output.txt").unwrap());
    seconds_of(|| assert!(command.status().unwrap().success()))
}

/// Milliseconds, megabytes, and the numbers that were printed.
fn measure(program: &Path, job: &Job) -> (f64, f64, Vec<f64>) {
    let seconds = best_of(|| run(Command::new(program), job));
    let mut timed = Command::new("time");
    timed.args(["-f", "%M", "-o", "memory.txt"]).arg(program);
    run(timed, job);
    let kilobytes: f64 = fs::read_to_string("memory.txt")
        .unwrap()
        .trim()
        .parse()
        .unwrap();
    let output = fs::read_to_string("output.txt").unwrap();
    (
        seconds * 1e3,
        kilobytes / 1024.0,
        output
            .split_whitespace()
            .map(|number| number.parse().unwrap())
            .collect(),
    )
}

pub fn compare(ours: &Path) {
    let job = jobs::beta();
    println!("\n| cs2cs, whole process, all cores | Hochwert | PROJ | ratio |\n|---|--:|--:|--:|");
    for lines in [POINTS, 1] {
        let mut input = String::new();
        job.points(lines)
            .iter()
            .for_each(|[x, y]| writeln!(input, "{x:.3} {y:.3}").unwrap());
        fs::write("input.txt", input).unwrap();
        let (time, memory, numbers) = measure(ours, &job);
        let (peer_time, peer_memory, peer_numbers) = measure(Path::new("cs2cs"), &job);
        // A last digit may round the other way.
        assert_eq!((numbers.len(), peer_numbers.len()), (3 * lines, 3 * lines));
        assert!(
            numbers
                .iter()
                .zip(peer_numbers)
                .all(|(a, b)| (a - b).abs() < 0.011)
        );
        let ratio = peer_time / time;
        println!(
            "| lines: {lines} | {time:.2} ms, {memory:.1} MB | {peer_time:.1} ms, {peer_memory:.1} MB | {ratio:.1}x |"
        );
    }
}
