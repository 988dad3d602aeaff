//! MZK: the lines of the features, in the form that the specification asks for. They are copied,
//! never composed anew.

use std::io::Write;

use super::target::Exporter;
use crate::mzk::{Feature, Kind, Placed};
use crate::text::{Diagnostic, Error, LineForm};

pub struct Records<W> {
    output: W,
    last_line: Option<(u64, String)>,
}

impl<W> Records<W> {
    pub fn new(output: W) -> Self {
        let last_line = None;
        Self { output, last_line }
    }
}

impl<W: Write> Exporter for Records<W> {
    fn write(&mut self, feature: &Feature, _: &Placed) -> Result<(), Error> {
        // Two segments share a line if the code changes without flags.
        let runs_on = feature.kind == Kind::Line && !feature.record.line_flag.starts();
        let is_shared = runs_on && feature.source.first() == self.last_line.as_ref();
        let mut bytes = Vec::new();
        for (number, text) in feature.source.iter().skip(is_shared.into()) {
            let encoded = LineForm::WINDOWS.encode(text, &mut bytes);
            encoded.map_err(|refusal| Diagnostic::error(*number, 0, refusal.to_string()))?;
        }
        self.last_line = feature.source.last().cloned();
        if self.last_line.is_none() {
            return Err(Diagnostic::error(0, 0, "MZK output needs Features::keep_source").into());
        }
        Ok(self.output.write_all(&bytes)?)
    }

    fn finish(self: Box<Self>) -> Result<(), Error> {
        Ok(())
    }
}
