//! Undoes the compression and the predictor of a block: TIFF 6.0, sections 9, 13 and 14, and Adobe's
//! TIFF Technical Note 3.
//!
//! The crate `tiff` could, but it needs more stack than a host's thread may have, and refuses LZW
//! data that libtiff reads.

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use tiff::tags::{ByteOrder, Tag};
use weezl::{BitOrder, LzwStatus};

use super::tags::{Decoder, unsigned};
use crate::error::Error;

#[derive(Clone, Copy)]
enum Method {
    Lzw,
    Deflate,
    PackBits,
}

#[derive(Clone, Copy)]
enum Predictor {
    None,
    Horizontal,
    FloatingPoint,
}

pub(super) struct Compression {
    method: Method,
    predictor: Predictor,
    byte_order: ByteOrder,
}

impl Compression {
    /// `None` if the image is not compressed.
    pub(super) fn read(decoder: &mut Decoder) -> Result<Option<Self>, Error> {
        let method = match unsigned(decoder, Tag::Compression, 1)? {
            1 => return Ok(None),
            5 => Method::Lzw,
            8 | 32946 => Method::Deflate,
            32773 => Method::PackBits,
            other => {
                return Err(Error::grid(format!(
                    "Compression: method {other} cannot be read; deflate, LZW and PackBits can"
                )));
            }
        };
        let predictor = match unsigned(decoder, Tag::Predictor, 1)? {
            1 => Predictor::None,
            2 => Predictor::Horizontal,
            3 => Predictor::FloatingPoint,
            other => return Err(Error::grid(format!("Predictor: {other} is not 1, 2 or 3"))),
        };
        let byte_order = decoder.byte_order();
        Ok(Some(Self {
            method,
            predictor,
            byte_order,
        }))
    }

    /// At least `wanted` bytes. `limit` is the size of a whole block, which a last strip may have.
    pub(super) fn inflate(
        &self,
        packed: &[u8],
        wanted: usize,
        limit: usize,
    ) -> Result<Vec<u8>, Error> {
        let bytes = match self.method {
            Method::Deflate => match decompress_to_vec_zlib_with_limit(packed, limit) {
                Err(error) if error.status == TINFLStatus::HasMoreOutput => Some(error.output),
                outcome => outcome.ok(),
            },
            Method::Lzw => undo_lzw(packed, wanted),
            Method::PackBits => undo_pack_bits(packed, wanted),
        };
        let whole = bytes.filter(|bytes| bytes.len() >= wanted);
        whole.ok_or_else(|| Error::grid("the compressed data are damaged or cut"))
    }

    /// Leaves the samples of a row in the file's byte order. `stride` counts those of a pixel.
    pub(super) fn undo_predictor(&self, row: &mut [u8], sample_bytes: usize, stride: usize) {
        // The place in a sample of the byte with this significance.
        let place = |significance: usize| match self.byte_order {
            ByteOrder::LittleEndian => significance,
            ByteOrder::BigEndian => sample_bytes - 1 - significance,
        };
        match self.predictor {
            Predictor::None => {}
            Predictor::Horizontal => {
                let pixel_bytes = stride * sample_bytes;
                for sample in (pixel_bytes..row.len()).step_by(sample_bytes) {
                    let mut sum = 0;
                    for at in (0..sample_bytes).map(|significance| sample + place(significance)) {
                        sum = (sum >> 8) + u16::from(row[at]) + u16::from(row[at - pixel_bytes]);
                        row[at] = sum as u8;
                    }
                }
            }
            Predictor::FloatingPoint => {
                let mut planes = row.to_vec();
                for at in stride..planes.len() {
                    planes[at] = planes[at].wrapping_add(planes[at - stride]);
                }
                // The most significant bytes of all samples come first.
                for (significance, plane) in planes.rchunks(row.len() / sample_bytes).enumerate() {
                    for (sample, &byte) in row.chunks_exact_mut(sample_bytes).zip(plane) {
                        sample[place(significance)] = byte;
                    }
                }
            }
        }
    }
}

/// Stops when the block is full, with or without an end code.
fn undo_lzw(mut packed: &[u8], wanted: usize) -> Option<Vec<u8>> {
    let mut decoder = weezl::decode::Decoder::with_tiff_size_switch(BitOrder::Msb, 8);
    let (mut bytes, mut filled) = (vec![0; wanted], 0);
    loop {
        let step = decoder.decode_bytes(packed, &mut bytes[filled..]);
        (packed, filled) = (&packed[step.consumed_in..], filled + step.consumed_out);
        match step.status {
            _ if filled == wanted => return Some(bytes),
            Ok(LzwStatus::Ok) => {}
            _ => return None,
        }
    }
}

fn undo_pack_bits(mut packed: &[u8], wanted: usize) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(wanted);
    while bytes.len() < wanted {
        match usize::from(*packed.split_off_first()?) {
            count @ ..128 => bytes.extend_from_slice(packed.split_off(..=count)?),
            128 => {}
            count => bytes.resize(bytes.len() + 257 - count, *packed.split_off_first()?),
        }
    }
    Some(bytes)
}
