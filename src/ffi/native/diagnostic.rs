//! A finding in a record file, as C sees it.

use std::ffi::{c_char, c_int};
use std::fmt::Display;

use super::call::{Failure, HW_ERROR_FORMAT, HW_ERROR_IO};
use crate::ffi::boundary::fill_c_buffer;
use crate::text::{self, Diagnostic, Severity};

/// The data can be used, but deserve a look.
pub const HW_SEVERITY_WARNING: c_int = 1;
/// The data break a rule of their format.
pub const HW_SEVERITY_ERROR: c_int = 2;

/// A finding in a record file. The caller allocates it.
#[repr(C)]
pub struct hw_diagnostic {
    /// Counted from 1. 0 means the file as a whole.
    pub line: usize,
    /// In characters, counted from 1. 0 means the line as a whole.
    pub column: usize,
    /// `HW_SEVERITY_WARNING` or `HW_SEVERITY_ERROR`.
    pub severity: c_int,
    /// The section of the specification that states the rule, or an empty text.
    pub section: [c_char; 28],
    /// What is wrong, without the place.
    pub message: [c_char; 512],
}

impl From<&Diagnostic> for hw_diagnostic {
    fn from(diagnostic: &Diagnostic) -> Self {
        let mut plain = Self {
            line: usize::try_from(diagnostic.line).unwrap_or(usize::MAX),
            column: diagnostic.column,
            severity: match diagnostic.severity {
                Severity::Warning => HW_SEVERITY_WARNING,
                Severity::Error => HW_SEVERITY_ERROR,
            },
            section: [0; 28],
            message: [0; 512],
        };
        fill_c_buffer(&mut plain.section, diagnostic.section.unwrap_or_default());
        fill_c_buffer(&mut plain.message, &diagnostic.message);
        plain
    }
}

/// The failure of a call that read `file`.
pub(super) fn read_failure(error: &text::Error, file: impl Display) -> Failure {
    let code = match error {
        text::Error::Io(_) => HW_ERROR_IO,
        text::Error::Format(_) => HW_ERROR_FORMAT,
    };
    Failure::new(code, error.in_file(file))
}
