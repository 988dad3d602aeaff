//! Walks a TIFF file's directories before the decoder does, which allocates what a tag claims.

use std::collections::BTreeSet;

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use crate::error::Error;
use crate::files::Source;
use crate::grid::model::MAX_SUBGRIDS;

/// An image of a grid has about twenty.
const MAX_TAGS: u64 = 256;
/// In one tag, and so the number of an image's strips or tiles.
const MAX_VALUES: u64 = 1 << 20;

pub(in crate::grid) fn is_tiff(start: &[u8]) -> bool {
    matches!(
        start,
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..]
    )
}

/// Refuses a chain of images that is endless or too long, and tags larger than the file.
pub(super) fn count_images(source: &dyn Source) -> Result<usize, Error> {
    let mut cursor = Cursor::new(source)?;
    let (mut seen, mut claimed) = (BTreeSet::new(), 0);
    let mut directory = cursor.number(cursor.offset_bytes)?;
    while directory != 0 {
        if !seen.insert(directory) || seen.len() > MAX_SUBGRIDS {
            return Err(Error::grid(format!(
                "the images form a cycle, or there are more than {MAX_SUBGRIDS}"
            )));
        }
        cursor.position = directory;
        claimed += cursor
            .count_values()
            .map_err(|error| error.within(format_args!("image {}", seen.len())))?;
        // Each value takes a byte at least. Images may share a few.
        if claimed > source.len() + MAX_VALUES {
            return Err(Error::grid("the tags claim more than the file holds"));
        }
        directory = cursor.number(cursor.offset_bytes)?;
    }
    Ok(seen.len())
}

struct Cursor<'a> {
    source: &'a dyn Source,
    position: u64,
    read_uint: fn(&[u8], usize) -> u64,
    /// 8 in BigTIFF, or else 4.
    offset_bytes: usize,
}

impl<'a> Cursor<'a> {
    /// Stands before the offset of the first directory.
    fn new(source: &'a dyn Source) -> Result<Self, Error> {
        let mut cursor = Self {
            source,
            position: 0,
            read_uint: LittleEndian::read_uint,
            offset_bytes: 4,
        };
        if cursor.bytes(2)? == b"MM" {
            cursor.read_uint = BigEndian::read_uint;
        }
        if cursor.number(2)? == 43 {
            (cursor.position, cursor.offset_bytes) = (8, 8);
        }
        Ok(cursor)
    }

    /// Passes the tags of a directory.
    fn count_values(&mut self) -> Result<u64, Error> {
        let tags = self.number(if self.offset_bytes == 8 { 8 } else { 2 })?;
        if tags > MAX_TAGS {
            return Err(Error::grid(format!("{tags} tags: the limit is {MAX_TAGS}")));
        }
        // A tag's number and type, the count of its values, and their offset.
        let entry_bytes = 4 + 2 * self.offset_bytes;
        let mut total = 0;
        for entry in self.bytes(tags as usize * entry_bytes)?.chunks(entry_bytes) {
            let values = (self.read_uint)(&entry[4..], self.offset_bytes);
            if values > MAX_VALUES {
                return Err(Error::grid(format!(
                    "tag {} claims {values} values: the limit is {MAX_VALUES}",
                    (self.read_uint)(entry, 2)
                )));
            }
            total += values;
        }
        Ok(total)
    }

    fn number(&mut self, length: usize) -> Result<u64, Error> {
        let bytes = self.bytes(length)?;
        Ok((self.read_uint)(&bytes, length))
    }

    fn bytes(&mut self, length: usize) -> Result<Vec<u8>, Error> {
        let (start, mut bytes) = (self.position, vec![0; length]);
        self.position = start.saturating_add(length as u64);
        if self.position > self.source.len() {
            return Err(Error::grid(format!(
                "the file ends before the TIFF directory at byte {start} does"
            )));
        }
        self.source
            .read_at(start, &mut bytes)
            .map_err(|error| Error::grid(format!("the TIFF directory at byte {start}: {error}")))?;
        Ok(bytes)
    }
}
