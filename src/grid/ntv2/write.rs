//! Writes a horizontal grid as NTv2, as tables 3 to 5 of BeTA2007 lay it out.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use super::header::{RECORDS_PER_HEADER, Unit};
use super::records::Record;
use super::text::{FIELD_DECIMALS, FIELD_WIDTH};
use crate::error::Error;
use crate::grid::contents::{Contents, Layer};
use crate::grid::nodes::NodeReader;

const TEXT_WIDTH: usize = 8;
/// Nodes that are in memory at a time, unless one row has more.
const NODES_AT_ONCE: usize = 1 << 18;
/// What files in the wild have for an accuracy that is not known.
const UNKNOWN_ACCURACY: f32 = -1.0;

/// Returns a note on each text that had to change. A fault of the grid is an [`Error`] inside.
pub(in crate::grid) fn write(
    contents: &Contents,
    as_text: bool,
    output: &mut dyn Write,
) -> io::Result<Vec<String>> {
    let mut writer = Writer {
        output: io::BufWriter::with_capacity(1 << 16, output),
        as_text,
        notes: Vec::new(),
    };
    writer.overview(contents)?;
    let names = subgrid_names(&contents.layers);
    for (layer, name) in contents.layers.iter().zip(&names) {
        if !layer.name.is_empty() {
            writer.note_change("SUB_NAME", &layer.name, name);
        }
        let parent = layer.parent.map_or("NONE", |parent| &names[parent]);
        writer.subgrid_header(layer, name, parent)?;
        writer.shift_records(layer, name)?;
    }
    match as_text {
        true => writer.text("END", "")?,
        false => writer.record("END", &[0; 8])?,
    }
    writer.output.flush()?;
    Ok(writer.notes)
}

/// At most eight printable characters of Latin-1.
fn fitted(text: &str) -> String {
    let printable = |character| match character {
        ' '..='~' | '¡'..='ÿ' => character,
        _ => '?',
    };
    let cut: String = text.chars().take(TEXT_WIDTH).map(printable).collect();
    cut.trim().into()
}

/// Keeps each name that fits, unless a PARENT record could then mean another subgrid.
fn subgrid_names(layers: &[Layer]) -> Vec<String> {
    let mut names: Vec<_> = layers.iter().map(|layer| fitted(&layer.name)).collect();
    let parents: BTreeSet<_> = layers.iter().filter_map(|layer| layer.parent).collect();
    let mut uses = BTreeMap::<_, usize>::new();
    for name in &names {
        *uses.entry(name.clone()).or_default() += 1;
    }
    let mut spare = (1..)
        .map(|number| format!("GRID{number:04X}"))
        .filter(|name| !uses.contains_key(name));
    for (number, name) in names.iter_mut().enumerate() {
        let is_ambiguous = uses[name] > 1 || name.is_empty() || name.eq_ignore_ascii_case("NONE");
        if is_ambiguous && parents.contains(&number) {
            *name = spare.next().unwrap_or_default();
        }
    }
    names
}

struct Writer<'a> {
    output: io::BufWriter<&'a mut dyn Write>,
    as_text: bool,
    notes: Vec<String>,
}

