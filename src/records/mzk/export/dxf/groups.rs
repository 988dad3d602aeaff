//! The syntax of DXF.

use std::fmt::Display;
use std::io::Write;

use crate::text::Encoding;

const MAX_VALUE_BYTES: usize = 255;

/// Pairs of lines: a group code and its value.
#[derive(Default)]
pub struct Groups(pub Vec<u8>);

impl Groups {
    /// For values of our own, which are ASCII.
    pub fn add(&mut self, code: u16, value: impl Display) -> &mut Self {
        // Writing to memory cannot fail.
        let _ = write!(self.0, "{code:3}\r\n{value}\r\n");
        self
    }

    /// For users' text: Windows-1252, with the escapes of DXF for everything else. Comments and
    /// extended data that are too long for one group go on in the next.
    pub fn text(&mut self, code: u16, text: &str) {
        let _ = write!(self.0, "{code:3}\r\n");
        let mut start = self.0.len();
        for (offset, character) in text.char_indices() {
            if code != 1 && self.0.len() - start > MAX_VALUE_BYTES - r"\U+0000".len() {
                let _ = write!(self.0, "\r\n{code:3}\r\n");
                start = self.0.len();
            }
            let (this, rest) = text[offset..].split_at(character.len_utf8());
            let opens_escape = character == '\\' && rest.get(1..2) == Some("+");
            if character == '^' {
                self.0.extend(b"^ ");
            } else if opens_escape
                || character.is_control()
                || Encoding::Windows1252.encode(this, &mut self.0).is_err()
            {
                let unit = u16::try_from(u32::from(character)).unwrap_or(0xFFFD);
                let _ = write!(self.0, "\\U+{unit:04X}");
            }
        }
        self.0.extend(b"\r\n");
    }
}
