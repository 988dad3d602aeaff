//! Turns the pixels of an image into nodes.

use std::ops::Range;
use std::sync::Arc;

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use super::blocks::{BlockLayout, BlockStore};
use super::georeference::Georeference;
use super::metadata::{Meaning, Metadata};
use crate::error::Error;
use crate::grid::contents::Raster;
use crate::grid::nodes::{Node, NodeReader};

// The values of `SampleFormat`.
const UNSIGNED: u64 = 1;
const SIGNED: u64 = 2;
const FLOAT: u64 = 3;

type ReadSample = fn(&[u8]) -> f64;

fn sample_reader<Order: ByteOrder>(layout: &BlockLayout) -> Result<ReadSample, Error> {
    Ok(match (layout.sample_format, layout.sample_bytes) {
        (UNSIGNED, _) => |bytes| Order::read_uint(bytes, bytes.len()) as f64,
        (SIGNED, _) => |bytes| Order::read_int(bytes, bytes.len()) as f64,
        (FLOAT, 4) => |bytes| Order::read_f32(bytes).into(),
        (FLOAT, 8) => Order::read_f64,
        (format, bytes) => {
            return Err(Error::grid(format!(
                "SampleFormat: {format} with {bytes} bytes a sample cannot be read"
            )));
        }
    })
}

/// One of the two values of a node.
struct Channel {
    sample: usize,
    factor: f64,
    offset: f64,
}

pub(super) struct Image {
    store: Arc<BlockStore>,
    layout: BlockLayout,
    rows: usize,
    north_first: bool,
    read_sample: ReadSample,
    no_data: Option<f64>,
    values: Vec<Channel>,
    accuracies: Vec<Channel>,
}

impl Image {
    pub(super) fn new(
        store: Arc<BlockStore>,
        layout: BlockLayout,
        place: &Georeference,
        metadata: &Metadata,
        meaning: &Meaning,
    ) -> Result<Self, Error> {
        let channels = |samples: &[usize]| -> Result<Vec<_>, Error> {
            let channel = |&sample: &usize| {
                let [factor, offset] = metadata.scaling(sample)?;
                Ok(Channel {
                    sample,
                    factor,
                    offset,
                })
            };
            samples.iter().map(channel).collect()
        };
        let mut values = channels(&meaning.values)?;
        if meaning.positive_west {
            (values[0].factor, values[0].offset) = (-values[0].factor, -values[0].offset);
        }
        // The tag is a decimal text, which a float meets only after rounding.
        let as_stored = |value: f64| match (layout.sample_format, layout.sample_bytes) {
            (FLOAT, 4) => f64::from(value as f32),
            _ => value,
        };
        Ok(Self {
            store,
            rows: place.lattice.rows,
            north_first: place.north_first,
            read_sample: match layout.byte_order {
                tiff::tags::ByteOrder::LittleEndian => sample_reader::<LittleEndian>(&layout)?,
                tiff::tags::ByteOrder::BigEndian => sample_reader::<BigEndian>(&layout)?,
            },
            no_data: metadata.no_data.map(as_stored),
            values,
            accuracies: channels(meaning.accuracies.as_slice().as_flattened())?,
            layout,
        })
    }

    fn read_channels(
        &self,
        channels: &[Channel],
        columns: Range<usize>,
        rows: Range<usize>,
    ) -> Result<Vec<Node>, Error> {
        let layout = &self.layout;
        let mut nodes = vec![[0.0; 2]; columns.len() * rows.len()];
        let lines = match self.north_first {
            true => self.rows - rows.end..self.rows - rows.start,
            false => rows,
        };
        for (down, block_lines) in by_block(&lines, layout.height) {
            for (across, block_columns) in by_block(&columns, layout.width) {
                let first_column = across * layout.width + block_columns.start - columns.start;
                for (slot, channel) in channels.iter().enumerate() {
                    let (plane, place_in_pixel) = match layout.planar {
                        true => (channel.sample, 0),
                        false => (0, channel.sample * layout.sample_bytes),
                    };
                    let block =
                        plane * layout.blocks_per_plane + down * layout.blocks_across + across;
                    let mut store_row = |block_line: usize, pixels: &[u8]| {
                        let line = down * layout.height + block_line;
                        let row = match self.north_first {
                            true => lines.end - 1 - line,
                            false => line - lines.start,
                        };
                        let nodes = &mut nodes[row * columns.len() + first_column..];
                        for (node, pixel) in
                            nodes.iter_mut().zip(pixels.chunks(layout.pixel_bytes()))
                        {
                            node[slot] = self.value(channel, &pixel[place_in_pixel..]);
                        }
                    };
                    let window = [block_columns.clone(), block_lines.clone()];
                    self.store
                        .visit_rows(layout, block, window, &mut store_row)?;
                }
            }
        }
        Ok(nodes)
    }

    fn value(&self, channel: &Channel, bytes: &[u8]) -> f32 {
        let raw = (self.read_sample)(&bytes[..self.layout.sample_bytes]);
        match Some(raw) == self.no_data {
            true => f32::NAN,
            false => (channel.offset + channel.factor * raw) as f32,
        }
    }
}

/// The blocks along one axis that a span of pixels touches, each with its share of the span.
fn by_block(span: &Range<usize>, size: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
    (span.start / size..span.end.div_ceil(size)).map(move |block| {
        let first = block * size;
        (
            block,
            span.start.saturating_sub(first)..size.min(span.end - first),
        )
    })
}

impl NodeReader for Image {
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error> {
        self.read_channels(&self.values, columns, rows)
    }
}

impl Raster for Image {
    fn accuracies(
        &self,
        columns: Range<usize>,
        rows: Range<usize>,
    ) -> Result<Option<Vec<Node>>, Error> {
        (!self.accuracies.is_empty())
            .then(|| self.read_channels(&self.accuracies, columns, rows))
            .transpose()
    }
}
