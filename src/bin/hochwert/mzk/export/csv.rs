//! CSV in UTF-8: a row per feature, with its first point and its geometry as WKT.

use std::fmt::Write;
use std::io;
use std::path::Path;

use hochwert::mzk::{Feature, Placed, Position};

use super::attributes::{ATTRIBUTES, Source, Value};
use super::{Decimal, Export, Feed, Target, has_heights};
use crate::Outcome;
use crate::markup::spreadsheet_text;
use crate::output::Output;

struct Csv<'a> {
    table: csv::Writer<Output>,
    target: &'a Target,
}

pub fn csv(path: Option<&Path>, target: &Target, feed: Feed<'_>) -> Outcome<()> {
    let mut table = csv::Writer::from_writer(Output::create(path)?);
    let names = ATTRIBUTES.iter().map(|attribute| attribute.name);
    table.write_record(names.chain(["x", "y", "wkt"]))?;
    let mut writer = Csv { table, target };
    feed(&mut writer)?;
    writer.finish()
}

impl Export for Csv<'_> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Outcome<()> {
        let source = Source::new(feature, placed, self.target);
        let attributes = ATTRIBUTES
            .iter()
            .map(|column| match (column.value)(&source) {
                None => String::new(),
                Some(Value::Text(text)) => spreadsheet_text(&text).into(),
                Some(number) => number.to_string(),
            });
        let anchor =
            [placed.anchor.x, placed.anchor.y].map(|v| self.target.coordinate(v).to_string());
        let geometry = well_known_text(&placed.vertices, self.target)?;
        let row = attributes.chain(anchor).chain([geometry]);
        // The plain I/O error lets a closed pipe be recognised.
        self.table
            .write_record(row)
            .map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => error.into(),
                other => io::Error::other(format!("{other:?}")).into(),
            })
    }
}

impl Csv<'_> {
    fn finish(self) -> Outcome<()> {
        let output = self
            .table
            .into_inner()
            .map_err(|failed| failed.into_error())?;
        Ok(output.commit()?)
    }
}

fn well_known_text(vertices: &[Position], target: &Target) -> Outcome<String> {
    let has_heights = has_heights(vertices);
    let mut text = String::from(if vertices.len() == 1 {
        "POINT"
    } else {
        "LINESTRING"
    });
    text += if has_heights { " Z (" } else { " (" };
    for vertex in vertices {
        write!(
            text,
            "{} {}",
            target.coordinate(vertex.x),
            target.coordinate(vertex.y)
        )?;
        if let Some(z) = vertex.z.filter(|_| has_heights) {
            write!(text, " {}", Decimal::metres(z))?;
        }
        text.push(',');
    }
    text.pop();
    Ok(text + ")")
}
