//! Systems as `pj_*` and the old commands read them.

use super::Crs;
use crate::error::Error;
use crate::files::Files;
use crate::parameters::split_definition;

/// The Makefile and `hochwert replace` make a library lenient by changing this digit to 1 in its
/// file, and the doctor reads it there.
static MARK: [u8; 30] = *b"Hochwert built with leniency 0";

/// The text of the mark, and its digit in the running code.
pub(crate) fn leniency_mark() -> (&'static [u8], u8) {
    // The compiler must not know the digit.
    let [text @ .., digit] = std::hint::black_box(&MARK);
    (text, *digit)
}

/// Whether to have all of PROJ.4's leniency. `HOCHWERT_LENIENT`, if 0 or 1, beats the mark.
pub(crate) fn is_lenient() -> bool {
    match std::env::var_os("HOCHWERT_LENIENT") {
        Some(value) if value == "0" || value == "1" => value == "1",
        _ => leniency_mark().1 == b'1',
    }
}

/// Who reads a definition.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Interface {
    Native,
    StrictProj4,
    LenientProj4,
}

impl Interface {
    fn proj4() -> Self {
        match is_lenient() {
            true => Self::LenientProj4,
            false => Self::StrictProj4,
        }
    }
}

impl Crs {
    pub(crate) fn from_legacy_definition(text: &str, files: &dyn Files) -> Result<Self, Error> {
        Self::read(split_definition(text), files, Interface::proj4())
    }

    pub(crate) fn from_legacy_words(words: &[String], files: &dyn Files) -> Result<Self, Error> {
        Self::read(words.iter().map(String::as_str), files, Interface::proj4())
    }
}
