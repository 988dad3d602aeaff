//! Which columns hold the coordinates, if a table has a certain separator.

use super::super::header::{self, without_unit};
use super::super::sample::Tally;
use super::super::unnamed::{self, Choice, pair_at};
use super::super::{Expectation, Fit, Number, Row, Separator, quoted};
use super::{Column, Hints, commonest, named};

pub(super) struct Reading {
    /// Whether there is a header, and how many rows hold points: decides between separators.
    pub merit: (bool, Tally),
    /// Its index among the rows.
    pub header: Option<usize>,
    pub columns: Result<Vec<usize>, String>,
    pub notes: Vec<String>,
    /// Whether the coordinates may stand in other cells from row to row.
    pub may_shift: bool,
}

impl Reading {
    pub fn of(columns: Result<Vec<usize>, String>) -> Self {
        Self {
            merit: Default::default(),
            header: None,
            columns,
            notes: Vec::new(),
            may_shift: false,
        }
    }
}

pub(super) fn read(
    rows: &[Row],
    separator: Separator,
    hints: &Hints,
    expected: &Expectation,
) -> Reading {
    if !hints.columns.is_empty() {
        return as_given(rows, separator, &hints.columns, expected);
    }
    let has_blanks = separator == Separator::Blanks;
    let mut reading = match named::read(rows, separator, expected) {
        Some(named) if has_blanks || named.header.is_some_and(|row| rows[row].is_comment) => {
            confirmed(named, rows, separator, expected)
        }
        Some(named) => named,
        None => by_values(rows, expected, false),
    };
    if let Ok(columns) = &mut reading.columns {
        reading.may_shift = has_blanks && columns[0].abs_diff(columns[1]) == 1;
        if expected.needs_third_column {
            let names = reading.header.map(|row| names_in(&rows[row], separator));
            match third_column(columns, names) {
                Ok(third) => columns.push(third),
                Err(fault) => reading.columns = Err(fault),
            }
        }
    }
    reading
}

/// Between blanks, a unit in brackets is no column of its own.
pub(super) fn names_in<'a>(row: &Row<'a>, separator: Separator) -> Vec<&'a str> {
    let is_name = |cell: &&str| separator != Separator::Blanks || !cell.starts_with(['[', '(']);
    row.texts().filter(is_name).collect()
}

pub(super) fn has_good_pair(row: &Row, expected: &Expectation) -> bool {
    (1..row.cells.len()).any(|right| expected.fit_of(row, [right - 1, right]) >= Some(Fit::Swapped))
}

pub(super) fn has_decimal_pair(row: &Row) -> bool {
    let has_decimals = |column| Number::has_decimals(row.cell(column));
    (1..row.cells.len()).any(|right| has_decimals(right - 1) && has_decimals(right))
}

const NEEDS_THIRD: &str = "a geocentric system needs a third column with the height or Z";

fn third_column(pair: &[usize], names: Option<Vec<&str>>) -> Result<usize, String> {
    let Some(names) = names else {
        return Ok(pair[0].max(pair[1]) + 1);
    };
    let heights: Vec<_> = (0..names.len())
        .filter(|column| !pair.contains(column) && header::is_height(names[*column]))
        .collect();
    match heights[..] {
        [only] => Ok(only),
        _ => Err(format!("{NEEDS_THIRD}: name all three with --columns")),
    }
}

fn as_given(
    rows: &[Row],
    separator: Separator,
    given: &[Column],
    expected: &Expectation,
) -> Reading {
    let find = |names: &[&str]| -> Result<Vec<usize>, String> {
        given.iter().map(|column| position(column, names)).collect()
    };
    let mut reading = Reading::of(find(&[]));
    if reading.columns.is_err() {
        for (index, row) in rows.iter().enumerate() {
            let names = names_in(row, separator);
            let is_named = |column: &Column| match column {
                Column::Name(wanted) => names.iter().any(|name| is_called(name, wanted)),
                Column::Index(_) => false,
            };
            if given.iter().any(is_named) {
                (reading.header, reading.columns) = (Some(index), find(&names));
                reading.merit.0 = true;
                if reading.columns.is_ok() {
                    break;
                }
            }
        }
    }
    if let Ok(columns) = &reading.columns {
        reading.merit.1 = expected.tally(rows, [columns[0], columns[1]]);
        if (1..columns.len()).any(|index| columns[..index].contains(&columns[index])) {
            reading.columns = Err("--columns names one column twice".into());
        } else if expected.needs_third_column && columns.len() < 3 {
            reading.columns = Err(format!("{NEEDS_THIRD}: add it to --columns"));
        }
    }
    reading
}

