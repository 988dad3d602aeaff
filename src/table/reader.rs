//! Cuts a stream into batches of whole rows, and turns them back into the file's bytes.

use std::io::Read;

use super::cells::{MAX_ROW_BYTES, Row, Rows, Separator};
use crate::text::{Encoding, Error, LineEnding, LineForm, LineReader, Unencodable};

/// The first batch holds the titles and the sample. The others are small, since each thread has one.
const FIRST_BATCH_BYTES: usize = 1 << 17;
const BATCH_BYTES: usize = 1 << 15;
/// The layout of a table is found from so many rows that are neither empty nor comments.
const SAMPLE_ROWS: usize = 200;

/// Decoded lines, each closed by `\n`.
pub struct Batch {
    text: String,
    forms: Vec<LineForm>,
    first_line: u64,
    /// That of the file, as far as it has been read.
    pub encoding: Encoding,
}

impl Batch {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn rows(&self, separator: Separator) -> Rows<'_> {
        Rows::new(&self.text, separator, self.first_line)
    }

    /// The first rows below `skip` lines that hold something, comments among them.
    pub fn sample(&self, separator: Separator, skip: u64) -> Vec<Row<'_>> {
        let (mut rows, mut row) = (self.rows(separator), Row::default());
        let (mut sample, mut count) = (Vec::new(), 0);
        while count < SAMPLE_ROWS && rows.read(&mut row) {
            if row.line > skip && !row.is_empty() {
                count += usize::from(!row.is_comment);
                sample.push(row.clone());
            }
        }
        sample
    }

    pub fn require_text(&self) -> Result<(), String> {
        if self.text.starts_with("PK\x03\x04") || self.text.contains("\0\0\0\0") {
            return Err("this is no text file: save a spreadsheet as CSV".into());
        }
        Ok(())
    }

    /// Gives `text`, which has as many lines as this batch, its encoding and line ends.
    pub fn encode(&self, text: String) -> Result<Vec<u8>, Unencodable> {
        let as_held = [Encoding::Ascii, Encoding::Utf8].map(|it| LineForm::new(it, LineEnding::Lf));
        if self.encoding != Encoding::Windows1252
            && self.forms.iter().all(|it| as_held.contains(it))
        {
            return Ok(text.into_bytes());
        }
        let mut bytes = Vec::with_capacity(text.len() + self.forms.len());
        let mut start = 0;
        for (end, form) in memchr::memchr_iter(b'\n', text.as_bytes()).zip(&self.forms) {
            let mut form = *form;
            if form.encoding == Encoding::Ascii && self.encoding != Encoding::Windows1252 {
                // A degree sign may be new to the file.
                form.encoding = Encoding::Utf8;
            }
            form.encode(&text[start..end], &mut bytes)?;
            start = end + 1;
        }
        Ok(bytes)
    }

    /// The offset and the line of the first row that later lines may continue.
    fn open_row(&self, separator: Separator) -> Option<(usize, u64)> {
        memchr::memchr(b'"', self.text.as_bytes())?;
        let (mut rows, mut row) = (self.rows(separator), Row::default());
        while rows.read(&mut row) {
            if row.is_open {
                return Some((row.span.start, row.line));
            }
        }
        None
    }
}

pub struct Reader<R> {
    lines: LineReader<R>,
    pending: Batch,
    batch_bytes: usize,
    is_filled: bool,
    has_ended: bool,
}

impl<R: Read> Reader<R> {
    /// For `typed` input each line is a batch, so that it is answered at once.
    pub fn new(stream: R, typed: bool) -> Self {
        Self {
            lines: LineReader::with_limit(stream, MAX_ROW_BYTES),
            pending: Batch {
                text: String::new(),
                forms: Vec::new(),
                first_line: 1,
                encoding: Encoding::Ascii,
            },
            batch_bytes: if typed { 1 } else { FIRST_BATCH_BYTES },
            is_filled: false,
            has_ended: false,
        }
    }

    /// The lines that come next, without taking them.
    pub fn peek(&mut self) -> Result<&Batch, Error> {
        let wanted = self.pending.text.len() + self.batch_bytes;
        if !self.is_filled {
            // The last line runs on beyond what is wanted.
            self.pending.text.reserve_exact(self.batch_bytes + 1024);
        }
        while !self.is_filled && !self.has_ended && self.pending.text.len() < wanted {
            match self.lines.next_line()? {
                Some(line) => {
                    self.pending.text.push_str(line.text());
                    self.pending.text.push('\n');
                    self.pending.forms.push(line.form());
                }
                None => self.has_ended = true,
            }
        }
        self.is_filled = true;
        self.pending.encoding = self.lines.encoding();
        Ok(&self.pending)
    }

    pub fn next_batch(&mut self, separator: Separator) -> Result<Option<Batch>, Error> {
        self.peek()?;
        self.is_filled = false;
        self.batch_bytes = self.batch_bytes.min(BATCH_BYTES);
        let pending = &mut self.pending;
        if pending.forms.is_empty() {
            return Ok(None);
        }
        let whole = (
            pending.text.len(),
            pending.first_line + pending.forms.len() as u64,
        );
        let open_row = pending.open_row(separator).filter(|_| !self.has_ended);
        let (offset, line) = open_row.unwrap_or(whole);
        let rest = Batch {
            text: pending.text.split_off(offset),
            forms: (pending.forms).split_off((line - pending.first_line) as usize),
            first_line: line,
            encoding: pending.encoding,
        };
        Ok(Some(std::mem::replace(pending, rest)))
    }
}
