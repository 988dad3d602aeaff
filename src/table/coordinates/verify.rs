//! Test data in the form of section 4.2 of the BeTA2007 documentation.

use std::collections::HashMap;
use std::io::Read;

use super::area::metres_per_unit;
use super::options::Options;
use super::value::looks_measured;
use super::zones::Jobs;
use crate::table::cells::{Row, Separator, quoted};
use crate::table::number::Number;
use crate::table::reader::{Batch, Reader};
use crate::text::{Diagnostic, Error};

/// Pairs of systems that are kept ready.
const MAX_TRANSFORMERS: usize = 256;

/// How test data agree with their results.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Verification {
    /// All rows.
    pub rows: u64,
    /// Those that deviate too far, or cannot be computed.
    pub failed: u64,
    /// The largest deviation in metres, and its line.
    pub largest: Option<(f64, u64)>,
}

/// Recomputes rows of the form `[point, serial number,] source system, X, Y, target system, X, Y`,
/// and reports those that deviate by more than `tolerance` metres.
pub fn verify(
    input: impl Read,
    tolerance: f64,
    mut report: impl FnMut(Diagnostic),
) -> Result<Verification, Error> {
    let mut reader = Reader::new(input, false);
    let separator = find_separator(reader.peek()?).ok_or_else(|| {
        let form = "[point, serial number,] source system, X, Y, target system, X, Y";
        Diagnostic::error(0, 0, format!("found no row of the form {form}"))
    })?;
    let (mut checker, mut found) = (Checker::default(), Verification::default());
    while let Some(batch) = reader.next_batch(separator)? {
        let (mut rows, mut row) = (batch.rows(separator), Row::default());
        while rows.read(&mut row) {
            if row.is_comment || row.is_empty() || (found.rows == 0 && is_heading(&row)) {
                continue;
            }
            found.rows += 1;
            let mut warn = |text: &String| report(Diagnostic::warning(row.line, 0, text));
            let deviation = Case::of(&row).and_then(|case| checker.deviation(&case, &mut warn));
            if let Ok(metres) = deviation
                && found.largest.is_none_or(|(most, _)| metres > most)
            {
                found.largest = Some((metres, row.line));
            }
            let fault = match deviation {
                Ok(metres) if metres <= tolerance => continue,
                Ok(metres) => format!("the result deviates by {:.4} mm", 1000.0 * metres),
                Err(fault) => fault,
            };
            found.failed += 1;
            report(Diagnostic::error(row.line, 0, fault));
        }
    }
    Ok(found)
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
    let is_number = |cell: &&str| looks_measured(cell) || Number::parse(cell).is_some();
    row.texts().filter(is_number).count() < 2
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
struct Checker(HashMap<[String; 2], (Jobs, f64)>);

impl Checker {
    /// In metres.
    fn deviation(&mut self, case: &Case, warn: &mut dyn FnMut(&String)) -> Result<f64, String> {
        let key = case.systems.map(String::from);
        if !self.0.contains_key(&key) {
            if self.0.len() == MAX_TRANSFORMERS {
                self.0.clear();
            }
            self.0.insert(key.clone(), prepare(case.systems, warn)?);
        }
        let (jobs, unit) = &self.0[&key];
        let source = jobs.source_of(case.given, None)?;
        let [x, y, _] = jobs
            .transform(&[[case.given[0], case.given[1], 0.0]], &[source])
            .remove(0)?;
        let (mut east, north) = (x - case.expected[0], y - case.expected[1]);
        if jobs.usual().transformer().target().is_geographic() {
            east = (east - 360.0 * (east / 360.0).round()) * y.to_radians().cos();
        }
        Ok(east.hypot(north) * unit)
    }
}

fn prepare(systems: [&str; 2], warn: &mut dyn FnMut(&String)) -> Result<(Jobs, f64), String> {
    let options = Options {
        allow_distant: true,
        ..Options::default()
    };
    let jobs = Jobs::new(systems, &options).map_err(|error| error.to_string())?;
    let transformer = jobs.usual().transformer();
    if transformer.source().is_geocentric() || transformer.target().is_geocentric() {
        return Err("a geocentric system needs a third coordinate, which this form lacks".into());
    }
    transformer.warnings().iter().for_each(warn);
    let unit = metres_per_unit(transformer.target());
    Ok((jobs, unit))
}
