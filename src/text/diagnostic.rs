//! Findings with their place in a file.

use std::{fmt, io};

/// "1 day", "2 days".
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

/// How much a finding weighs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The data can be used, but deserve a look.
    Warning,
    /// The data break a rule of their format.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A finding in a text file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it weighs.
    pub severity: Severity,
    /// Counted from 1. 0 means the file as a whole.
    pub line: u64,
    /// In characters, counted from 1. 0 means the line as a whole.
    pub column: usize,
    /// What is wrong, without the place.
    pub message: String,
    /// The section of the format's specification that states the rule.
    pub section: Option<&'static str>,
}

impl Diagnostic {
    /// A breach of the format.
    #[cold]
    pub fn error(line: u64, column: usize, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            line,
            column,
            message: message.into(),
            section: None,
        }
    }

    /// Something doubtful that does not stop the reading.
    #[cold]
    pub fn warning(line: u64, column: usize, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(line, column, message)
        }
    }

    /// Cites the specification.
    #[must_use]
    pub fn with_section(mut self, section: &'static str) -> Self {
        self.section = Some(section);
        self
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// `FILE:LINE:COLUMN: SEVERITY: MESSAGE`, the form that editors jump to.
    pub fn in_file(&self, file: impl fmt::Display) -> String {
        let place = match (self.line, self.column) {
            (0, _) => String::new(),
            (line, 0) => format!(":{line}"),
            (line, column) => format!(":{line}:{column}"),
        };
        let (severity, message) = (self.severity, &self.message);
        format!("{file}{place}: {severity}: {message}{}", self.citation())
    }

    fn citation(&self) -> String {
        self.section
            .map_or_else(String::new, |section| format!(" (section {section})"))
    }
}

/// `line 3, column 21: MESSAGE`
impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.column) {
            (0, _) => {}
            (line, 0) => write!(formatter, "line {line}: ")?,
            (line, column) => write!(formatter, "line {line}, column {column}: ")?,
        }
        write!(formatter, "{}{}", self.message, self.citation())
    }
}

impl std::error::Error for Diagnostic {}

/// Why a text file could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The content breaks a rule.
    #[error(transparent)]
    Format(#[from] Diagnostic),
}

impl Error {
    /// The message with the file's name before it: `FILE:LINE:COLUMN: error: MESSAGE`.
    pub fn in_file(&self, file: impl fmt::Display) -> String {
        match self {
            Self::Io(error) => format!("{file}: {error}"),
            Self::Format(diagnostic) => diagnostic.in_file(file),
        }
    }
}
