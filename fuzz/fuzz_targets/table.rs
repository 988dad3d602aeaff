//! `hochwert transform` on a table.

#![no_main]
#![allow(dead_code, unused_imports)]

#[path = "../../src/bin/hochwert"]
mod command {
    pub mod input;
    pub mod interrupt;
    pub mod output;
    pub mod overwrite;
    pub mod system;
    pub mod table;
    pub mod transform;
}

use clap::Parser;
use command::*;

type Outcome<T = std::process::ExitCode> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

#[derive(Parser)]
struct CommandLine {
    #[command(flatten)]
    inner: transform::Arguments,
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (path, source) = (
        hochwert_fuzz::as_file(data),
        ["DE_DHDN_3GK2", "EPSG:4326", "EPSG:4978"][data.len() % 3],
    );
    let words = [
        "",
        "--from",
        source,
        "--to",
        "ETRS89_UTM32",
        "-o",
        "/dev/null",
        path.to_str().unwrap(),
    ];
    let _ = transform::run(&CommandLine::parse_from(words).inner);
});
