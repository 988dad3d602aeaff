//! Series in any format, and their exports.

#![no_main]

use std::io;

use hochwert::reg::{ExportOptions, Format, Period, ReadOptions, Source, Summary, export};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut options = ReadOptions::default();
    let mut is_faulty = false;
    let checked = Source::check(data, &options, |finding| {
        is_faulty |= finding.is_error();
        Ok(())
    });
    // Two rows can span centuries.
    options.period = Period::parse(Some("2021-07-03T14:02"), Some("2021-08-01")).unwrap();
    let Ok(mut source) = Source::open(data, options) else {
        return assert!(is_faulty || checked.is_err());
    };
    let formats = [
        Format::Reg,
        Format::PlainReg,
        Format::Svg,
        Format::Swmm,
        Format::Csv,
    ];
    if let Some(&format) = formats.get(data.len() % 6) {
        let _ = export(
            &mut source,
            format,
            &ExportOptions::default(),
            io::sink(),
            |_| {},
        );
    }
    while let Ok(Some(summary)) = Summary::read(&mut source) {
        assert!(summary.to_string().starts_with("Station"));
    }
});
