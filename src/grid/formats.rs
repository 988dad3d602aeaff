//! Tells grid formats apart by their content.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::contents::Contents;
use super::{ctable2, geotiff, gtx, ntv1, ntv2};
use crate::error::Error;
use crate::files::Source;

/// © AdV; see `data/README.md`.
static BETA2007: &[u8] = include_bytes!("../../data/BETA2007.gsb");

/// The format of a grid file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// NTv2 as .gsb.
    Ntv2Binary,
    /// NTv2 as .gsa.
    Ntv2Text,
    /// Canada's forerunner of NTv2.
    Ntv1,
    /// PROJ.4's own format, as of `conus` and `alaska`.
    CTable2,
    /// NOAA's format for heights.
    Gtx,
    /// PROJ's Geodetic TIFF grids.
    GeoTiff,
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Ntv2Binary => "NTv2, binary",
            Self::Ntv2Text => "NTv2, text",
            Self::Ntv1 => "NTv1",
            Self::CTable2 => "CTable2",
            Self::Gtx => "GTX",
            Self::GeoTiff => "GeoTIFF",
        })
    }
}

/// The grid that is compiled into the library under this bare name.
pub(super) fn embedded(name: &str) -> Option<Arc<dyn Source>> {
    name.eq_ignore_ascii_case("BETA2007.gsb")
        .then(|| Arc::new(Cow::Borrowed(BETA2007)) as _)
}

/// Reads the headers of a file. The nodes of a binary file stay where they are.
pub(super) fn read(source: Arc<dyn Source>) -> Result<Contents, Error> {
    let mut start = vec![0; source.len().min(gtx::HEADER_BYTES as u64) as usize];
    source
        .read_at(0, &mut start)
        .map_err(|error| Error::grid(error.to_string()))?;
    if ntv2::is_binary(&start) {
        ntv2::read_binary(source)
    } else if start.starts_with(ntv1::SIGNATURE) {
        ntv1::read(source)
    } else if start.starts_with(ctable2::SIGNATURE) {
        ctable2::read(source)
    } else if geotiff::is_tiff(&start) {
        geotiff::read(source)
    } else if let Some(header) = gtx::Header::recognise(&start) {
        gtx::read(source, &header)
    } else if ntv2::is_text(&source) {
        ntv2::read_text(source)
    } else if start.is_empty() {
        Err(Error::grid("the file is empty"))
    } else {
        Err(Error::grid(format!(
            "not a grid in NTv2 (whose first record is NUM_OREC), NTv1, CTable2, GTX or GeoTIFF: \
             the file starts with \"{}\"",
            start[..start.len().min(16)].escape_ascii()
        )))
    }
}
