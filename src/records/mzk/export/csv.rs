//! CSV in UTF-8: a row per feature, with its first point and its geometry as WKT.

use std::io::Write;

use super::attributes::{ATTRIBUTES, Source, Value};
use super::target::{Exporter, Rounded, Target, has_heights};
use crate::mzk::{Feature, Placed, Position};
use crate::table::cells::write_text_cell;
use crate::text::Error;

/// So many attributes stand before the geometry, whose columns must not move.
const LEADING_ATTRIBUTES: usize = 29;

pub struct Csv<'a, W> {
    output: W,
    target: &'a Target,
    row: String,
}

impl<'a, W: Write> Csv<'a, W> {
    pub fn new(mut output: W, target: &'a Target) -> Result<Self, Error> {
        let mut names = Vec::from_iter(ATTRIBUTES.iter().map(|attribute| attribute.name));
        names.insert(LEADING_ATTRIBUTES, "x,y,wkt");
        writeln!(output, "{}", names.join(","))?;
        let row = String::new();
        Ok(Self {
            output,
            target,
            row,
        })
    }
}

impl<W: Write> Exporter for Csv<'_, W> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Result<(), Error> {
        let (source, row) = (Source::new(feature, placed, self.target), &mut self.row);
        row.clear();
        for (index, attribute) in ATTRIBUTES.iter().enumerate() {
            if index == LEADING_ATTRIBUTES {
                let [x, y] =
                    [placed.anchor.x, placed.anchor.y].map(|it| self.target.coordinate(it));
                *row += &format!("{x},{y},");
                write_text_cell(row, &well_known_text(&placed.vertices, self.target));
                row.push(',');
            }
            match (attribute.value)(&source) {
                None => {}
                Some(Value::Text(text)) => write_text_cell(row, &text),
                Some(number) => *row += &number.to_string(),
            }
            row.push(',');
        }
        row.pop();
        Ok(writeln!(self.output, "{row}")?)
    }

    fn finish(self: Box<Self>) -> Result<(), Error> {
        Ok(())
    }
}

fn well_known_text(vertices: &[Position], target: &Target) -> String {
    let has_heights = has_heights(vertices);
    let point = |vertex: &Position| {
        let [x, y] = [vertex.x, vertex.y].map(|value| target.coordinate(value));
        match vertex.z.filter(|_| has_heights) {
            Some(z) => format!("{x} {y} {}", Rounded::metres(z)),
            None => format!("{x} {y}"),
        }
    };
    let kind = if vertices.len() == 1 {
        "POINT"
    } else {
        "LINESTRING"
    };
    let points = Vec::from_iter(vertices.iter().map(point)).join(",");
    format!("{kind}{} ({points})", if has_heights { " Z" } else { "" })
}
