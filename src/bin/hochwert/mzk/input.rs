//! Opens input files, and tells the user what reading them turned up.

use std::io;
use std::path::Path;

use hochwert::mzk::{Feature, Features, Reader};
use hochwert::text::{Diagnostic, Error, Severity};

use crate::Outcome;
use crate::input::{Input, in_file};
use crate::output::{counted, report};

/// Findings shown per file by the commands that are not `check`.
const SHOWN_FINDINGS: u64 = 10;

/// The reader, and the file's name for messages.
pub fn open(path: &Path) -> io::Result<(Reader<Input>, String)> {
    let input = Input::open(path)?;
    let name = input.name.clone();
    Ok((Reader::checking(input), name))
}

/// Reports on one file to standard error, and decides what stops the command.
pub struct Notices {
    name: String,
    keep_going: bool,
    findings: u64,
    left_out: u64,
}

impl Notices {
    pub fn new(name: &str, keep_going: bool) -> Self {
        Self {
            name: name.into(),
            keep_going,
            findings: 0,
            left_out: 0,
        }
    }

    /// Broken rules do not stop a tolerant reading, so here they are all warnings.
    pub fn pass_on_findings(&mut self, reader: &mut Reader<Input>) {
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
    pub fn fail(&mut self, error: Error) -> Outcome<()> {
        match error {
            Error::Format(reason) if self.keep_going && reason.column > 0 => self.leave_out(reason),
            Error::Format(reason) if reason.column > 0 => {
                let reason = reason.in_file(&self.name);
                Err(format!("{reason}\n--keep-going leaves out such lines").into())
            }
            // A fault without a column concerns the stream or a limit, and the rest is unread.
            error => Err(in_file(&self.name)(error)),
        }
    }

    /// As `fail`, but a feature that cannot be densified or transformed can be left out.
    pub fn fail_feature(&mut self, mut error: Error) -> Outcome<()> {
        if let Error::Format(reason) = &mut error {
            reason.column = reason.column.max(1);
        }
        self.fail(error)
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
    features: &mut Features<Input>,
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
