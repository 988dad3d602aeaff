//! GTX: heights in metres. Big-endian by its definition, though little-endian files exist.

use std::sync::Arc;

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use super::contents::{Contents, Layer, lattice_from_corner};
use super::flat::FlatLayout;
use super::format::Format;
use super::model::GridKind;
use super::nodes::Node;
use super::wrap;
use crate::error::Error;
use crate::files::Source;

pub(super) const HEADER_BYTES: usize = 40;
const NO_DATA: f32 = -88.8888;
/// No geoid comes near this. Some files mark their holes with huge numbers.
const MAX_HEIGHT: f32 = 1000.0;

pub(super) struct Header {
    /// Longitude first, in degrees.
    corner: [f64; 2],
    spacing: [f64; 2],
    counts: [usize; 2],
    decode: fn(&[u8]) -> Node,
}

impl Header {
    /// The format has no signature, but no text passes for a place and two spacings.
    pub(super) fn recognise(start: &[u8]) -> Option<Self> {
        let start = start.get(..HEADER_BYTES)?;
        Self::in_order::<BigEndian>(start).or_else(|| Self::in_order::<LittleEndian>(start))
    }

    fn in_order<Order: ByteOrder>(start: &[u8]) -> Option<Self> {
        let real_at = |offset: usize| Order::read_f64(&start[offset..]);
        let (corner, spacing) = ([8, 0].map(real_at), [24, 16].map(real_at));
        let plausible = corner[0].abs() <= 360.0
            && corner[1].abs() <= 100.0
            && spacing.iter().all(|step| (1e-8..=180.0).contains(step));
        plausible.then(|| Self {
            corner,
            spacing,
            counts: [36, 32].map(|offset| Order::read_u32(&start[offset..]) as usize),
            decode: height::<Order>,
        })
    }
}

fn height<Order: ByteOrder>(bytes: &[u8]) -> Node {
    let height = match bytes.len() {
        4 => Order::read_f32(bytes),
        _ => Order::read_f64(bytes) as f32,
    };
    let is_hole = height == NO_DATA || height.abs() > MAX_HEIGHT;
    [if is_hole { f32::NAN } else { height }, 0.0]
}

pub(super) fn read(source: Arc<dyn Source>, header: &Header) -> Result<Contents, Error> {
    let [west, south] = header.corner;
    let west = if west >= 180.0 { west - 360.0 } else { west };
    let lattice = lattice_from_corner([west, south], header.spacing, header.counts)
        .map_err(|error| error.within("the GTX header"))?;
    // Early files hold doubles, and only their length tells.
    let has_doubles = source.len() == HEADER_BYTES as u64 + 8 * lattice.node_count() as u64;
    let layout = FlatLayout {
        header_bytes: HEADER_BYTES,
        node_bytes: if has_doubles { 8 } else { 4 },
        westward: false,
        decode: header.decode,
    };
    let layer = Layer::plain(lattice, 1.0, layout.raster(source, &lattice)?);
    let layers = vec![wrap::closed(layer)?];
    Ok(Contents::new(Format::Gtx, GridKind::Vertical, layers))
}
