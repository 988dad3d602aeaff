//! Streams the records of a file.

use std::collections::VecDeque;
use std::io::Read;

use super::Record;
use super::check::Checker;
use super::parse::parse;
use crate::text::{Diagnostic, Encoding, Error, Line, LineReader, Severity};

/// Findings that wait to be fetched. Further ones are only counted.
const MAX_WAITING_FINDINGS: usize = 10_000;

/// What a line holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    /// Nothing but blanks.
    Blank,
    /// A record, which may still break rules.
    Record(Record),
    /// Something whose place or geometry cannot be read.
    Unreadable(Diagnostic),
}

/// Reads a file of any size in constant memory.
///
/// As an iterator it yields the records. An unreadable line yields an error, and the reading can
/// go on after it.
pub struct Reader<R> {
    lines: LineReader<R>,
    checker: Option<Checker>,
    record_count: u64,
    /// The findings of the current line.
    fresh: Vec<Diagnostic>,
    waiting: VecDeque<Diagnostic>,
    /// How many findings had no room, and the gravest of them.
    omitted: Option<(u64, Severity)>,
}

impl<R: Read> Reader<R> {
    /// A reader that only parses.
    pub fn new(stream: R) -> Self {
        Self {
            lines: LineReader::new(stream),
            checker: None,
            record_count: 0,
            fresh: Vec::new(),
            waiting: VecDeque::new(),
            omitted: None,
        }
    }

    /// A reader that also holds the file against every rule of the specification.
    pub fn checking(stream: R) -> Self {
        Self {
            checker: Some(Checker::default()),
            ..Self::new(stream)
        }
    }

    /// The content of the next line, or `None` at the end. An error is final.
    pub fn next_entry(&mut self) -> Result<Option<Entry>, Error> {
        if !self.advance()? {
            return Ok(None);
        }
        if self.lines.line().is_blank() {
            return Ok(Some(Entry::Blank));
        }
        Ok(Some(match self.read_record() {
            Ok(record) => Entry::Record(record),
            Err(Error::Format(reason)) => Entry::Unreadable(reason),
            Err(error) => return Err(error),
        }))
    }

    /// The line that was read last.
    #[doc(hidden)]
    pub fn line(&self) -> Line<'_> {
        self.lines.line()
    }

    /// The number of records read so far.
    pub fn record_count(&self) -> u64 {
        self.record_count
    }

    /// The file's encoding, judged by what has been read so far.
    pub fn encoding(&self) -> Encoding {
        self.lines.encoding()
    }

    /// Fetches the oldest finding about the lines read so far. Unreadable lines are not among them.
    ///
    /// Up to 10,000 findings wait here; one more finding tells how many had no room.
    pub fn next_finding(&mut self) -> Option<Diagnostic> {
        self.waiting.pop_front().or_else(|| {
            let (count, severity) = self.omitted.take()?;
            let mut summary =
                Diagnostic::error(0, 0, format!("{count} more findings are not listed"));
            summary.severity = severity;
            Some(summary)
        })
    }

    #[inline]
    fn advance(&mut self) -> Result<bool, Error> {
        // What seems to be missing at the end of a stream that failed is no finding.
        let more = self.lines.advance().inspect_err(|_| self.checker = None)?;
        if !more && let Some(checker) = self.checker.take() {
            checker.finish(&mut self.fresh);
            self.queue_findings();
        }
        Ok(more)
    }

    /// Reads the current line. The result has the iterator's type, which spares a copy per record.
    #[inline]
    fn read_record(&mut self) -> Result<Record, Error> {
        let line = self.lines.line();
        let parsed = parse(&line, &mut self.fresh);
        match parsed {
            Ok(_) => self.record_count += 1,
            Err(_) => self.fresh.clear(),
        }
        if let Some(checker) = &mut self.checker {
            checker.check(&line, parsed.as_ref().ok(), &mut self.fresh);
        }
        if !self.fresh.is_empty() {
            self.queue_findings();
        }
        parsed
    }

    fn queue_findings(&mut self) {
        self.fresh.sort_by_key(|found| (found.line, found.column));
        for finding in self.fresh.drain(..) {
            if self.waiting.len() < MAX_WAITING_FINDINGS {
                self.waiting.push_back(finding);
            } else {
                let (count, severity) = self.omitted.unwrap_or((0, finding.severity));
                self.omitted = Some((count + 1, severity.max(finding.severity)));
            }
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Record, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.advance() {
                Ok(true) if self.lines.line().is_blank() => {}
                Ok(true) => return Some(self.read_record()),
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
