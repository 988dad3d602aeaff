//! Parses 3 million generated records, the size of Vienna's street survey, beside a plain
//! baseline, and converts them to a GeoPackage: `cargo bench --bench mzk`.

#[path = "../tests/mzk/sample.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod sample;
mod support;

use std::error::Error;
use std::fs::{self, File};
use std::hint::black_box;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use hochwert::mzk::{Features, Reader};

const RECORDS: usize = 3_000_000;
const RUNS: usize = 3;

type Outcome<T> = Result<T, Box<dyn Error>>;
/// Reads a file, and returns the number of records.
type Job = fn(File) -> Outcome<usize>;

fn main() -> Outcome<()> {
    let folder = tempfile::tempdir()?;
    let city = folder.path().join("city.mzk");
    let records = generate(&city)?;
    println!("{records} records, {} MB", megabytes(&city)?);
    println!(
        "{:44} {:>17} {:>12}",
        "", "million records/s", "to baseline"
    );
    let jobs: [(&str, Job); 4] = [
        ("baseline: BufRead and str::parse, 6 fields", baseline),
        ("parse, 22 fields", |file| count(Reader::new(file))),
        ("parse and check", |file| count(Reader::checking(file))),
        ("parse and join to features", features),
    ];
    let mut baseline_rate = None;
    for (name, job) in jobs {
        let mut best = Duration::MAX;
        for _ in 0..RUNS {
            let (start, cpu_start) = (Instant::now(), cpu_time());
            assert_eq!(job(File::open(&city)?)?, records);
            let cpu = cpu_time().zip(cpu_start).map(|(end, start)| end - start);
            best = best.min(cpu.unwrap_or(start.elapsed()));
        }
        let rate = records as f64 / best.as_secs_f64() / 1e6;
        let ratio = rate / *baseline_rate.get_or_insert(rate);
        println!("{name:44} {rate:17.1} {ratio:12.2}");
    }
    convert(&city, &folder.path().join("city.gpkg"))
}

/// Tiles the city with the street of the tests.
fn generate(path: &Path) -> Outcome<usize> {
    let street = sample::street().bytes();
    let lines: Vec<&[u8]> = street.split_inclusive(|&byte| byte == b'\n').collect();
    let sections = RECORDS.div_ceil(lines.len());
    let mut file = BufWriter::new(File::create(path)?);
    for section in 0..sections as i64 {
        let (street, block) = (section / 160, section % 160);
        for line in &lines {
            let easting = number(&line[31..40])? + 120_000 * (block - 80);
            let northing = number(&line[40..49])? + 100_000 * (street - 80);
            write!(file, "{street:05}{block:06}")?;
            file.write_all(&line[11..31])?;
            write!(file, "{easting:9}{northing:9}")?;
            file.write_all(&line[49..])?;
        }
    }
    file.flush()?;
    Ok(sections * lines.len())
}

fn number(field: &[u8]) -> Outcome<i64> {
    Ok(str::from_utf8(field)?.trim().parse()?)
}

/// What one would write for a quick job: no encodings, no flags, no texts.
fn baseline(file: File) -> Outcome<usize> {
    let mut records = 0;
    for line in BufReader::new(file).split(b'\n') {
        let line = line?;
        for columns in [11..13, 13..17, 23..31, 31..40, 40..49, 50..58] {
            black_box(number(&line[columns])?);
        }
        records += 1;
    }
    Ok(records)
}

fn count(mut reader: Reader<File>) -> Outcome<usize> {
    for record in &mut reader {
        black_box(record?);
    }
    assert_eq!(reader.next_finding(), None);
    Ok(reader.record_count() as usize)
}

fn features(file: File) -> Outcome<usize> {
    Features::new(Reader::new(file)).try_fold(0, |sum, feature| Ok(sum + feature?.support.len()))
}

fn convert(input: &Path, output: &Path) -> Outcome<()> {
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_hochwert"));
    command.args(["mzk", "convert"]).arg(input);
    let mut child = command.arg("-o").arg(output).spawn()?;
    let mut peak = None;
    while child.try_wait()?.is_none() {
        peak = peak.max(support::peak_kilobytes(child.id()));
        std::thread::sleep(Duration::from_millis(5));
    }
    assert!(child.wait()?.success());
    let (seconds, size) = (start.elapsed().as_secs_f64(), megabytes(output)?);
    let peak = peak.map_or("not measured on this system".into(), |kilobytes| {
        format!("{} MB", kilobytes * 1024 / 1_000_000)
    });
    println!("to GeoPackage: {seconds:.1} s, {size} MB written, peak memory {peak}");
    Ok(())
}

/// This thread's time on a processor, as Linux tells it. Other work on the machine does not count.
fn cpu_time() -> Option<Duration> {
    let figures = fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    let nanoseconds = figures.split(' ').next()?.parse().ok()?;
    (nanoseconds > 0).then(|| Duration::from_nanos(nanoseconds))
}

fn megabytes(path: &Path) -> Outcome<u64> {
    Ok(fs::metadata(path)?.len() / 1_000_000)
}
