//! `hochwert mzk check`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hochwert::mzk::Entry;
use hochwert::text::{Diagnostic, Error};
use serde_json::json;

use super::input;
use crate::Outcome;
use crate::output::{Output, counted};

#[derive(clap::Args)]
#[command(after_help = "\
Each finding names its line, its column and the section of the specification.

Examples:
  hochwert mzk check street.mzk
  hochwert mzk check --json delivery/*.mzk > findings.json")]
pub struct Arguments {
    /// MZK files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    records: u64,
    errors: u64,
    warnings: u64,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut printer = Printer {
        output: Output::create(None)?,
        json: arguments.json,
        total: Tally::default(),
    };
    if printer.json {
        write!(printer.output, "{{\"findings\": [")?;
    }
    for path in &arguments.files {
        printer.check_file(path)?;
    }
    let Tally {
        records,
        errors,
        warnings,
    } = printer.total;
    if printer.json {
        let totals =
            format!("\"records\": {records}, \"errors\": {errors}, \"warnings\": {warnings}");
        writeln!(printer.output, "\n], {totals}}}")?;
    }
    printer.output.commit()?;
    Ok(ExitCode::from(u8::from(errors > 0)))
}

/// Prints findings as they come, so that memory does not grow with their number.
struct Printer {
    output: Output,
    json: bool,
    total: Tally,
}

impl Printer {
    fn check_file(&mut self, path: &Path) -> io::Result<()> {
        let before = self.total;
        let (mut reader, name) = match input::open(path) {
            Ok(opened) => opened,
            Err(error) => return self.print_failure(&path.display().to_string(), &error.into()),
        };
        let mut more = true;
        while more {
            let entry = reader.next_entry();
            while let Some(finding) = reader.next_finding() {
                self.print(&name, &finding)?;
            }
            more = matches!(entry, Ok(Some(_)));
            match entry {
                Ok(Some(Entry::Record(_))) => self.total.records += 1,
                Ok(Some(Entry::Blank) | None) => {}
                Ok(Some(Entry::Unreadable(reason))) => self.print(&name, &reason)?,
                Err(Error::Format(reason)) => self.print(&name, &reason.with_section("1.3"))?,
                Err(error) => self.print_failure(&name, &error)?,
            }
        }
        if !self.json {
            let records = counted(self.total.records - before.records, "record");
            let errors = counted(self.total.errors - before.errors, "error");
            let warnings = counted(self.total.warnings - before.warnings, "warning");
            writeln!(self.output, "{name}: {records}, {errors}, {warnings}")?;
        }
        Ok(())
    }

    /// A stream's error has the file's name in front already.
    fn print_failure(&mut self, file: &str, error: &Error) -> io::Result<()> {
        let reason = error.to_string();
        let reason = reason.strip_prefix(&format!("{file}: ")).unwrap_or(&reason);
        self.print(file, &Diagnostic::error(0, 0, reason))
    }

    fn print(&mut self, file: &str, finding: &Diagnostic) -> io::Result<()> {
        let is_first = self.total.errors + self.total.warnings == 0;
        if finding.is_error() {
            self.total.errors += 1;
        } else {
            self.total.warnings += 1;
        }
        if !self.json {
            return writeln!(self.output, "{}", finding.in_file(file));
        }
        let object = json!({
            "file": file,
            "line": finding.line,
            "column": finding.column,
            "severity": finding.severity.to_string(),
            "section": finding.section,
            "message": finding.message,
        });
        write!(
            self.output,
            "{}\n  {object}",
            if is_first { "" } else { "," }
        )
    }
}
