//! A table of coordinates.

#![no_main]

use std::io;

use hochwert::table::{AngleFormat, Options, TableTransformer};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (source, target, angles) = [
        ("DE_DHDN_3GK", "ETRS89_UTM32", AngleFormat::Decimal),
        ("ETRS89_UTM32", "EPSG:4258", AngleFormat::Seconds),
        ("EPSG:4326", "DE_DHDN_3GK", AngleFormat::Decimal),
        ("EPSG:4978", "ETRS89_UTM32", AngleFormat::Decimal),
    ][data.len() % 4];
    let mut options = Options::default();
    options.angles = angles;
    let transformer = TableTransformer::new(source, target, options).unwrap();
    let mut errors = 0;
    let rows = transformer.run(data, io::sink(), |findings| {
        errors += findings.iter().filter(|finding| finding.is_error()).count() as u64;
    });
    assert!(rows.ok().is_none_or(|rows| rows.failed == errors));
});
