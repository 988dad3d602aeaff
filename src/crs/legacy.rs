//! Systems as `pj_*` and the old commands read them.

use super::Crs;

/// `HOCHWERT_LENIENT=1` asks for all of PROJ.4's leniency.
pub(crate) fn is_lenient() -> bool {
    std::env::var_os("HOCHWERT_LENIENT").is_some_and(|value| value == "1")
}

impl Crs {
    pub(crate) fn lenient_if_asked(mut self) -> Self {
        self.frame.lenient = is_lenient();
        self
    }
}
