//! Works out a table's layout from its first rows, or says which flag would settle it.

mod columns;
mod named;

use std::str::FromStr;

use super::layout::{are_similar, run_of_numbers};
use super::number::ambiguity;
use super::sample::sample;
use super::{Batch, Expectation, Layout, Mark, Notation, Number, Row, Separator, header};
use columns::Reading;

/// A column as the user names it.
#[derive(Clone)]
pub enum Column {
    /// Counted from 0.
    Index(usize),
    Name(String),
}

impl FromStr for Column {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().parse::<u16>() {
            Ok(0) => Err("columns are counted from 1"),
            Ok(number) => Ok(Self::Index(usize::from(number) - 1)),
            Err(_) if text.trim().is_empty() => Err("a column needs a name or a number"),
            Err(_) => Ok(Self::Name(text.trim().into())),
        }
    }
}

/// What the user has settled.
#[derive(Default)]
pub struct Hints {
    pub separator: Option<Separator>,
    pub mark: Option<Mark>,
    /// None, two or three.
    pub columns: Vec<Column>,
    pub skip: u64,
}

pub fn find_layout(batch: &Batch, hints: &Hints, expected: &Expectation) -> Result<Layout, String> {
    if batch.text().starts_with("PK\x03\x04") || batch.text().contains("\0\0\0\0") {
        return Err("this is no text file: save a spreadsheet as CSV".into());
    }
    let declared = Separator::declared_in(batch.text());
    let skip = hints.skip.max(declared.is_some().into());
    let read = |separator| {
        let rows = sample(batch, separator, skip);
        let reading = columns::read(&rows, separator, hints, expected);
        (separator, rows, reading)
    };
    let given = hints.separator.or(declared);
    let mut best = read(given.unwrap_or(Separator::USUAL[0]));
    if given.is_none() {
        for other in Separator::USUAL[1..].iter().copied().map(read) {
            if other.2.merit > best.2.merit {
                best = other;
            }
        }
    }
    let (separator, rows, reading) = best;
    let Reading {
        header,
        columns,
        mut notes,
        may_shift,
        ..
    } = reading;
    let columns = columns?;
    let pair = [columns[0], columns[1]];

    let header_row = header.map(|index| &rows[index]);
    let below = &rows[header.map_or(0, |index| index + 1)..];
    let titles = match header_row {
        Some(_) => usize::from(below.first().is_some_and(|row| holds_units(row, pair))),
        None => count_titles(below, pair, may_shift, expected),
    };
    let (titles, data) = below.split_at(titles);
    if header.is_none()
        && let Some(last) = titles.iter().rfind(|row| !row.is_comment)
    {
        notes.push(format!(
            "the text down to line {} holds no point and stays as it is; columns {} and {} \
             are taken as easting and northing",
            last.line,
            pair[0] + 1,
            pair[1] + 1
        ));
    }
    let data: Vec<_> = data.iter().filter(|row| !row.is_comment).collect();
    let is_named = !(hints.columns.iter()).any(|column| matches!(column, Column::Index(_)));
    let coordinates = (data.iter())
        .flat_map(|row| pair.map(|column| row.cell(column)))
        .filter_map(Number::parse);
    Ok(Layout {
        separator,
        notation: notation(&data, pair, separator, hints.mark, expected.is_degrees)?,
        decimals: coordinates.map(|number| number.decimals).max().unwrap_or(0),
        first_line: 1 + titles.last().or(header_row).map_or(skip, |row| row.line),
        header: header_row.map(|row| row.text().into()),
        max_width: (header_row.filter(|_| is_named && separator != Separator::Blanks))
            .map(|row| row.cells.len()),
        usual_cells: commonest(data.iter().map(|row| row.cells.len()).collect()).unwrap_or(0),
        usual_northing: (data.iter().find_map(|row| Number::parse(row.cell(pair[1]))))
            .map(|northing| northing.value),
        usual_run: may_shift.then(|| {
            let left = pair[0].min(pair[1]);
            let runs = data.iter().map(|row| run_of_numbers(row, left));
            commonest(runs.filter(|run| run.end > left + 1).collect()).unwrap_or(left..left + 2)
        }),
        columns,
        notes,
    })
}

fn commonest<T: PartialEq + Clone>(values: Vec<T>) -> Option<T> {
    let count = |value: &&T| values.iter().filter(|other| other == value).count();
    values.iter().rev().max_by_key(count).cloned()
}

fn holds_units(row: &Row, pair: [usize; 2]) -> bool {
    let mut cells = row.texts().filter(|cell| !cell.is_empty());
    pair.iter().all(|&column| header::is_unit(row.cell(column))) || cells.all(header::is_unit)
}

/// How many rows stand above the points of a table without a header. A faulty first point is
/// told from a title by a number of the size that the coordinates have.
fn count_titles(rows: &[Row], pair: [usize; 2], may_shift: bool, expected: &Expectation) -> usize {
    let values = |row: &Row| pair.map(|column| Some(Number::parse(row.cell(column))?.value));
    let points = rows.iter().filter(|row| !row.is_comment);
    let Some(model) = (points.map(values)).rfind(|values| values.iter().all(Option::is_some))
    else {
        return 0;
    };
    let is_point = |row: &Row| {
        let is_similar = |(value, model)| are_similar(value, model);
        let stands_elsewhere =
            || may_shift && columns::has_good_pair(row, expected) && !expected.is_degrees;
        values(row).iter().all(Option::is_some)
            || values(row).into_iter().zip(model).any(is_similar)
            || stands_elsewhere()
            || (may_shift && columns::has_decimal_pair(row))
    };
    (rows.iter().position(|row| !row.is_comment && is_point(row))).unwrap_or(0)
}

fn notation(
    rows: &[&Row],
    pair: [usize; 2],
    separator: Separator,
    given: Option<Mark>,
    is_degrees: bool,
) -> Result<Notation, String> {
    let parsed = |cell| Some((cell, Number::parse(cell)?));
    let cells = rows
        .iter()
        .flat_map(|row| pair.map(|index| row.cell(index)));
    let coordinates: Vec<_> = cells.filter_map(parsed).collect();
    let shown_by = |numbers: &[(&str, Number)]| {
        let plain = (numbers.iter()).filter(|(_, number)| is_degrees || !number.is_ambiguous);
        commonest(plain.filter_map(|(_, number)| number.mark).collect())
    };
    let mut mark = given.or_else(|| shown_by(&coordinates));
    if mark.is_none()
        && let Some((cell, number)) = coordinates.iter().find(|(_, number)| number.is_ambiguous)
    {
        // Whoever parts cells by commas or blanks does not part thousands by points.
        let is_plain = matches!(separator, Separator::COMMA | Separator::Blanks);
        if !is_plain || number.mark != Some(Mark::Point) {
            return Err(format!("the table holds {}", ambiguity(cell)));
        }
        mark = number.mark;
    }
    let mark = mark.or_else(|| {
        let others = rows.iter().flat_map(|row| row.texts()).filter_map(parsed);
        shown_by(&others.take(1000).collect::<Vec<_>>())
    });
    let customary = match separator {
        Separator::SEMICOLON => Mark::Comma,
        _ => Mark::Point,
    };
    Ok(Notation {
        mark: mark.unwrap_or(customary),
        has_groups: given.is_some() || coordinates.iter().any(|(_, number)| number.is_grouped),
        is_degrees,
    })
}
