//! Opens input files, and tells the user what reading them turned up.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use hochwert::mzk::{Feature, Features, Reader};
use hochwert::text::{Diagnostic, Error, Severity};

use super::counted;
use crate::Outcome;
use crate::output::{named, report};

/// Findings shown per file by the commands that are not `check`.
const SHOWN_FINDINGS: u64 = 10;

pub type FileReader = Reader<Box<dyn Read>>;

/// `-` is standard input.
pub fn open(path: &Path) -> io::Result<FileReader> {
    Ok(Reader::checking(if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(|error| named(path, error))?)
    }))
}

pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// Reports on one file to standard error, and decides what stops the command.
pub struct Notices {
    name: String,
    keep_going: bool,
    findings: u64,
    left_out: u64,
}

impl Notices {
    pub fn new(path: &Path, keep_going: bool) -> Self {
        Self {
            name: name_of(path),
            keep_going,
            findings: 0,
            left_out: 0,
        }
    }

    /// Broken rules do not stop a tolerant reading, so here they are all warnings.
    pub fn pass_on_findings(&mut self, reader: &mut FileReader) {
        while let Some(finding) = reader.next_finding() {
            self.warn(finding);
        }
    }

    pub fn warn(&mut self, mut finding: Diagnostic) {
        self.findings += 1;
        if self.findings <= SHOWN_FINDINGS {
            finding.severity = Severity::Warning;
            report(finding.in_file(&self.name));
        }
    }

    /// Something cannot be converted. That ends the command unless the user allowed the loss.
    pub fn fail(&mut self, error: impl Into<Error>) -> Outcome<()> {
        match error.into() {
            Error::Format(reason) if self.keep_going && reason.column > 0 => self.leave_out(reason),
            Error::Format(reason) if reason.column > 0 => {
                let reason = reason.in_file(&self.name);
                Err(format!("{reason}\n--keep-going leaves out such lines").into())
            }
            // A fault without a column concerns the stream or a limit, and the rest is unread.
            error => Err(error.in_file(&self.name).into()),
        }
    }

    /// A feature cannot be densified or transformed.
    pub fn fail_feature(&mut self, mut reason: Diagnostic) -> Outcome<()> {
        reason.column = reason.column.max(1);
        self.fail(reason)
    }

    fn leave_out(&mut self, mut reason: Diagnostic) -> Outcome<()> {
        self.left_out += 1;
        reason.message += "; left out";
        self.warn(reason);
        Ok(())
    }

    pub fn finish(self, has_records: bool) -> Outcome<()> {
        let name = &self.name;
        if !has_records {
            return Err(format!("{name}: the file holds no MZK records").into());
        }
        if self.findings > SHOWN_FINDINGS {
            let more = counted(self.findings - SHOWN_FINDINGS, "more finding");
            report(format_args!(
                "{name}: {more}; `hochwert mzk check` lists all"
            ));
        }
        if self.left_out > 0 {
            let count = counted(self.left_out, "line");
            report(format_args!("{name}: {count} left out"));
        }
        Ok(())
    }
}

/// Hands each feature of a file to `visit`.
pub fn each_feature(
    features: &mut Features<Box<dyn Read>>,
    mut notices: Notices,
    mut visit: impl FnMut(Feature, &mut Notices) -> Outcome<()>,
) -> Outcome<()> {
    let mut has_records = false;
    while let Some(feature) = features.next() {
        notices.pass_on_findings(features.reader());
        match feature {
            Ok(feature) => {
                has_records = true;
                visit(feature, &mut notices)?;
            }
            Err(error) => notices.fail(error)?,
        }
    }
    if has_records {
        notices.pass_on_findings(features.reader());
    }
    notices.finish(has_records)
}
