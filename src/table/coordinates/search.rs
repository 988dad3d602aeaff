//! Works out a table's layout from its first rows, or says which flag would settle it.

use super::columns;
use super::fit::Expectation;
use super::layout::{Layout, Place, are_similar, run_of_numbers};
use super::names::{digits_of, is_height, is_unit, is_zone};
use super::options::{Options, ZoneColumn};
use super::reading::Reading;
use super::unnamed::commonest;
use super::value::{Notation, Value, ambiguity, join_words, looks_measured};
use crate::table::cells::{Row, Separator};
use crate::table::head::{Column, names_in};
use crate::table::number::{DecimalMark, Number};
use crate::table::reader::Batch;
use crate::table::time::parse_stamp;

pub fn find_layout(
    batch: &Batch,
    options: &Options,
    expected: &Expectation,
) -> Result<Layout, String> {
    batch.require_text()?;
    let declared = Separator::declared_in(batch.text());
    let skip = options.skip.max(declared.is_some().into());
    let read = |separator| {
        let mut rows = batch.sample(separator, skip);
        for row in rows.iter_mut().filter(|_| separator == Separator::BLANKS) {
            join_words(row, expected.is_degrees);
        }
        let reading = columns::read(&rows, separator, &options.columns, expected);
        (separator, rows, reading)
    };
    let given = options.separator.or(declared);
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
        points,
        mut notes,
        may_shift,
        offset,
        ..
    } = reading;
    let points = points?;
    let pair = [points[0][0], points[0][1]];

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
    let is_named =
        !(options.columns.iter().flatten()).any(|column| matches!(column, Column::Index(_)));
    let coordinates = (data.iter())
        .flat_map(|row| pair.map(|column| row.cell(column)))
        .filter_map(|cell| Value::parse(cell, expected.is_degrees));
    let names = header_row
        .or(titles.last())
        .map_or(Vec::new(), |row| names_in(row, separator));
    if expected.is_degrees && options.columns.is_empty() && are_in_parts(&data, pair) {
        return Err(
            "degrees, minutes and seconds seem to stand in cells of their own: join them, \
                    as in 48°46'33\", or give --columns"
                .into(),
        );
    }
    let mut places = places(points, &names, offset, &options.zone_column)?;
    if let ([place], None, ZoneColumn::ByName) = (&mut places[..], header, &options.zone_column) {
        place.zone = place
            .zone
            .or_else(|| unnamed_zone(&data, pair, expected, &mut notes));
    }
    Ok(Layout {
        separator,
        idle_heights: idle_heights(&places, &names, &data),
        places,
        notation: notation(
            &data,
            pair,
            separator,
            options.decimal_mark,
            expected.is_degrees,
        )?,
        decimals: coordinates
            .map(|value| value.number.decimals)
            .max()
            .unwrap_or(0),
        first_line: 1 + titles.last().or(header_row).map_or(skip, |row| row.line),
        header: header_row.map(|row| row.text().into()),
        max_width: (header_row.filter(|_| is_named && separator != Separator::BLANKS))
            .map(|row| row.cells.len()),
        usual_cells: commonest(data.iter().map(|row| row.cells.len()).collect()).unwrap_or(0),
        usual_northing: data.iter().find_map(|row| expected.number(row, pair[1])),
        usual_run: may_shift.then(|| {
            let left = pair[0].min(pair[1]);
            let runs = data.iter().map(|row| run_of_numbers(row, left));
            commonest(runs.filter(|run| run.end > left + 1).collect()).unwrap_or(left..left + 2)
        }),
        notes,
    })
}

