//! CTable2: little-endian, in radians, with shifts of the longitude positive to the west.

use std::sync::Arc;

use byteorder::{ByteOrder, LittleEndian};

use super::contents::{Contents, Layer, lattice_from_corner, padded_text};
use super::flat::{FlatLayout, read_header};
use super::format::Format;
use super::model::GridKind;
use super::wrap;
use crate::error::Error;
use crate::files::Source;
use crate::geodesy::angle::ARC_SECOND;

pub(super) const SIGNATURE: &[u8] = b"CTABLE V2";
const HEADER_BYTES: usize = 160;

pub(super) fn read(source: Arc<dyn Source>) -> Result<Contents, Error> {
    let header = read_header::<HEADER_BYTES>(&*source, Format::CTable2)?;
    let degrees_at = |offset: usize| LittleEndian::read_f64(&header[offset..]).to_degrees();
    let count_at = |offset: usize| LittleEndian::read_u32(&header[offset..]) as usize;
    let lattice = lattice_from_corner(
        [96, 104].map(degrees_at),
        [112, 120].map(degrees_at),
        [128, 132].map(count_at),
    )
    .map_err(|error| error.within("the CTable2 header"))?;
    let layout = FlatLayout {
        header_bytes: HEADER_BYTES,
        node_bytes: 8,
        westward: false,
        decode: |bytes| {
            let [west, north] = [0, 4].map(|offset| LittleEndian::read_f32(&bytes[offset..]));
            [-west, north]
        },
    };
    let layer = Layer {
        name: padded_text(&header[16..96]),
        ..Layer::plain(lattice, 1.0 / ARC_SECOND, layout.raster(source, &lattice)?)
    };
    let layers = vec![wrap::closed(layer)?];
    Ok(Contents::new(Format::CTable2, GridKind::Horizontal, layers))
}

/// Each pair is longitude first, and the angles are degrees. The title is cut to fit.
pub(super) fn header(
    title: &[u8],
    corner: [f64; 2],
    spacing: [f64; 2],
    counts: [usize; 2],
) -> [u8; HEADER_BYTES] {
    let mut header = [0; HEADER_BYTES];
    // The published grids keep the end of the title's line, and C needs a NUL after it.
    let text = [b"CTABLE V2.0     ", &title[..title.len().min(78)], b"\n"].concat();
    header[..text.len()].copy_from_slice(&text);
    LittleEndian::write_f64_into(&corner.map(f64::to_radians), &mut header[96..112]);
    LittleEndian::write_f64_into(&spacing.map(f64::to_radians), &mut header[112..128]);
    LittleEndian::write_u32_into(&counts.map(|count| count as u32), &mut header[128..136]);
    header
}
