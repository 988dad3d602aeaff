//! A grid file in words.

use super::survey::{Span, Survey, spacing};
use super::words::{quantities, short, subgrid_title};
use crate::error::Error;
use crate::grid::file::GridFile;
use crate::grid::model::GridKind;

type Lines = Vec<(&'static str, String)>;

impl GridFile {
    /// Lines on the format, the datums, and each subgrid's extent and spacing, for people. The
    /// wording may change. `with_values` reads every node, to add the range of the values.
    pub fn describe(&self, with_values: bool) -> Result<String, Error> {
        let mut text = indented(&overview(self));
        for index in 0..self.subgrids().len() {
            let mut lines = layout(self, index);
            if with_values {
                lines.extend(values(self, &Survey::of(self, index)?));
            }
            text += &format!("{}\n{}", subgrid_title(self, index), indented(&lines));
        }
        Ok(text)
    }
}

/// Leaves out what the file does not say, and keeps its control characters off the terminal.
fn indented(lines: &Lines) -> String {
    let said = lines.iter().filter(|(_, text)| !text.is_empty());
    said.map(|(label, text)| format!("  {label:<16} {}\n", text.replace(char::is_control, "?")))
        .collect()
}

fn overview(grid: &GridFile) -> Lines {
    let header = grid.header();
    let datum = |name: &str, [major, minor]: [f64; 2]| match major == 0.0 {
        true => name.into(),
        false => format!("{name} (a = {major:.3} m, b = {minor:.3} m)")
            .trim()
            .into(),
    };
    let content = match grid.kind() {
        GridKind::Vertical => "heights, for +geoidgrids",
        _ => "horizontal shifts, for +nadgrids",
    };
    vec![
        ("format", grid.format().to_string()),
        ("holds", content.into()),
        ("version", header.version.clone()),
        ("from", datum(&header.source_system, header.source_axes)),
        ("to", datum(&header.target_system, header.target_axes)),
        ("subgrids", grid.subgrids().len().to_string()),
    ]
}

fn layout(grid: &GridFile, index: usize) -> Lines {
    let subgrid = &grid.subgrids()[index];
    let axis = |from: f64, to: f64, step: f64| {
        let [from, to, seconds] = [from, to, step * 3600.0].map(|value| short(value, 6));
        format!("{from}° to {to}°, every {seconds}\"")
    };
    let ([width, height], columns, rows) = (spacing(subgrid), subgrid.columns, subgrid.rows);
    let parent = subgrid.parent.map(|parent| subgrid_title(grid, parent));
    vec![
        ("parent", parent.unwrap_or_default()),
        ("created", subgrid.created.clone()),
        ("updated", subgrid.updated.clone()),
        ("longitude", axis(subgrid.west, subgrid.east, width)),
        ("latitude", axis(subgrid.south, subgrid.north, height)),
        ("nodes", format!("{columns} x {rows} = {}", columns * rows)),
    ]
}

fn values(grid: &GridFile, survey: &Survey) -> Lines {
    let range = |Span(span), unit: &str| {
        span.map_or("none".into(), |[least, greatest]: [f64; 2]| {
            format!("{least:.6}{unit} to {greatest:.6}{unit}")
        })
    };
    let mut lines: Lines = quantities(grid)
        .iter()
        .map(|quantity| {
            (
                quantity.name,
                range(survey.shifts[quantity.slot], quantity.unit),
            )
        })
        .collect();
    if survey.accuracies.0.is_some_and(|[_, worst]| worst > 0.0) {
        lines.push(("accuracy", range(survey.accuracies, "")));
    }
    if survey.holes > 0 {
        lines.push(("holes", survey.holes.to_string()));
    }
    lines
}
