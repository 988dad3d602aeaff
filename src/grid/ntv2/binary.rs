//! Reads .gsb files, in either byte order.

use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use super::header::{HeaderRecords, Overview, SubgridHeader, after_key, surplus_subgrid};
use super::records::{NO_END, Ntv2File, Record, Records};
use crate::error::Error;
use crate::files::Source;
use crate::grid::contents::{Contents, padded_text};
use crate::grid::format::Format;

const RECORD_BYTES: u64 = 16;

/// The first value of a binary file has NUL bytes, where a text has none.
pub(in crate::grid) fn is_binary(start: &[u8]) -> bool {
    after_key(start, &["NUM_OREC"]).is_some_and(|value| value.iter().take(4).any(|&byte| byte == 0))
}

pub(in crate::grid) fn read(source: Arc<dyn Source>) -> Result<Contents, Error> {
    let mut first_byte_of_count = [0];
    match source.read_at(8, &mut first_byte_of_count) {
        Ok(()) if first_byte_of_count == [0] => read_in::<BigEndian>(source),
        _ => read_in::<LittleEndian>(source),
    }
}

fn read_in<Order: ByteOrder + Send + Sync + 'static>(
    source: Arc<dyn Source>,
) -> Result<Contents, Error> {
    let mut cursor = Cursor::<Order> {
        source,
        offset: 0,
        order: PhantomData,
    };
    let (overview, count) = Overview::read(&mut cursor)?;
    let mut subgrids = Vec::new();
    for _ in 0..count {
        let header = SubgridHeader::read(&mut cursor, overview.unit)?;
        let wanted = header.lattice.node_count() as u64;
        let present = (cursor.source.len() - cursor.offset) / RECORD_BYTES;
        if present < wanted {
            let what = format_args!(
                "subgrid {:?} has {wanted} shift records, but the file ends after {present}",
                header.name
            );
            return Err(cursor.fault("GS_COUNT", what));
        }
        subgrids.push((header, Box::new(cursor.clone()) as Box<dyn Records>));
        cursor.offset += wanted * RECORD_BYTES;
    }
    let rest = cursor.source.len() - cursor.offset;
    if cursor.clone().value(&["SUB_NAME"]).is_ok() {
        return Err(surplus_subgrid(&format!("byte {}", cursor.offset), count));
    }
    let mut key = [0; 3];
    let has_end = cursor.source.read_at(cursor.offset, &mut key).is_ok() && key == *b"END";
    let warning = if rest > RECORD_BYTES {
        Some(format!(
            "{rest} bytes follow the last shift record, where the END record has 16"
        ))
    } else {
        (!has_end).then(|| NO_END.into())
    };
    let file = Ntv2File {
        overview,
        subgrids,
        warning,
    };
    file.into_contents(Format::Ntv2Binary)
}

#[derive(Clone)]
struct Cursor<Order> {
    source: Arc<dyn Source>,
    offset: u64,
    order: PhantomData<Order>,
}

impl<Order: ByteOrder> Cursor<Order> {
    fn value(&mut self, keys: &[&str]) -> Result<[u8; 8], Error> {
        let mut record = [[0; 8]; 2];
        let start = self.offset;
        self.offset += RECORD_BYTES;
        if self.offset > self.source.len() {
            return Err(self.fault(keys[0], "the file ends before it"));
        }
        self.source
            .read_at(start, record.as_flattened_mut())
            .map_err(|error| self.fault(keys[0], error))?;
        let [key, value] = record;
        match after_key(&key, keys) {
            Some(_) => Ok(value),
            None => Err(self.fault(
                keys[0],
                format_args!("found \"{}\" in its place", key.escape_ascii()),
            )),
        }
    }
}

impl<Order: ByteOrder> HeaderRecords for Cursor<Order> {
    fn text(&mut self, keys: &[&str]) -> Result<String, Error> {
        Ok(padded_text(&self.value(keys)?))
    }

    fn integer(&mut self, key: &str) -> Result<i64, Error> {
        Ok(Order::read_i32(&self.value(&[key])?).into())
    }

    fn real_by(&mut self, keys: &[&str]) -> Result<f64, Error> {
        Ok(Order::read_f64(&self.value(keys)?))
    }

    fn place(&self) -> String {
        format!("byte {}", self.offset - RECORD_BYTES)
    }
}

impl<Order: ByteOrder + Send + Sync> Records for Cursor<Order> {
    fn read(&self, range: Range<usize>) -> Result<Vec<Record>, Error> {
        let mut bytes = vec![0; range.len() * RECORD_BYTES as usize];
        let offset = self.offset + range.start as u64 * RECORD_BYTES;
        self.source
            .read_at(offset, &mut bytes)
            .map_err(|error| Error::grid(format!("shift records at byte {offset}: {error}")))?;
        let mut records = vec![[0.0; 4]; range.len()];
        Order::read_f32_into(&bytes, records.as_flattened_mut());
        Ok(records)
    }
}