/// Gives each point the column of its zone: its own, or one that all share.
fn places(
    points: Vec<Vec<usize>>,
    names: &[&str],
    offset: isize,
    zone: &ZoneColumn,
) -> Result<Vec<Place>, String> {
    let columns = points.concat();
    let name = |&column: &usize| names.get(column.checked_add_signed(-offset)?).copied();
    let coordinates: Vec<_> = columns.iter().filter_map(name).collect();
    let shifted = |column: usize| column.saturating_add_signed(offset);
    let mut zones: Vec<_> = match zone {
        ZoneColumn::None => Vec::new(),
        ZoneColumn::Given(Column::Index(column)) => vec![*column],
        ZoneColumn::Given(column) => vec![shifted(column.position(names)?)],
        ZoneColumn::ByName => {
            let named = (0..names.len()).filter(|&column| is_zone(names[column], &coordinates));
            named.map(shifted).collect()
        }
    };
    if zones.iter().any(|zone| columns.contains(zone)) {
        return Err("the zone column holds a coordinate: check --columns and --zone-column".into());
    }
    if zones.len() == 1 {
        zones.resize(points.len(), zones[0]);
    } else if !zones.is_empty() && zones.len() != points.len() {
        return Err("several columns could hold the zone: choose with --zone-column".into());
    }
    // Zones and points pair up from left to right.
    let rank = |point: &[usize]| points.iter().filter(|other| other[0] < point[0]).count();
    let place = |columns: &Vec<usize>| Place {
        columns: columns.clone(),
        zone: zones.get(rank(columns)).copied(),
    };
    Ok(points.iter().map(place).collect())
}

/// Such as `48 46 33.05 9 10 58.56`, where any two neighbours could pass for a point.
fn are_in_parts(rows: &[&Row], pair: [usize; 2]) -> bool {
    let is_angle = |row: &Row, first: usize| {
        let parts = [0, 1, 2].map(|index| Number::parse(row.cell(first + index)));
        let [Some(degrees), Some(minutes), Some(seconds)] = parts else {
            return false;
        };
        let is_sexagesimal = |part: Number| (0.0..60.0).contains(&part.value);
        degrees.decimals + minutes.decimals == 0
            && is_sexagesimal(minutes)
            && is_sexagesimal(seconds)
    };
    let (left, right) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
    let holds_two = |first: usize| {
        rows.iter()
            .all(|row| is_angle(row, first) && is_angle(row, first + 3))
    };
    !rows.is_empty() && (right.saturating_sub(5)..=left).any(holds_two)
}

/// The column before the easting, if it holds UTM zones: `33U`, or 32 and 33 again and again.
fn unnamed_zone(
    rows: &[&Row],
    pair: [usize; 2],
    expected: &Expectation,
    notes: &mut Vec<String>,
) -> Option<usize> {
    let (own, column) = (expected.zone?, pair[0].min(pair[1]).checked_sub(1)?);
    let cells: Vec<_> = rows.iter().map(|row| row.cell(column)).collect();
    let number = |cell: &str| {
        cell.strip_suffix(|band: char| band.is_ascii_uppercase())
            .unwrap_or(cell)
            .parse::<u8>()
            .ok()
    };
    let zones: Vec<_> = cells
        .iter()
        .map(|cell| number(cell))
        .collect::<Option<_>>()?;
    if zones.is_empty() || zones.iter().any(|zone| zone.abs_diff(own) > 1) {
        return None;
    }
    let has_bands = cells.iter().all(|cell| cell.parse::<u8>().is_err());
    // Points may be numbered 32 and 33, but not twice.
    let is_certain = has_bands || (1..zones.len()).any(|it| zones[..it].contains(&zones[it]));
    if is_certain {
        notes.push(format!("column {} is taken as the UTM zone", column + 1));
    } else if zones.iter().any(|&zone| zone != own) {
        notes.push(format!(
            "if column {0} holds the UTM zone, give --zone-column {0}",
            column + 1
        ));
    }
    is_certain.then_some(column)
}

fn holds_units(row: &Row, pair: [usize; 2]) -> bool {
    let mut cells = row.texts().filter(|cell| !cell.is_empty());
    pair.iter().all(|&column| is_unit(row.cell(column))) || cells.all(is_unit)
}

