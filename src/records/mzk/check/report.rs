//! Where the rules put their findings.

use crate::mzk::layout::Field;
use crate::text::Diagnostic;

/// Collects the findings about one line.
pub(super) struct Report<'a> {
    pub line: u64,
    pub found: &'a mut Vec<Diagnostic>,
}

impl Report<'_> {
    pub fn add(&mut self, finding: Diagnostic) {
        self.found.push(finding);
    }

    pub fn error(&mut self, field: Field, message: impl Into<String>) {
        self.add(field.error(self.line, message));
    }

    pub fn warning(&mut self, field: Field, message: impl Into<String>) {
        self.add(field.warning(self.line, message));
    }

    /// An error against a rule that stands in another section than its field.
    pub fn error_in(&mut self, section: &'static str, field: Field, message: impl Into<String>) {
        self.add(field.error(self.line, message).with_section(section));
    }
}
