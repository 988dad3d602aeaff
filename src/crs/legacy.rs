//! Systems as `pj_*` and the old commands read them.

use super::Crs;
use crate::error::Error;
use crate::files::Files;
use crate::parameters::split_definition;

/// `HOCHWERT_LENIENT=1` asks for all of PROJ.4's leniency.
pub(crate) fn is_lenient() -> bool {
    std::env::var_os("HOCHWERT_LENIENT").is_some_and(|value| value == "1")
}

impl Crs {
    pub(crate) fn from_legacy_definition(text: &str, files: &dyn Files) -> Result<Self, Error> {
        Self::read(split_definition(text), files, is_lenient())
    }

    pub(crate) fn from_legacy_words(words: &[String], files: &dyn Files) -> Result<Self, Error> {
        Self::read(words.iter().map(String::as_str), files, is_lenient())
    }
}
