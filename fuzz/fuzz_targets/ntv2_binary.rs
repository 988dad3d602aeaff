#![no_main]

use hochwert::grid::Format;
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|data: &[u8]| -> Corpus { hochwert_fuzz::grid(data, Format::Ntv2Binary) });
