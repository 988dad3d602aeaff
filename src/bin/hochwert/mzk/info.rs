//! `hochwert mzk info`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hochwert::mzk::{Features, Summary};
use serde_json::Value;

use super::input::{self, Notices};
use crate::Outcome;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert mzk info street.mzk
  hochwert mzk info --json delivery/*.mzk")]
pub struct Arguments {
    /// MZK files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print JSON instead of text: an array with one object per file
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut output = Output::create(None)?;
    let mut objects = Vec::new();
    for (index, path) in arguments.files.iter().enumerate() {
        let summary = summary_of(path)?;
        if arguments.json {
            objects.push(summary.to_json().parse()?);
        } else {
            write!(output, "{}{summary}", if index > 0 { "\n" } else { "" })?;
        }
    }
    if arguments.json {
        writeln!(output, "{:#}", Value::Array(objects))?;
    }
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

fn summary_of(path: &Path) -> Outcome<Summary> {
    let (reader, name) = input::open(path)?;
    let (mut features, mut summary) = (Features::new(reader), Summary::default());
    input::each_feature(&mut features, Notices::new(&name, true), |feature, _| {
        summary.add(&feature);
        Ok(())
    })?;
    summary.encoding = features.reader().encoding().to_string();
    (summary.file, summary.records) = (name, features.reader().record_count());
    Ok(summary)
}
