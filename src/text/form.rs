//! How a line is stored: all that is needed to write it back byte for byte.

use std::fmt;

use encoding_rs::{EncoderResult, WINDOWS_1252};

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";
pub(super) const CTRL_Z: u8 = 0x1a;

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// No byte above 127 has been seen so far. Written as Windows-1252.
    Ascii,
    /// "ANSI" on a Western Windows. It includes the letters of ISO 8859-1.
    Windows1252,
    /// UTF-8.
    Utf8,
    /// UTF-16, little-endian: "Unicode" on Windows.
    Utf16Le,
    /// UTF-16, big-endian.
    Utf16Be,
}

/// A character that Windows-1252 lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("Windows-1252 has no character {0:?}")]
pub struct Unencodable(pub char);

impl Encoding {
    /// Appends `text` to `bytes`. After a failure `bytes` holds a part of it.
    pub fn encode(self, text: &str, bytes: &mut Vec<u8>) -> Result<(), Unencodable> {
        match self {
            Self::Utf16Le => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Self::Utf16Be => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
            Self::Ascii | Self::Windows1252 if !text.is_ascii() => {
                bytes.reserve(text.len());
                let (result, _) = WINDOWS_1252
                    .new_encoder()
                    .encode_from_utf8_to_vec_without_replacement(text, bytes, true);
                if let EncoderResult::Unmappable(character) = result {
                    return Err(Unencodable(character));
                }
            }
            Self::Ascii | Self::Windows1252 | Self::Utf8 => bytes.extend(text.as_bytes()),
        }
        Ok(())
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Ascii => "ASCII",
            Self::Windows1252 => "Windows-1252",
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
        })
    }
}

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnding {
    /// DOS and Windows.
    CrLf,
    /// Unix.
    Lf,
    /// The classic Mac OS.
    Cr,
    /// The file ends here.
    None,
}

impl LineEnding {
    /// The characters of the ending.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::CrLf => "\r\n",
            Self::Lf => "\n",
            Self::Cr => "\r",
            Self::None => "",
        }
    }
}

/// All about a stored line but its text: `[byte order mark] text [Ctrl-Z...] ending`.
///
/// It is kept per line because files that were joined or edited mix their forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineForm {
    /// The encoding of this line.
    pub encoding: Encoding,
    /// Whether a byte order mark stands before the text.
    pub byte_order_mark: bool,
    /// How many Ctrl-Z, the end-of-file mark of DOS, follow the text.
    pub ctrl_z: u32,
    /// What ends the line.
    pub ending: LineEnding,
}

impl LineForm {
    /// Windows-1252 with CRLF, as the specifications of the record formats ask.
    pub const WINDOWS: Self = Self::new(Encoding::Windows1252, LineEnding::CrLf);

    /// A form without byte order mark and Ctrl-Z.
    pub const fn new(encoding: Encoding, ending: LineEnding) -> Self {
        Self {
            encoding,
            byte_order_mark: false,
            ctrl_z: 0,
            ending,
        }
    }

    /// Appends `text` as a line of this form to `bytes`. After a failure `bytes` is as it was.
    pub fn encode(self, text: &str, bytes: &mut Vec<u8>) -> Result<(), Unencodable> {
        let length = bytes.len();
        self.append(text, bytes)
            .inspect_err(|_| bytes.truncate(length))
    }

    fn append(self, text: &str, bytes: &mut Vec<u8>) -> Result<(), Unencodable> {
        if self.byte_order_mark {
            match self.encoding {
                Encoding::Utf16Le | Encoding::Utf16Be => {
                    self.encoding.encode(BYTE_ORDER_MARK, bytes)?;
                }
                // Some programs put the mark of UTF-8 before text that is not.
                _ => bytes.extend(BYTE_ORDER_MARK.as_bytes()),
            }
        }
        self.encoding.encode(text, bytes)?;
        for _ in 0..self.ctrl_z {
            self.encoding.encode("\x1a", bytes)?;
        }
        self.encoding.encode(self.ending.as_str(), bytes)
    }
}
