//! Which columns hold the coordinates, if a table has a certain separator.

use super::fit::Expectation;
use super::reading::Reading;
use super::unnamed::{self, Choice, commonest, letters_put_north_first, pair_at};
use super::{named, names};
use crate::table::cells::{Row, Separator};
use crate::table::head::{Column, names_in};
use crate::table::number::Number;

pub fn read(
    rows: &[Row],
    separator: Separator,
    given: &[Vec<Column>],
    expected: &Expectation,
) -> Reading {
    if !given.is_empty() {
        return as_given(rows, separator, given, expected);
    }
    let has_blanks = separator == Separator::BLANKS;
    let mut reading = match named::read(rows, separator, expected) {
        Some(named) if has_blanks || named.header.is_some_and(|row| rows[row].is_comment) => {
            confirmed(named, rows, separator, expected)
        }
        Some(named) => named,
        None => by_values(rows, expected, false),
    };
    if let Ok(points) = &mut reading.points {
        let columns = &mut points[0];
        reading.may_shift = has_blanks && columns[0].abs_diff(columns[1]) == 1;
        if expected.needs_third_column {
            let names = reading.header.map(|row| names_in(&rows[row], separator));
            match third_column(columns, names) {
                Ok(third) => columns.push(third),
                Err(fault) => reading.points = Err(fault),
            }
        }
    }
    reading
}

const NEEDS_THIRD: &str = "a geocentric system needs a third column with the height or Z";

fn third_column(pair: &[usize], names: Option<Vec<&str>>) -> Result<usize, String> {
    let Some(names) = names else {
        return Ok(pair[0].max(pair[1]) + 1);
    };
    let heights: Vec<_> = (0..names.len())
        .filter(|column| !pair.contains(column) && names::is_height(names[*column]))
        .collect();
    match heights[..] {
        [only] => Ok(only),
        _ => Err(format!("{NEEDS_THIRD}: name all three with --columns")),
    }
}

fn as_given(
    rows: &[Row],
    separator: Separator,
    given: &[Vec<Column>],
    expected: &Expectation,
) -> Reading {
    let find = |names: &[&str]| -> Result<Vec<Vec<usize>>, String> {
        let positions = |point: &Vec<Column>| point.iter().map(|it| it.position(names)).collect();
        given.iter().map(positions).collect()
    };
    let mut reading = Reading::of(find(&[]));
    if reading.points.is_err() {
        for (index, row) in rows.iter().enumerate() {
            let names = names_in(row, separator);
            let is_named = |column: &Column| names.iter().any(|name| column.is_called(name));
            if given.iter().flatten().any(is_named) {
                (reading.header, reading.points) = (Some(index), find(&names));
                reading.merit.0 = true;
                if reading.points.is_ok() {
                    break;
                }
            }
        }
    }
    if let Ok(points) = &reading.points {
        reading.merit.1 = expected.tally(rows, [points[0][0], points[0][1]]);
        let columns = points.concat();
        if (1..columns.len()).any(|index| columns[..index].contains(&columns[index])) {
            reading.points = Err("--columns names one column twice".into());
        } else if expected.needs_third_column && points.iter().any(|point| point.len() < 3) {
            reading.points = Err(format!("{NEEDS_THIRD}: add it to --columns"));
        }
    }
    reading
}

/// Words between blanks or in a comment need not stand above their columns. Unless they plainly
/// do, the values say where the coordinates are, and the words only which comes first.
fn confirmed(
    named: Reading,
    rows: &[Row],
    separator: Separator,
    expected: &Expectation,
) -> Reading {
    let (Some(header), Ok(points)) = (named.header, &named.points) else {
        return named;
    };
    let columns = &points[0];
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
    if points.len() > 1 {
        let fault = "the header names several points, but not above their columns: give \
                     --columns by number, once for each";
        reading.points = Err(fault.into());
    } else if let Ok(found) = &reading.points {
        reading.offset = found[0][0] as isize - columns[0] as isize;
    }
    reading
}

fn by_values(rows: &[Row], expected: &Expectation, north_first: bool) -> Reading {
    let north_first = letters_put_north_first(rows, expected).unwrap_or(north_first);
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
            Ok(vec![pair_at(*left, north_first).into()])
        }
        Choice::Ambiguous(rivals) => Err(format!(
            "no header names the coordinates, and several columns could hold them: give \
             --columns {} or --columns {}, once for each point of a row",
            numbered(rivals[0]),
            numbered(rivals[rivals.len() - 1])
        )),
        Choice::NoNumbers if rows.iter().all(|row| row.is_comment) => Ok(vec![vec![0, 1]]),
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
