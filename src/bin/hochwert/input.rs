//! Where a table comes from: a file, or standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use crate::output::named;

pub struct Input {
    pub stream: Box<dyn Read + Send>,
    pub name: String,
    /// In bytes, if it is known.
    pub length: Option<u64>,
    pub is_typed: bool,
}

impl Input {
    /// `None` and `-` mean standard input.
    pub fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self {
                stream: Box::new(io::stdin()),
                name: "standard input".into(),
                length: None,
                is_typed: io::stdin().is_terminal(),
            });
        };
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
