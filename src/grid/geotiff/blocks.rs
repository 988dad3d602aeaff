//! The strips or tiles of an image: where they lie, and their bytes.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;
use std::sync::{Arc, Mutex};

use tiff::decoder::ChunkType;
use tiff::tags::{ByteOrder, Tag};

use super::{Decoder, list, open_decoder, unsigned};
use crate::error::Error;
use crate::files::Source;

const MAX_SAMPLES: u64 = 16;
/// What one compressed block may inflate to. PROJ's grids have 256 KiB.
const MAX_BLOCK_BYTES: u64 = 64 << 20;
/// More than deflate (1,032) and LZW (about 1,400) can achieve.
const MAX_INFLATION: u64 = 2048;
/// Inflated blocks are kept up to this size in all, and the last two in any case.
const KEPT_BYTES: usize = 64 << 20;

const UNCOMPRESSED: u64 = 1;
/// LZW, deflate, PackBits, and deflate by its old number.
const COMPRESSIONS: [u64; 4] = [5, 8, 32773, 32946];
const MIN_IS_BLACK: u64 = 1;
const PLANAR: u64 = 2;

pub(super) struct BlockLayout {
    /// The position of the image in the file.
    image: usize,
    pub(super) samples: usize,
    pub(super) sample_format: u64,
    pub(super) sample_bytes: usize,
    /// Of the bytes that `BlockStore` delivers.
    pub(super) byte_order: ByteOrder,
    /// Each sample has blocks of its own.
    pub(super) planar: bool,
    /// Of a block, in pixels.
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) blocks_across: usize,
    pub(super) blocks_per_plane: usize,
    /// Where each block starts, if the image is not compressed.
    plain_offsets: Option<Vec<u64>>,
}

impl BlockLayout {
    /// Takes the blocks' bytes off `unclaimed`, so that no few bytes stand for many blocks.
    pub(super) fn read(
        decoder: &mut Decoder,
        image: usize,
        file_length: u64,
        unclaimed: &mut u64,
    ) -> Result<Self, Error> {
        let is_compressed = is_compressed(decoder)?;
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
            byte_order: ByteOrder::native(),
            planar: unsigned(decoder, Tag::PlanarConfiguration, 1)? == PLANAR,
            width: width as usize,
            height: height as usize,
            blocks_across: columns.div_ceil(width) as usize,
            blocks_per_plane: columns.div_ceil(width) as usize * rows.div_ceil(height) as usize,
            plain_offsets: None,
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
        }
        if !is_compressed {
            (layout.plain_offsets, layout.byte_order) = (Some(offsets), decoder.byte_order());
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

fn is_compressed(decoder: &mut Decoder) -> Result<bool, Error> {
    let compression = unsigned(decoder, Tag::Compression, UNCOMPRESSED)?;
    if compression == UNCOMPRESSED {
        return Ok(false);
    }
    if !COMPRESSIONS.contains(&compression) {
        return Err(Error::grid(format!(
            "Compression: method {compression} cannot be read; deflate, LZW and PackBits can"
        )));
    }
    // The decoder would treat the values as colours.
    if unsigned(decoder, Tag::PhotometricInterpretation, MIN_IS_BLACK)? != MIN_IS_BLACK {
        return Err(Error::grid(
            "PhotometricInterpretation: a grid has MinIsBlack",
        ));
    }
    Ok(true)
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
    images: usize,
    /// A reader takes it out while it works, so that no thread waits for another's file access.
    idle: Mutex<Option<Inflater>>,
}

impl BlockStore {
    pub(super) fn new(source: Arc<dyn Source>, images: usize) -> Self {
        Self {
            source,
            images,
            idle: Mutex::new(None),
        }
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
        if let Some(offsets) = &layout.plain_offsets {
            let mut pixels = vec![0; bytes.len()];
            for row in rows {
                let offset = offsets[block] + row as u64 * layout.row_bytes() + bytes.start as u64;
                self.source
                    .read_at(offset, &mut pixels)
                    .map_err(|error| Error::grid(format!("pixels at byte {offset}: {error}")))?;
                visit(row, &pixels);
            }
            return Ok(());
        }

        let idle = self.idle.try_lock().ok().and_then(|mut idle| idle.take());
        let mut inflater = idle.map_or_else(|| Inflater::new(&self.source, self.images), Ok)?;
        let inflated = inflater.block(layout.image, block).map_err(|error| {
            let (image, block) = (layout.image + 1, block + 1);
            error.within(format_args!("image {image}, strip or tile {block}"))
        })?;
        for row in rows {
            visit(
                row,
                &inflated.bytes[row * inflated.row_bytes..][bytes.clone()],
            );
        }
        if let Ok(mut idle) = self.idle.try_lock() {
            *idle = Some(inflater);
        }
        Ok(())
    }
}

struct Inflated {
    bytes: Vec<u8>,
    row_bytes: usize,
}

/// A decoder, and the blocks that it inflated last, by image and number.
struct Inflater {
    decoder: Decoder,
    image: usize,
    kept: BTreeMap<(usize, usize), Inflated>,
    oldest_first: VecDeque<(usize, usize)>,
    kept_bytes: usize,
}

impl Inflater {
    fn new(source: &Arc<dyn Source>, images: usize) -> Result<Self, Error> {
        let mut decoder = open_decoder(source)?;
        // From here on the decoder knows where each image starts.
        decoder.seek_to_image(images - 1)?;
        Ok(Self {
            decoder,
            image: images - 1,
            kept: BTreeMap::new(),
            oldest_first: VecDeque::new(),
            kept_bytes: 0,
        })
    }

    fn block(&mut self, image: usize, block: usize) -> Result<&Inflated, Error> {
        if !self.kept.contains_key(&(image, block)) {
            if image != self.image {
                self.decoder.seek_to_image(image)?;
                self.image = image;
            }
            let layout = self.decoder.image_chunk_buffer_layout(block as u32)?;
            self.make_room(layout.len);
            let mut bytes = vec![0; layout.len];
            self.decoder.read_chunk_bytes(block as u32, &mut bytes)?;
            let row_bytes = layout.row_stride.map_or(0, usize::from);
            self.kept_bytes += bytes.len();
            self.kept
                .insert((image, block), Inflated { bytes, row_bytes });
            self.oldest_first.push_back((image, block));
        }
        Ok(&self.kept[&(image, block)])
    }

    fn make_room(&mut self, bytes: usize) {
        while self.kept.len() > 1
            && self.kept_bytes + bytes > KEPT_BYTES
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.kept_bytes -= self.kept.remove(&oldest).map_or(0, |old| old.bytes.len());
        }
    }
}