/// The column that is named as heights are, or else numbers that follow a point.
fn idle_heights(places: &[Place], names: &[&str], data: &[&Row]) -> Option<usize> {
    let is_free = |column: &usize| {
        (places.iter()).all(|it| !it.columns.contains(column) && it.zone != Some(*column))
    };
    let flat = places.iter().find(|it| it.columns.len() < 3)?;
    let next = flat.columns[0].max(flat.columns[1]) + 1;
    let has_numbers = data
        .iter()
        .any(|row| run_of_numbers(row, next).contains(&next));
    let named = (0..names.len()).filter(|&column| is_height(names[column]));
    named.chain(has_numbers.then_some(next)).find(is_free)
}

/// How many rows stand above the points of a table without a header. A faulty first point is
/// told from a title by its measures, or by a number of the size that the coordinates have.
fn count_titles(rows: &[Row], pair: [usize; 2], may_shift: bool, expected: &Expectation) -> usize {
    let values = |row: &Row| pair.map(|column| expected.number(row, column));
    let points = rows.iter().filter(|row| !row.is_comment);
    let Some(model) = (points.map(values)).rfind(|values| values.iter().all(Option::is_some))
    else {
        return 0;
    };
    let usual_cells = commonest(rows.iter().rev().map(|row| row.cells.len()).collect());
    let is_like_a_coordinate = |cell: &str| {
        let whole = cell.trim_start_matches(|sign: char| !sign.is_ascii_digit());
        let parts = [
            whole.split(['.', ',', '°', '/']).next().unwrap_or(whole),
            whole,
        ];
        let digits = parts.map(digits_of);
        let is_similar = |it: &String| {
            model
                .iter()
                .any(|model| are_similar(it.parse().ok(), model.map(f64::abs)))
        };
        looks_measured(cell) && digits.iter().any(is_similar)
    };
    let is_point = |row: &Row| {
        let cells = pair.map(|column| row.cell(column));
        let is_similar = |(value, model)| are_similar(value, model);
        let has_decimals = |column| Number::has_decimals(row.cell(column));
        values(row).iter().all(Option::is_some)
            || values(row).into_iter().zip(model).any(is_similar)
            || cells.into_iter().all(looks_measured)
            || (Some(row.cells.len()) == usual_cells && are_numerals(cells))
            || cells.into_iter().any(is_like_a_coordinate)
            || row
                .texts()
                .filter(|cell| is_like_a_coordinate(cell))
                .count()
                > 1
            || (may_shift && !expected.is_degrees && expected.has_good_pair(row))
            || (may_shift
                && (1..row.cells.len()).any(|it| has_decimals(it - 1) && has_decimals(it)))
    };
    (rows.iter().position(|row| !row.is_comment && is_point(row))).unwrap_or(0)
}

/// Unlike `V1` and `V2`, `X_31467` and `Y_31467`, or a date and its time.
fn are_numerals(cells: [&str; 2]) -> bool {
    let is_numeral = |cell: &str| {
        let begins_with_digit = cell.starts_with(|first: char| first.is_ascii_digit());
        (begins_with_digit || digits_of(cell).len() > 2) && parse_stamp(cell).is_err()
    };
    cells.into_iter().all(is_numeral) && digits_of(cells[0]) != digits_of(cells[1])
}

fn notation(
    rows: &[&Row],
    pair: [usize; 2],
    separator: Separator,
    given: Option<DecimalMark>,
    is_degrees: bool,
) -> Result<Notation, String> {
    let parsed = |cell| Some((cell, Value::parse(cell, is_degrees)?.number));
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
        let is_plain = matches!(separator, Separator::COMMA | Separator::BLANKS);
        if !is_plain || number.mark != Some(DecimalMark::Point) {
            return Err(format!("the table holds {}", ambiguity(cell)));
        }
        mark = number.mark;
    }
    let mark = mark.or_else(|| {
        let others = rows.iter().flat_map(|row| row.texts()).filter_map(parsed);
        shown_by(&others.take(1000).collect::<Vec<_>>())
    });
    let customary = match separator {
        Separator::SEMICOLON => DecimalMark::Comma,
        _ => DecimalMark::Point,
    };
    Ok(Notation {
        mark: mark.unwrap_or(customary),
        has_groups: given.is_some() || coordinates.iter().any(|(_, number)| number.is_grouped),
        is_degrees,
    })
}
