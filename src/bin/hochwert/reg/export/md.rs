//! REG/MD. The writer goes back to its header, so the result passes through a temporary file.

use std::io::{self, BufWriter, Seek};

use hochwert::reg::{Days, Header, WriteError, Writer};
use hochwert::text::Encoding;
use tempfile::SpooledTempFile;

use super::{Export, name_if_blank, warn};
use crate::Outcome;
use crate::output::Output;

const BYTES_IN_MEMORY: usize = 4 << 20;

pub struct Md {
    writer: Writer<BufWriter<SpooledTempFile>>,
    power_of_ten: Option<i8>,
}

impl Md {
    pub fn new(power_of_ten: Option<i8>, rounds: bool) -> Self {
        let spool = BufWriter::with_capacity(1 << 16, SpooledTempFile::new(BYTES_IN_MEMORY));
        Self {
            writer: Writer::new(spool).rounding(rounds),
            power_of_ten,
        }
    }
}

impl Export for Md {
    fn begin(&mut self, mut header: Header, _: &mut Output) -> Outcome<()> {
        header.power_of_ten = self.power_of_ten.unwrap_or(header.power_of_ten);
        name_if_blank(&mut header);
        let conforming = conform(&header);
        self.writer.begin(&conforming).map_err(with_advice)?;
        if conforming != header {
            let message = "the header is adapted to the format: a short name in upper case, \
                           texts in Windows-1252, up to 9 comments of 60 characters";
            warn(&header.station, message);
        }
        Ok(())
    }

    fn write(&mut self, days: &Days, _: &mut Output) -> Outcome<()> {
        Ok(self.writer.write(days).map_err(with_advice)?)
    }

    fn end(&mut self) -> Outcome<()> {
        Ok(self.writer.end().map_err(with_advice)?)
    }

    fn finish(self: Box<Self>, output: &mut Output) -> Outcome<()> {
        let mut spool = self.writer.into_inner().into_inner()?;
        spool.rewind()?;
        io::copy(&mut spool, output)?;
        Ok(())
    }
}

fn with_advice(error: WriteError) -> String {
    match error {
        WriteError::Io(_) => format!("temporary file: {error}"),
        WriteError::Header(_) => format!("{error} (see --rename and --unit)"),
        WriteError::Value(_) => format!("{error} (see --power-of-ten and --round)"),
        _ => error.to_string(),
    }
}

/// Bends the texts that a tolerant reader accepted to what the strict writer takes.
fn conform(header: &Header) -> Header {
    let mut conforming = header.clone();
    conforming.station.make_ascii_uppercase();
    conforming.name = storable(&header.name).into_iter().collect();
    conforming.comments.clear();
    for comment in header.comments.iter().map(|comment| storable(comment)) {
        let lines = comment.chunks(Header::COMMENT_WIDTH).map(String::from_iter);
        conforming.comments.extend(lines);
        conforming
            .comments
            .extend(comment.is_empty().then(String::new));
    }
    conforming.comments.truncate(Header::MAX_COMMENTS);
    conforming
}

fn storable(text: &str) -> Vec<char> {
    let is_encodable = |c: char| {
        Encoding::Windows1252
            .encode(&c.to_string(), &mut Vec::new())
            .is_ok()
    };
    text.chars()
        .filter(|c| !('\u{300}'..='\u{36f}').contains(c))
        .map(|c| match c {
            _ if c.is_control() => ' ',
            _ if is_encodable(c) => c,
            _ => '?',
        })
        .collect()
}
