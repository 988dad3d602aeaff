//! `hochwert grid info`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use hochwert::grid::{GridFile, GridKind};

use super::survey::{Span, Survey, spacing};
use super::{origin, quantities, short, subgrid_title};
use crate::Outcome;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = "\
Longitudes and their shifts are positive to the east, whatever the file's own convention.

Examples:
  hochwert grid info BETA2007.gsb
  hochwert grid info --headers ./us_nga_egm08_25.tif")]
pub struct Arguments {
    /// A path, or a name on the search path
    file: PathBuf,
    /// Leave out the range of the values, for which every node is read
    #[arg(long)]
    headers: bool,
}

type Lines = Vec<(&'static str, String)>;

pub fn run(arguments: &Arguments) -> Outcome {
    let grid = GridFile::open(&arguments.file)?;
    let mut output = Output::create(None)?;
    print(
        &mut output,
        &origin(&grid, &arguments.file),
        overview(&grid),
    )?;
    for index in 0..grid.subgrids().len() {
        let mut lines = layout(&grid, index);
        if !arguments.headers {
            lines.extend(values(&grid, &Survey::of(&grid, index)?));
        }
        print(&mut output, &subgrid_title(&grid, index), lines)?;
    }
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

/// Leaves out what the file does not say, and keeps its control characters off the terminal.
fn print(output: &mut Output, title: &str, lines: Lines) -> std::io::Result<()> {
    writeln!(output, "{title}")?;
    for (label, text) in lines.iter().filter(|(_, text)| !text.is_empty()) {
        writeln!(
            output,
            "  {label:<16} {}",
            text.replace(char::is_control, "?")
        )?;
    }
    Ok(())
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
