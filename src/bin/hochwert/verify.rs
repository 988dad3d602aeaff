//! `hochwert verify`: test data in the form of section 4.2 of the BeTA2007 documentation.

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use hochwert::Transformer;

use crate::Outcome;
use crate::input::Input;
use crate::output::{Output, report};
use crate::system::metres_per_unit;
use crate::table::{Batch, Number, Reader, Row, Separator, quoted};

/// Pairs of systems that are kept ready.
const MAX_TRANSFORMERS: usize = 256;

#[derive(clap::Args)]
#[command(after_help = "\
A row has eight columns: point number, serial number, source system, X, Y, target system, X, Y. \
The first two may be absent. X is the easting or longitude.

Examples:
  hochwert verify BETA2007testdaten.csv
  hochwert verify --tolerance 0.001 control-points.csv")]
pub struct Arguments {
    /// The test data; - is standard input
    file: PathBuf,
    /// The largest deviation that passes
    #[arg(long, value_name = "METRES", default_value = "0.0001", value_parser = parse_tolerance)]
    tolerance: f64,
}

fn parse_tolerance(text: &str) -> Result<f64, &'static str> {
    let length = Number::parse(text).map(|number| number.value);
    (length.filter(|length| *length >= 0.0)).ok_or("give a length in metres, such as 0.001")
}

pub fn run(arguments: &Arguments) -> Outcome {
    let input = Input::open(Some(&arguments.file))?;
    let name = &input.name;
    let mut reader = Reader::new(input.stream, false);
    let start = reader.peek().map_err(|error| error.in_file(name))?;
    let separator = find_separator(start).ok_or_else(|| {
        format!(
            "{name}: found no row of the form [point, serial number,] source system, X, Y, \
             target system, X, Y"
        )
    })?;

    let mut checker = Checker::default();
    let (mut count, mut failed, mut largest) = (0_u64, 0_u64, None);
    while let Some(batch) = (reader.next_batch(separator)).map_err(|error| error.in_file(name))? {
        let (mut rows, mut row) = (batch.rows(separator), Row::default());
        while rows.read(&mut row) {
            if row.is_comment || row.is_empty() || (count == 0 && is_heading(&row)) {
                continue;
            }
            count += 1;
            let deviation = Case::of(&row).and_then(|case| checker.deviation(&case));
            if let Ok(metres) = deviation
                && largest.is_none_or(|(most, _)| metres > most)
            {
                largest = Some((metres, row.line));
            }
            let fault = match deviation {
                Ok(metres) if metres <= arguments.tolerance => continue,
                Ok(metres) => format!("the result deviates by {}", millimetres(metres)),
                Err(fault) => fault,
            };
            failed += 1;
            report(format_args!("{name}: line {}: error: {fault}", row.line));
        }
    }

    let mut output = Output::create(None)?;
    let (passed, tolerance) = (count - failed, millimetres(arguments.tolerance));
    writeln!(output, "{passed} of {count} rows agree within {tolerance}")?;
    if let Some((metres, line)) = largest {
        let deviation = millimetres(metres);
        writeln!(output, "largest deviation: {deviation} in line {line}")?;
    }
    output.commit()?;
    Ok(ExitCode::from(u8::from(failed > 0)))
}

fn millimetres(metres: f64) -> String {
    format!("{:.4} mm", 1000.0 * metres)
}

fn find_separator(start: &Batch) -> Option<Separator> {
    let mut separators = Separator::declared_in(start.text())
        .into_iter()
        .chain(Separator::USUAL);
    separators.find(|&separator| {
        let (mut rows, mut row) = (start.rows(separator), Row::default());
        while rows.read(&mut row) {
            if !row.is_comment && Case::of(&row).is_ok() {
                return true;
            }
        }
        false
    })
}

/// A title or the header has fewer numbers than even a faulty row.
fn is_heading(row: &Row) -> bool {
    row.texts().filter_map(Number::parse).count() < 2
}

struct Case<'a> {
    systems: [&'a str; 2],
    given: [f64; 2],
    expected: [f64; 2],
}

impl<'a> Case<'a> {
    fn of(row: &Row<'a>) -> Result<Self, String> {
        let first = match row.width() {
            6 => 0,
            8 => 2,
            width => return Err(format!("the row has {width} cells, not 8 or 6")),
        };
        let number = |offset: usize| {
            let (column, cell) = (first + offset + 1, row.cell(first + offset));
            let fault = || format!("column {column} holds {}, which is no number", quoted(cell));
            Number::parse(cell).map(|it| it.value).ok_or_else(fault)
        };
        Ok(Self {
            systems: [row.cell(first), row.cell(first + 3)],
            given: [number(1)?, number(2)?],
            expected: [number(4)?, number(5)?],
        })
    }
}

/// Holds each transformer with the length of its target's unit.
#[derive(Default)]
struct Checker(HashMap<[String; 2], (Transformer, f64)>);

impl Checker {
    /// In metres.
    fn deviation(&mut self, case: &Case) -> Result<f64, String> {
        let key = case.systems.map(String::from);
        if !self.0.contains_key(&key) {
            if self.0.len() == MAX_TRANSFORMERS {
                self.0.clear();
            }
            self.0.insert(key.clone(), prepare(case.systems)?);
        }
        let (transformer, unit) = &self.0[&key];
        let result = transformer.forward([case.given[0], case.given[1], 0.0]);
        let [x, y, _] = result.map_err(|error| error.to_string())?;
        let (mut east, north) = (x - case.expected[0], y - case.expected[1]);
        if transformer.target().is_geographic() {
            east = (east - 360.0 * (east / 360.0).round()) * y.to_radians().cos();
        }
        Ok(east.hypot(north) * unit)
    }
}

fn prepare([source, target]: [&str; 2]) -> Result<(Transformer, f64), String> {
    let transformer = Transformer::new(source, target).map_err(|error| error.to_string())?;
    if transformer.source().is_geocentric() || transformer.target().is_geocentric() {
        return Err("a geocentric system needs a third coordinate, which this form lacks".into());
    }
    for warning in transformer.warnings() {
        report(format_args!("hochwert: warning: {warning}"));
    }
    let unit = metres_per_unit(transformer.target());
    Ok((transformer, unit))
}
