//! Tells grid formats apart by their content.

use std::sync::Arc;

use super::contents::Contents;
use super::{ctable2, geotiff, gtx, ntv1, ntv2};
use crate::error::Error;
use crate::files::Source;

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