fn is_called(name: &str, wanted: &str) -> bool {
    let wanted = wanted.to_lowercase();
    name.to_lowercase() == wanted || without_unit(name).to_lowercase() == wanted
}

fn position(column: &Column, names: &[&str]) -> Result<usize, String> {
    let wanted = match column {
        Column::Index(index) => return Ok(*index),
        Column::Name(wanted) => wanted,
    };
    let matching = |is_match: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len()).filter(|&it| is_match(names[it])).collect()
    };
    let exact = matching(&|name| name == wanted);
    match (&exact[..], &matching(&|name| is_called(name, wanted))[..]) {
        (&[only], _) | (_, &[only]) => Ok(only),
        (_, []) => Err(format!("no column is called {}", quoted(wanted))),
        _ => Err(format!(
            "several columns are called {}: give --columns by number",
            quoted(wanted)
        )),
    }
}

/// Words between blanks or in a comment need not stand above their columns. Unless they plainly
/// do, the values say where the coordinates are, and the words only which comes first.
fn confirmed(
    named: Reading,
    rows: &[Row],
    separator: Separator,
    expected: &Expectation,
) -> Reading {
    let (Some(header), Ok(columns)) = (named.header, &named.columns) else {
        return named;
    };
    let below = &rows[header + 1..];
    let widths = below.iter().filter(|row| !row.is_comment).map(Row::width);
    let width = commonest(widths.collect());
    let is_aligned = width == Some(names_in(&rows[header], separator).len());
    let is_prose = rows[header].is_comment && named.merit.1.numbers == 0;
    let north_first = columns[1] < columns[0];
    let left = columns[0].min(columns[1]);
    if width.is_none()
        || (is_aligned && !is_prose)
        || (pair_at(left, north_first) == columns[..]
            && (unnamed::choose(below, expected, north_first).candidates()).contains(&left))
    {
        return named;
    }
    let mut reading = by_values(below, expected, north_first);
    reading.merit.0 = reading.merit.1.numbers > 0;
    reading.header = Some(header);
    reading
}

fn by_values(rows: &[Row], expected: &Expectation, north_first: bool) -> Reading {
    let choice = unnamed::choose(rows, expected, north_first);
    let numbered = |left| {
        let [east, north] = pair_at(left, north_first);
        format!("{},{}", east + 1, north + 1)
    };
    let has_four_integers = |row: &Row, left: usize| {
        (left..left + 4).all(|it| Number::parse(row.cell(it)).is_some_and(|it| it.mark.is_none()))
    };
    let mut reading = Reading::of(match &choice {
        Choice::Unsuitable(left) if rows.iter().any(|row| has_four_integers(row, *left)) => Err(
            "no two neighbouring numbers suit the source system: check --from, give \
                 --columns, or put decimal commas in quotes"
                .into(),
        ),
        Choice::Certain(left) | Choice::Likely(left) | Choice::Unsuitable(left) => {
            Ok(pair_at(*left, north_first).into())
        }
        Choice::Ambiguous(rivals) => Err(format!(
            "no header names the coordinates, and several columns could hold them: give \
             --columns {} or --columns {}",
            numbered(rivals[0]),
            numbered(rivals[1])
        )),
        Choice::NoNumbers if rows.iter().all(|row| row.is_comment) => Ok(vec![0, 1]),
        Choice::NoNumbers if expected.needs_third_column => {
            Err(format!("found no coordinates: {NEEDS_THIRD}"))
        }
        Choice::NoNumbers => Err("found neither a header that names the coordinates nor two \
                                  numbers side by side: give --columns, and --separator if need be"
            .into()),
    });
    if let Choice::Likely(left) = choice {
        reading.notes.push(format!(
            "no header names the coordinates; going on as with --columns {}",
            numbered(left)
        ));
    }
    for &left in choice.candidates() {
        let tally = expected.tally(rows, pair_at(left, north_first));
        if tally > reading.merit.1 {
            reading.merit.1 = tally;
        }
    }
    reading
}
