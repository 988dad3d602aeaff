//! The names of the formats.

use std::fmt;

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
