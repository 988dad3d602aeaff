//! What the fuzz targets share.

use std::path::PathBuf;
use std::{env, fs, io, process};

use hochwert::grid::{Format, GridFile};
use hochwert::{Crs, Direction, Points, Transformer};

/// Puts the input into this process's own file.
pub fn as_file(data: &[u8]) -> PathBuf {
    let path = env::temp_dir().join(format!("hochwert-fuzz-{}", process::id()));
    fs::write(&path, data).unwrap();
    path
}

/// Each point must fail or be finite, alone as in a batch.
pub fn transform_some_points(crs: Crs) {
    let Ok(job) = Transformer::between(Crs::new("EPSG:4326").unwrap(), crs) else {
        return;
    };
    let places = [
        [9.0, 50.0, 0.0],
        [0.0; 3],
        [-180.0, 90.0, 1e3],
        [120.0, -35.0, 0.0],
    ];
    let mut batch = places;
    let _ = job.transform(
        Direction::Forward,
        Points::strided(batch.as_flattened_mut(), 3, 0, 1, Some(2)),
    );
    for (place, in_batch) in places.into_iter().zip(batch) {
        let there = job.forward(place);
        assert_eq!(
            there.map_or([f64::INFINITY; 2], |[x, y, _]| [x, y]),
            in_batch[..2]
        );
        for result in [there, job.inverse(there.unwrap_or([1e5, -2e6, 0.0]))]
            .into_iter()
            .flatten()
        {
            assert!(
                result.iter().all(|value| value.is_finite()),
                "{job:?}: {result:?}"
            );
        }
    }
}

/// Opens a grid, looks up points, and converts it. Only inputs that open as `format` are kept.
pub fn grid(data: &[u8], format: Format) -> libfuzzer_sys::Corpus {
    let Ok(file) = GridFile::open(as_file(data)) else {
        return libfuzzer_sys::Corpus::Keep;
    };
    if file.format() != format {
        return libfuzzer_sys::Corpus::Reject;
    }
    for subgrid in file.subgrids().iter().take(8) {
        for share in [0.0, 0.37, 1.0, 1.001] {
            let between = |low: f64, high: f64| low + share * (high - low);
            if let Ok(shift) = file.shift_at(
                between(subgrid.west, subgrid.east),
                between(subgrid.south, subgrid.north),
            ) {
                assert!(shift.iter().all(|value| value.is_finite()), "{shift:?}");
            }
        }
    }
    if file
        .subgrids()
        .iter()
        .map(|subgrid| subgrid.columns * subgrid.rows)
        .sum::<usize>()
        < 200
    {
        let _ = file.write(Format::Ntv2Text, &mut io::sink());
        let mut binary = Vec::new();
        if file.write(Format::Ntv2Binary, &mut binary).is_ok() {
            GridFile::open(as_file(&binary)).expect("what we write, we read");
        }
    }
    libfuzzer_sys::Corpus::Keep
}
