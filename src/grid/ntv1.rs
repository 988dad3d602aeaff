//! NTv1: twelve big-endian header records, then pairs of doubles that run as those of NTv2 do.

use std::sync::Arc;

use byteorder::{BigEndian, ByteOrder};

use super::contents::{Contents, Header, Layer, extent_from_degrees, padded_text};
use super::flat::{FlatLayout, read_header};
use super::format::Format;
use super::lattice::Lattice;
use super::model::GridKind;
use super::ntv2::nodes_along;
use crate::error::Error;
use crate::files::Source;

pub(super) const SIGNATURE: &[u8] = b"HEADER  \0";
const RECORD_BYTES: usize = 16;
const HEADER_BYTES: usize = 12 * RECORD_BYTES;

pub(super) fn read(source: Arc<dyn Source>) -> Result<Contents, Error> {
    let header = read_header::<HEADER_BYTES>(&*source, Format::Ntv1)?;
    let value = |record: usize| &header[record * RECORD_BYTES + 8..][..8];
    let real = |record| BigEndian::read_f64(value(record));
    let fault = |key: &str, what: String| Error::grid(format!("NTv1 record {key}: {what}"));

    let records = BigEndian::read_i32(value(0));
    if records != 12 {
        return Err(fault("HEADER", format!("{records}, where NTv1 has 12")));
    }
    let unit = padded_text(value(7));
    if unit != "SECONDS" {
        return Err(fault("TYPE", format!("{unit:?} is not SECONDS")));
    }
    // In degrees, positive to the west.
    let [south, north, east, west] = [1, 2, 3, 4].map(real);
    let rows = nodes_along(north - south, real(5)).map_err(|what| fault("N GRID", what))?;
    let columns = nodes_along(west - east, real(6)).map_err(|what| fault("W GRID", what))?;
    let extent = extent_from_degrees([-west, south, -east, north]);
    let lattice =
        Lattice::new(extent, columns, rows).map_err(|error| error.within("the NTv1 header"))?;

    let layout = FlatLayout {
        header_bytes: HEADER_BYTES,
        node_bytes: RECORD_BYTES,
        westward: true,
        decode: |bytes| {
            let [north, west] = [0, 8].map(|offset| BigEndian::read_f64(&bytes[offset..]) as f32);
            [-west, north]
        },
    };
    // The last two records have two axes each in place of a key and a value.
    let axes = |record: usize| {
        [0, 8].map(|offset| BigEndian::read_f64(&header[record * RECORD_BYTES + offset..]))
    };
    let layer = Layer::plain(lattice, 1.0, layout.raster(source, &lattice)?);
    Ok(Contents {
        header: Header {
            version: String::new(),
            source_system: padded_text(value(8)),
            target_system: padded_text(value(9)),
            source_axes: axes(10),
            target_axes: axes(11),
        },
        ..Contents::new(Format::Ntv1, GridKind::Horizontal, vec![layer])
    })
}
