//! The kinds of location reference (örtlicher Bezug, 3.1).

use super::record::full_year;

/// What a record's location refers to. `part` numbers the pieces of a location that had to be
/// split at 1999 records, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Location<'a> {
    /// A street section of the Räumliches Bezugssystem Wien (RBW): eleven digits.
    Section { street: u32, section: u32 },
    /// A street code without a section: five digits.
    Street { street: u32 },
    /// A sheet of the city map 1:1000, `nnnnnn/aa`. A terrain model adds a letter from A to J.
    Sheet {
        sheet: &'a str,
        part: u8,
        terrain_model: Option<char>,
    },
    /// A plan of the gas works 1:200, `sssss/nnmm`: street code, number and suffix.
    GasPlan {
        street: u32,
        number: u8,
        suffix: &'a str,
    },
    /// A file number (Geschäftszahl), `GZjjnnnn/aa`.
    FileNumber {
        year: i16,
        number: &'a str,
        part: u8,
    },
    /// Anything else: sender and receiver are free to agree on it.
    Other(&'a str),
}

impl<'a> Location<'a> {
    /// Classifies the text of the field.
    pub fn parse(text: &'a str) -> Self {
        let text = text.trim_end();
        let known = match text.split_once('/') {
            None => Self::street_or_section(text),
            Some((name, rest)) => Self::plan(name, rest),
        };
        known.unwrap_or(Self::Other(text))
    }

    /// `section`, `street`, `sheet`, `gas-plan`, `file-number` or `other`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Section { .. } => "section",
            Self::Street { .. } => "street",
            Self::Sheet { .. } => "sheet",
            Self::GasPlan { .. } => "gas-plan",
            Self::FileNumber { .. } => "file-number",
            Self::Other(_) => "other",
        }
    }

    fn street_or_section(text: &str) -> Option<Self> {
        let (street, rest) = leading_digits(text, 5)?;
        if rest.is_empty() {
            return Some(Self::Street { street });
        }
        let (section, rest) = leading_digits(rest, 6)?;
        rest.is_empty().then_some(Self::Section { street, section })
    }

    fn plan(name: &'a str, rest: &'a str) -> Option<Self> {
        let (part, suffix) = leading_digits(rest, 2)?;
        let part = part as u8;
        if let Some(name) = name.strip_prefix("GZ") {
            let (year, number) = leading_digits(name, 2)?;
            let (year, number) = (full_year(year as i16), number.trim());
            return suffix
                .is_empty()
                .then_some(Self::FileNumber { year, number, part });
        }
        if let Some((street, "")) = leading_digits(name, 5) {
            return Some(Self::GasPlan {
                street,
                number: part,
                suffix: suffix.trim(),
            });
        }
        let terrain_model = match suffix.as_bytes() {
            [] => None,
            [b' ', letter @ b'A'..=b'J'] => Some(char::from(*letter)),
            _ => return None,
        };
        matches!(leading_digits(name, 6), Some((_, ""))).then_some(Self::Sheet {
            sheet: name,
            part,
            terrain_model,
        })
    }
}

/// The number in the first `count` characters, and the text after it.
fn leading_digits(text: &str, count: usize) -> Option<(u32, &str)> {
    let (digits, rest) = text.split_at_checked(count)?;
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    Some((digits.parse().ok()?, rest))
}