impl Writer<'_> {
    fn overview(&mut self, contents: &Contents) -> io::Result<()> {
        let header = &contents.header;
        self.integer("NUM_OREC", RECORDS_PER_HEADER as usize, 3)?;
        self.integer("NUM_SREC", RECORDS_PER_HEADER as usize, 3)?;
        self.integer("NUM_FILE", contents.layers.len(), 3)?;
        // Six decimals of a larger unit would lose centimetres, and PROJ reads no other.
        self.text("GS_TYPE", Unit::Seconds.name())?;
        self.text("VERSION", &header.version)?;
        self.text("SYSTEM_F", &header.source_system)?;
        self.text("SYSTEM_T", &header.target_system)?;
        let axes = [header.source_axes, header.target_axes];
        let keys = ["MAJOR_F", "MINOR_F", "MAJOR_T", "MINOR_T"];
        for (key, &axis) in keys.into_iter().zip(axes.as_flattened()) {
            self.real(key, if axis.is_finite() { axis } else { 0.0 }, 12, 3)?;
        }
        Ok(())
    }

    fn subgrid_header(&mut self, layer: &Layer, name: &str, parent: &str) -> io::Result<()> {
        self.text("SUB_NAME", name)?;
        self.text("PARENT", parent)?;
        self.text("CREATED", &layer.created)?;
        self.text("UPDATED", &layer.updated)?;
        let (lattice, extent) = (&layer.lattice, layer.lattice.extent);
        let spacing = |span: f64, nodes: usize| span / (nodes - 1) as f64;
        for (key, seconds) in [
            ("S_LAT", extent.south),
            ("N_LAT", extent.north),
            ("E_LONG", -extent.east),
            ("W_LONG", -extent.west),
            (
                "LAT_INC",
                spacing(extent.north - extent.south, lattice.rows),
            ),
            (
                "LONG_INC",
                spacing(extent.east - extent.west, lattice.columns),
            ),
        ] {
            self.real(key, seconds, 15, 6)?;
        }
        self.integer("GS_COUNT", lattice.node_count(), 6)
    }

    fn shift_records(&mut self, layer: &Layer, name: &str) -> io::Result<()> {
        let (columns, rows) = (layer.lattice.columns, layer.lattice.rows);
        let seconds = |value: f32| (f64::from(value) * layer.unit) as f32;
        let known = |value: f32| {
            if value.is_finite() {
                value
            } else {
                UNKNOWN_ACCURACY
            }
        };
        let rows_at_once = (NODES_AT_ONCE / columns).max(1);
        for first_row in (0..rows).step_by(rows_at_once) {
            let band = first_row..rows.min(first_row + rows_at_once);
            let shifts = layer
                .nodes()
                .read(0..columns, band.clone())
                .map_err(io::Error::other)?;
            let accuracies = layer
                .raster
                .accuracies(0..columns, band.clone())
                .map_err(io::Error::other)?;
            for row in band {
                for column in (0..columns).rev() {
                    let index = (row - first_row) * columns + column;
                    let [east, north] = shifts[index].map(seconds);
                    if !(east + north).is_finite() {
                        return Err(hole(name, column, row));
                    }
                    let accuracy = accuracies
                        .as_ref()
                        .map_or([0.0; 2], |all| all[index].map(known));
                    self.shift_record([north, -east, accuracy[1], accuracy[0]])?;
                }
            }
        }
        Ok(())
    }

    fn shift_record(&mut self, record: Record) -> io::Result<()> {
        if !self.as_text {
            return self
                .output
                .write_all(record.map(f32::to_le_bytes).as_flattened());
        }
        for value in record {
            self.output.write_all(field(value).as_bytes())?;
        }
        self.output.write_all(b"\n")
    }

    fn integer(&mut self, key: &str, value: usize, width: usize) -> io::Result<()> {
        match self.as_text {
            true => self.record(key, format!("{value:width$}").as_bytes()),
            false => self.record(key, &(value as u64).to_le_bytes()),
        }
    }

    fn real(&mut self, key: &str, value: f64, width: usize, decimals: usize) -> io::Result<()> {
        match self.as_text {
            true => self.record(key, format!("{value:width$.decimals$}").as_bytes()),
            false => self.record(key, &value.to_le_bytes()),
        }
    }

    fn text(&mut self, key: &str, text: &str) -> io::Result<()> {
        let fitted = fitted(text);
        self.note_change(key, text, &fitted);
        let padded = format!("{fitted:TEXT_WIDTH$}");
        let latin_1: Vec<_> = padded.chars().map(|character| character as u8).collect();
        self.record(key, &latin_1)
    }

    fn note_change(&mut self, key: &str, old: &str, new: &str) {
        if old != new {
            self.notes
                .push(format!("record {key}: {old:?} is written as {new:?}"));
        }
    }

    fn record(&mut self, key: &str, value: &[u8]) -> io::Result<()> {
        write!(self.output, "{key:TEXT_WIDTH$}")?;
        self.output.write_all(value)?;
        self.output
            .write_all(if self.as_text { b"\n" } else { b"" })
    }
}

/// `%10.6f`. A value too large for that gives up decimals, which its float does not have anyway.
fn field(value: f32) -> String {
    (1..=FIELD_DECIMALS)
        .rev()
        .map(|decimals| format!("{value:FIELD_WIDTH$.decimals$}"))
        .find(|text| text.len() == FIELD_WIDTH)
        .unwrap_or_else(|| format!("{value:FIELD_WIDTH$.3e}"))
}

fn hole(name: &str, column: usize, row: usize) -> io::Error {
    io::Error::other(Error::grid(format!(
        "subgrid {name:?} has no value in column {} of row {} from the south-west, \
         and NTv2 cannot hold such a hole",
        column + 1,
        row + 1
    )))
}
