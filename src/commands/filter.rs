//! Streams lines from files to standard output. Text beside the numbers passes byte for byte.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

use super::arguments::Arguments;
use super::{Outcome, report};
use crate::text::pipeline;

const READ_BYTES: usize = 1 << 17;
const MAX_LINE_BYTES: usize = 1 << 20;
/// After this many failed lines of a file, the rest are only counted.
const MAX_COMPLAINTS: usize = 10;

pub(super) struct Line<'a> {
    /// Counted from 0 within the piece.
    index: usize,
    pub(super) text: &'a [u8],
    /// A last line without an ending gets one.
    pub(super) ending: &'static [u8],
    /// A comment or a blank line, which passes unchanged.
    pub(super) is_remark: bool,
}

/// What a piece of the input becomes.
#[derive(Default)]
pub(super) struct Printed {
    pub(super) bytes: Vec<u8>,
    complaints: Vec<(usize, String)>,
    failed_lines: usize,
    lines: usize,
}

impl Printed {
    /// Notes for standard error why a line has no result.
    pub(super) fn complain(&mut self, line: &Line, reason: impl std::fmt::Display) {
        self.failed_lines += 1;
        if self.complaints.len() < MAX_COMPLAINTS {
            self.complaints.push((line.index, reason.to_string()));
        }
    }
}

/// Runs `convert` over the lines of all files. It prints each line's result and ending.
///
/// Output follows each read at once, so a program can drive the command through pipes.
pub(super) fn run(
    command: &str,
    arguments: &Arguments,
    convert: impl Fn(&[Line], &mut Printed) + Sync,
) -> Outcome {
    for path in &arguments.files {
        let (name, stream) = open(path)?;
        let named = |error: io::Error| io::Error::new(error.kind(), format!("{name}: {error}"));
        let mut pieces = Pieces {
            stream,
            rest: Vec::new(),
            form: Form::Unknown,
        };

        let convert_piece = |piece: Vec<u8>| {
            let lines = split_lines(&piece, arguments.comment_mark);
            let mut printed = Printed {
                bytes: Vec::with_capacity(piece.len() * 3 / 2),
                lines: lines.len(),
                ..Printed::default()
            };
            convert(&lines, &mut printed);
            printed
        };
        let (mut lines_before, mut failed_lines) = (0, 0);
        let write = |printed: Printed| {
            let mut stdout = super::stdout();
            stdout
                .write_all(&printed.bytes)
                .and_then(|()| stdout.flush())?;
            for (index, reason) in printed
                .complaints
                .iter()
                .take(MAX_COMPLAINTS.saturating_sub(failed_lines))
            {
                report(format_args!(
                    "{command}: {name}, line {}: {reason}",
                    lines_before + index + 1
                ));
            }
            lines_before += printed.lines;
            failed_lines += printed.failed_lines;
            Ok(())
        };
        pipeline::run(|| pieces.next().map_err(named), convert_piece, write)?;
        if failed_lines > MAX_COMPLAINTS {
            report(format_args!(
                "{command}: {name}: {failed_lines} lines have no result"
            ));
        }
    }
    Ok(())
}

/// A file or standard input, and its name for messages.
pub(super) fn open(path: &Path) -> Outcome<(String, Box<dyn Read + Send>)> {
    if path == Path::new("-") {
        return Ok(("standard input".into(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| format!("{name}: {error}"))?;
    Ok((name, Box::new(file)))
}

fn split_lines(mut piece: &[u8], comment_mark: u8) -> Vec<Line<'_>> {
    let mut lines = Vec::with_capacity(piece.len() / 20);
    while !piece.is_empty() {
        let (text, rest) =
            piece.split_at(memchr::memchr2(b'\n', b'\r', piece).unwrap_or(piece.len()));
        let ending: &[u8] = match rest {
            [b'\r', b'\n', ..] => b"\r\n",
            [b'\r', ..] => b"\r",
            _ => b"\n",
        };
        let is_remark =
            text.first() == Some(&comment_mark) || matches!(text.trim_ascii_start(), b"" | b"\x1a");
        lines.push(Line {
            index: lines.len(),
            text,
            ending,
            is_remark,
        });
        piece = rest.get(ending.len()..).unwrap_or_default();
    }
    lines
}

enum Form {
    Unknown,
    Bytes,
    /// Becomes UTF-8.
    Utf16(Decoder),
}

/// Cuts a stream into pieces of whole lines.
struct Pieces {
    stream: Box<dyn Read + Send>,
    /// The start of a line that has not ended yet.
    rest: Vec<u8>,
    form: Form,
}

impl Pieces {
    fn next(&mut self) -> io::Result<Option<Vec<u8>>> {
        loop {
            if self.fill()? == 0 {
                // A terminal would go on after its end-of-file key.
                self.stream = Box::new(io::empty());
                return Ok((!self.rest.is_empty()).then(|| std::mem::take(&mut self.rest)));
            }
            // A carriage return at the very end may be half a line ending.
            let settled = self.rest.strip_suffix(b"\r").unwrap_or(&self.rest);
            if let Some(last_ending) = memchr::memrchr2(b'\n', b'\r', settled)
                && !matches!(self.form, Form::Unknown)
            {
                let rest = self.rest.split_off(last_ending + 1);
                return Ok(Some(std::mem::replace(&mut self.rest, rest)));
            }
            if self.rest.len() > MAX_LINE_BYTES {
                return Err(io::Error::other(format!(
                    "a line is longer than {MAX_LINE_BYTES} bytes"
                )));
            }
        }
    }

    /// Appends one read to `rest`, and returns its length.
    fn fill(&mut self) -> io::Result<usize> {
        let mut buffer = vec![0; self.rest.len() + READ_BYTES];
        let mut start = self.rest.len();
        buffer[..start].copy_from_slice(&self.rest);
        let length = loop {
            match self.stream.read(&mut buffer[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read?,
            }
        };
        buffer.truncate(start + length);

        if matches!(self.form, Form::Unknown) {
            self.form = match buffer[..] {
                [] | [0xef] | [0xef, 0xbb] | [0xfe | 0xff] => Form::Unknown,
                [0xff, 0xfe, ..] | [_, 0, ..] => Form::Utf16(UTF_16LE.new_decoder()),
                [0xfe, 0xff, ..] | [0, _, ..] => Form::Utf16(UTF_16BE.new_decoder()),
                [0xef, 0xbb, 0xbf, ..] => {
                    buffer.drain(..3);
                    Form::Bytes
                }
                _ => Form::Bytes,
            };
            start = 0;
        }
        if let Form::Utf16(decoder) = &mut self.form {
            let raw = buffer.split_off(start);
            let mut text = String::with_capacity(2 * raw.len() + 16);
            let _ = decoder.decode_to_string(&raw, &mut text, false);
            buffer.extend(text.bytes());
        }
        self.rest = buffer;
        Ok(length)
    }
}
