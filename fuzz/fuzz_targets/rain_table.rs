//! `hochwert reg convert`, for the CSV reader and the writers that only the command has.

#![no_main]
#![allow(dead_code, unused_imports)]

#[path = "../../src/bin/hochwert"]
mod command {
    pub mod interrupt;
    pub mod markup;
    pub mod output;
    pub mod overwrite;
    pub mod reg;
}

use clap::Parser;
use command::*;

type Outcome<T = std::process::ExitCode> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

#[derive(Parser)]
struct CommandLine {
    #[command(flatten)]
    inner: reg::Arguments,
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (path, format) = (
        hochwert_fuzz::as_file(data),
        ["reg", "svg", "swmm"][data.len() % 3],
    );
    let words = [
        "",
        "convert",
        "--format",
        format,
        "-o",
        "/dev/null",
        path.to_str().unwrap(),
    ];
    let _ = reg::run(CommandLine::parse_from(words).inner);
});
