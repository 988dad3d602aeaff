#![no_main]

use hochwert::commands::nad2bin::convert;
use hochwert::grid::{Format, GridFile};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for format in [Format::CTable2, Format::Ntv2Binary] {
        if let Ok(grid) = convert(data, format) {
            GridFile::open(hochwert_fuzz::as_file(&grid)).expect("what we write, we read");
        }
    }
});
