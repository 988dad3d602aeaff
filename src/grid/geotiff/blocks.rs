//! The strips or tiles of an image: where they lie, and their bytes.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;
use std::sync::Arc;

use tiff::decoder::ChunkType;
use tiff::tags::{ByteOrder, Tag};

use super::compression::Compression;
use super::tags::{Decoder, list, unsigned};
use crate::error::Error;
use crate::files::{GatedLock, Source};

const MAX_SAMPLES: u64 = 16;
/// What one compressed block may inflate to. PROJ's grids have 256 KiB.
const MAX_BLOCK_BYTES: u64 = 64 << 20;
/// More than deflate (1,032) and LZW (about 1,400) can achieve.
const MAX_INFLATION: u64 = 2048;
/// Inflated blocks are kept up to this size in all, and the last two in any case.
const KEPT_BYTES: usize = 64 << 20;

const PLANAR: u64 = 2;

pub(super) struct BlockLayout {
    /// The position of the image in the file.
    image: usize,
    pub(super) samples: usize,
    pub(super) sample_format: u64,
    pub(super) sample_bytes: usize,
    pub(super) byte_order: ByteOrder,
    /// Each sample has blocks of its own.
    pub(super) planar: bool,
    /// Of a block, in pixels.
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) blocks_across: usize,
    pub(super) blocks_per_plane: usize,
    compression: Option<Compression>,
    blocks: Vec<Stored>,
}

/// Where a block lies in the file, and how many bytes its pixels have.
struct Stored {
    offset: u64,
    length: u64,
    inflated_length: u64,
}

impl BlockLayout {
    /// Takes the blocks' bytes off `unclaimed`, so that no few bytes stand for many blocks.
    pub(super) fn read(
        decoder: &mut Decoder,
        image: usize,
        file_length: u64,
        unclaimed: &mut u64,
    ) -> Result<Self, Error> {
        let compression = Compression::read(decoder)?;
        let is_compressed = compression.is_some();
        let samples = unsigned(decoder, Tag::SamplesPerPixel, 1)?;
        if samples > MAX_SAMPLES {
            return Err(Error::grid(format!(
                "SamplesPerPixel: {samples}; the limit is {MAX_SAMPLES}"
            )));
        }
        let bits = unsigned(decoder, Tag::BitsPerSample, 1)?;
        if ![8, 16, 32, 64].contains(&bits) {
            return Err(Error::grid(format!(
                "BitsPerSample: {bits} is not 8, 16, 32 or 64"
            )));
        }
        let is_tiled = decoder.get_chunk_type() == ChunkType::Tile;
        let ((columns, rows), (width, height)) =
            (decoder.dimensions()?, decoder.chunk_dimensions());
        let mut layout = Self {
            image,
            samples: samples as usize,
            sample_format: unsigned(decoder, Tag::SampleFormat, 1)?,
            sample_bytes: bits as usize / 8,
            byte_order: decoder.byte_order(),
            planar: unsigned(decoder, Tag::PlanarConfiguration, 1)? == PLANAR,
            width: width as usize,
            height: height as usize,
            blocks_across: columns.div_ceil(width) as usize,
            blocks_per_plane: columns.div_ceil(width) as usize * rows.div_ceil(height) as usize,
            compression,
            blocks: Vec::new(),
        };

        let (noun, offsets, lengths) = match is_tiled {
            true => ("tile", Tag::TileOffsets, Tag::TileByteCounts),
            false => ("strip", Tag::StripOffsets, Tag::StripByteCounts),
        };
        let (offsets, lengths) = (list(decoder, offsets)?, list(decoder, lengths)?);
        for (block, (&offset, &length)) in offsets.iter().zip(&lengths).enumerate() {
            // A tile is filled up, but the last strip ends with the image.
            let rows = match is_tiled {
                true => height,
                false => height.min(rows - (block % layout.blocks_per_plane) as u32 * height),
            };
            let wanted = layout.row_bytes().saturating_mul(rows.into());
            let fault = |what: String| Error::grid(format!("{noun} {}: {what}", block + 1));
            if offset.saturating_add(length) > file_length {
                return Err(fault("the file ends before it does".into()));
            }
            *unclaimed = unclaimed
                .checked_sub(length)
                .ok_or_else(|| fault("it shares its bytes with others".into()))?;
            check_length(length, wanted, is_compressed).map_err(fault)?;
            layout.blocks.push(Stored {
                offset,
                length,
                inflated_length: wanted,
            });
        }
        Ok(layout)
    }

