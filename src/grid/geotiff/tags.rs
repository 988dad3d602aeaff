//! The tags of an image, as the crate `tiff` reads them.

use std::io::BufReader;
use std::sync::Arc;

use tiff::TiffError;
use tiff::tags::Tag;

use crate::error::Error;
use crate::files::{Source, SourceReader};

pub(super) type Decoder = tiff::decoder::Decoder<BufReader<SourceReader>>;

impl From<TiffError> for Error {
    fn from(error: TiffError) -> Self {
        Self::grid(format!("damaged TIFF: {error}"))
    }
}

pub(super) fn open_decoder(source: &Arc<dyn Source>) -> Result<Decoder, Error> {
    let stream = BufReader::new(SourceReader::new(Arc::clone(source)));
    Ok(Decoder::new(stream)?)
}

pub(super) fn unsigned(decoder: &mut Decoder, tag: Tag, default: u64) -> Result<u64, Error> {
    Ok(list(decoder, tag)?.first().copied().unwrap_or(default))
}

/// The whole numbers of a tag; none if it is absent.
pub(super) fn list(decoder: &mut Decoder, tag: Tag) -> Result<Vec<u64>, Error> {
    Ok(decoder.find_tag_unsigned_vec(tag)?.unwrap_or_default())
}
