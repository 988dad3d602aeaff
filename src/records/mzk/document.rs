//! A whole file in memory, to be edited and written back.

use std::io::{Read, Write};

use super::{Entry, Reader, Record, Style};
use crate::text::{Diagnostic, Error, LineEnding, LineForm};

/// A file whose unchanged lines are written back byte for byte, blank and unreadable ones too.
/// A changed record keeps the length, minus, encoding and line end of its line.
#[derive(Clone, Debug, Default)]
pub struct Document {
    lines: Vec<StoredLine>,
    findings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
struct StoredLine {
    text: String,
    form: LineForm,
    style: Style,
    /// What `text` was read as.
    original: Option<Record>,
    record: Option<Record>,
}

impl Document {
    /// Reads and checks a file. Unreadable lines are kept, and listed among the findings.
    pub fn read(stream: impl Read) -> Result<Self, Error> {
        let mut reader = Reader::checking(stream);
        let Self {
            mut lines,
            mut findings,
        } = Self::default();
        loop {
            let entry = reader.next_entry()?;
            findings.extend(std::iter::from_fn(|| reader.next_finding()));
            let record = match entry {
                None => return Ok(Self { lines, findings }),
                Some(Entry::Blank) => None,
                Some(Entry::Record(record)) => Some(record),
                Some(Entry::Unreadable(reason)) => {
                    findings.push(reason);
                    None
                }
            };
            let line = reader.line();
            lines.push(StoredLine {
                text: line.text().into(),
                form: line.form(),
                style: Style::of(&line),
                original: record.clone(),
                record,
            });
        }
    }

    /// What the check found in the file as it was read.
    pub fn findings(&self) -> &[Diagnostic] {
        &self.findings
    }

    /// The records in order.
    pub fn records(&self) -> impl Iterator<Item = &Record> {
        self.lines.iter().filter_map(|line| line.record.as_ref())
    }

    /// The records, for editing.
    pub fn records_mut(&mut self) -> impl Iterator<Item = &mut Record> {
        self.lines
            .iter_mut()
            .filter_map(|line| line.record.as_mut())
    }

    /// Adds a record after the last one, written like it. A new file is Windows-1252 with CRLF.
    pub fn push(&mut self, record: Record) {
        let mut added = StoredLine {
            text: String::new(),
            form: LineForm::WINDOWS,
            style: Style::default(),
            original: None,
            record: Some(record),
        };
        let ending = (self.lines.first().map(|line| line.form.ending))
            .filter(|&ending| ending != LineEnding::None)
            .unwrap_or(LineEnding::CrLf);
        let is_filled = |line: &StoredLine| line.record.is_some() || !line.text.is_empty();
        let Some(index) = self.lines.iter().rposition(is_filled) else {
            self.lines = vec![added];
            return;
        };
        // The marks of the file's end move on to the new line.
        let last = &mut self.lines[index];
        (added.form, added.style) = (last.form, last.style);
        added.form.byte_order_mark = false;
        (last.form.ending, last.form.ctrl_z) = (ending, 0);
        self.lines.insert(index + 1, added);
    }

    /// Writes the file. If a record does not fit the format, nothing is written.
    pub fn write(&self, mut stream: impl Write) -> Result<(), Error> {
        let mut bytes = Vec::new();
        for (number, line) in (1..).zip(&self.lines) {
            line.encode(&mut bytes).map_err(|mut refusal| {
                refusal.line = number;
                refusal
            })?;
        }
        Ok(stream.write_all(&bytes)?)
    }
}

impl StoredLine {
    fn encode(&self, bytes: &mut Vec<u8>) -> Result<(), Diagnostic> {
        let encoded = match &self.record {
            Some(record) if self.record != self.original => {
                self.form.encode(&record.format(self.style)?, bytes)
            }
            _ => self.form.encode(&self.text, bytes),
        };
        encoded.map_err(|refusal| Diagnostic::error(0, 0, refusal.to_string()).with_section("1.3"))
    }
}