    pub(super) fn pixel_bytes(&self) -> usize {
        self.sample_bytes * if self.planar { 1 } else { self.samples }
    }

    fn row_bytes(&self) -> u64 {
        self.width as u64 * self.pixel_bytes() as u64
    }
}

fn check_length(length: u64, wanted: u64, is_compressed: bool) -> Result<(), String> {
    if is_compressed && wanted > MAX_BLOCK_BYTES {
        return Err(format!(
            "it would inflate to {wanted} bytes, and the limit is {MAX_BLOCK_BYTES}: \
             write the file in tiles (gdal_translate -co TILED=YES)"
        ));
    }
    let inflation = if is_compressed { MAX_INFLATION } else { 1 };
    if length.saturating_mul(inflation) < wanted {
        return Err(format!("{length} bytes cannot hold its {wanted}"));
    }
    Ok(())
}

/// Delivers the pixels of all images of a file.
pub(super) struct BlockStore {
    source: Arc<dyn Source>,
    kept: GatedLock<Kept>,
}

impl BlockStore {
    pub(super) fn new(source: Arc<dyn Source>) -> Self {
        let kept = GatedLock::default();
        Self { source, kept }
    }

    /// Calls `visit` with the number and the pixels of each row in a window of one block.
    pub(super) fn visit_rows(
        &self,
        layout: &BlockLayout,
        block: usize,
        [columns, rows]: [Range<usize>; 2],
        visit: &mut dyn FnMut(usize, &[u8]),
    ) -> Result<(), Error> {
        let bytes = columns.start * layout.pixel_bytes()..columns.end * layout.pixel_bytes();
        let row_bytes = layout.row_bytes();
        if let Some(compression) = &layout.compression {
            let inflated = self.inflated(layout, compression, block).map_err(|error| {
                let (image, block) = (layout.image + 1, block + 1);
                error.within(format_args!("image {image}, strip or tile {block}"))
            })?;
            rows.for_each(|row| visit(row, &inflated[row * row_bytes as usize..][bytes.clone()]));
            return Ok(());
        }
        let mut pixels = vec![0; bytes.len()];
        for row in rows {
            let offset = layout.blocks[block].offset + row as u64 * row_bytes + bytes.start as u64;
            self.read(offset, &mut pixels)?;
            visit(row, &pixels);
        }
        Ok(())
    }

    fn read(&self, offset: u64, bytes: &mut [u8]) -> Result<(), Error> {
        let outcome = self.source.read_at(offset, bytes);
        outcome.map_err(|error| Error::grid(format!("pixels at byte {offset}: {error}")))
    }

    fn inflated(
        &self,
        layout: &BlockLayout,
        compression: &Compression,
        block: usize,
    ) -> Result<Arc<Vec<u8>>, Error> {
        let (key, stored) = ((layout.image, block), &layout.blocks[block]);
        if let Some(bytes) = self.kept.lock().blocks.get(&key) {
            return Ok(bytes.clone());
        }
        let limit = MAX_BLOCK_BYTES.min(layout.row_bytes().saturating_mul(layout.height as u64));
        // No method swells its data by more.
        let mut packed = vec![0; stored.length.min(2 * limit + 1024) as usize];
        self.read(stored.offset, &mut packed)?;
        let wanted = stored.inflated_length as usize;
        let mut bytes = compression.inflate(&packed, wanted, limit as usize)?;
        let stride = layout.pixel_bytes() / layout.sample_bytes;
        for row in bytes.chunks_exact_mut(layout.row_bytes() as usize) {
            compression.undo_predictor(row, layout.sample_bytes, stride);
        }
        let bytes = Arc::new(bytes);
        self.kept.lock().add(key, bytes.clone());
        Ok(bytes)
    }
}

/// The blocks that were inflated last, by image and number.
#[derive(Default)]
struct Kept {
    blocks: BTreeMap<(usize, usize), Arc<Vec<u8>>>,
    oldest_first: VecDeque<(usize, usize)>,
    bytes: usize,
}

impl Kept {
    fn add(&mut self, key: (usize, usize), block: Arc<Vec<u8>>) {
        while self.blocks.len() > 1
            && self.bytes + block.len() > KEPT_BYTES
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.bytes -= self.blocks.remove(&oldest).map_or(0, |old| old.len());
        }
        let length = block.len();
        if self.blocks.insert(key, block).is_none() {
            self.bytes += length;
            self.oldest_first.push_back(key);
        }
    }
}
