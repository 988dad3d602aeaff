//! Where data come from: a file, or standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use hochwert::text;

use crate::Failure;
use crate::output::named;

/// A stream whose errors name it.
pub struct Input {
    stream: Box<dyn Read + Send>,
    pub name: String,
    /// In bytes, if it is known.
    pub length: Option<u64>,
    pub is_typed: bool,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self {
                stream: Box::new(io::stdin()),
                name: "standard input".into(),
                length: None,
                is_typed: io::stdin().is_terminal(),
            });
        }
        let file = File::open(path).map_err(|error| named(path, error))?;
        let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
        Ok(Self {
            name: path.display().to_string(),
            length: metadata.map(|metadata| metadata.len()),
            is_typed: file.is_terminal(),
            stream: Box::new(file),
        })
    }
}

impl Read for Input {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let read = self.stream.read(room);
        read.map_err(|error| named(Path::new(&self.name), error))
    }
}

/// Says of a fault in the content which file it is in. Streams name themselves.
pub fn in_file(name: &str) -> impl Fn(text::Error) -> Failure {
    move |error| match error {
        text::Error::Io(error) => error.into(),
        fault => fault.in_file(name).into(),
    }
}

/// `FILE: line 3: error: MESSAGE`, or `FILE: note: MESSAGE` of a whole table.
pub fn of_row(name: &str, finding: &text::Diagnostic) -> String {
    match finding.line {
        0 => format!("{name}: note: {}", finding.message),
        line => format!(
            "{name}: line {line}: {}: {}",
            finding.severity, finding.message
        ),
    }
}
