//! The progress bar, and the messages that share standard error with it.

use std::io::{self, IsTerminal, Read};

use hochwert::text::Diagnostic;
use indicatif::{ProgressBar, ProgressStyle};

use crate::input::{Input, of_row};
use crate::output::report;

/// More would scroll the first ones away. A file or a pipe gets them all.
const MAX_MESSAGES_ON_TERMINAL: usize = 20;

pub struct Progress {
    bar: ProgressBar,
    messages_left: usize,
}

impl Progress {
    /// The bar shows only on a terminal that the table itself does not use.
    pub fn new(input: &Input, writes_to_terminal: bool) -> Self {
        let (bar, template) = match input.length {
            _ if input.is_typed || writes_to_terminal => (ProgressBar::hidden(), ""),
            Some(length) => (
                ProgressBar::new(length),
                "{wide_bar} {bytes} of {total_bytes}, {eta} left",
            ),
            None => (ProgressBar::no_length(), "{spinner} {bytes}"),
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style);
        }
        let is_watched = io::stderr().is_terminal() && !input.is_typed;
        Self {
            bar,
            messages_left: if is_watched {
                MAX_MESSAGES_ON_TERMINAL
            } else {
                usize::MAX
            },
        }
    }

    pub fn counting<R: Read>(&self, stream: R) -> impl Read + use<R> {
        self.bar.wrap_read(stream)
    }

    pub fn list(&mut self, file: &str, findings: &[Diagnostic]) {
        let shown = findings.iter().take(self.messages_left);
        let mut lines: Vec<_> = shown.map(|finding| of_row(file, finding)).collect();
        if lines.is_empty() {
            return;
        }
        self.messages_left -= lines.len();
        if self.messages_left == 0 {
            lines.push("hochwert: no more lines are listed here; 2>FILE keeps them all".into());
        }
        self.bar.suspend(|| report(lines.join("\n")));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
