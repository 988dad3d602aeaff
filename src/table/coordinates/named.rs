//! Finds the header, and the coordinates by their names in it.

use super::fit::{Expectation, Tally};
use super::layout::are_similar;
use super::names::{Family, NamedPair, named_pairs, version_of};
use super::reading::Reading;
use super::value::looks_measured;
use crate::table::cells::{Row, Separator, quoted};
use crate::table::head::{has_digit, names_in};
use crate::table::number::Number;

pub fn read(rows: &[Row], separator: Separator, expected: &Expectation) -> Option<Reading> {
    let (header, pairs) = find_header(rows, separator, expected)?;
    let table = Table {
        names: names_in(&rows[header], separator),
        rows: &rows[header + 1..],
        expected,
    };
    let mut reading = Reading::of(Ok(Vec::new()));
    let mut best = table.best_pairs(&pairs);
    reading.header = Some(header);
    reading.merit = (true, table.tally(best[0]));
    if let Some(rival) = (1..best.len()).find(|&it| !table.is_further_point(best[it], &best[..it]))
    {
        reading.points = Err(format!(
            "line {}: both {} and {} could be the coordinates: choose with --columns, or give it \
             once for each",
            rows[header].line,
            table.listed(best[0].columns),
            table.listed(best[rival].columns)
        ));
        return Some(reading);
    }
    // In the first rows the far end of a pipe may be absent, or faulty.
    for pair in pairs {
        if table.is_blank_or_like(pair, best[0]) && table.is_further_point(pair, &best) {
            best.push(pair);
        }
    }
    let is_reversed = table
        .oriented(best[0], &mut reading.notes)
        .map(|it| it != best[0].columns);
    if best.len() > 1 {
        let listed: Vec<_> = best.iter().map(|pair| table.listed(pair.columns)).collect();
        let note = format!("a row has {} points: {}", best.len(), listed.join(" and "));
        reading.notes.push(note);
    }
    reading.points = is_reversed.map(|is_reversed| {
        let columns = best.iter().map(|pair| pair.columns);
        let oriented = columns.map(|[x, y]| if is_reversed { vec![y, x] } else { vec![x, y] });
        oriented.collect()
    });
    Some(reading)
}

/// The last row with names of coordinates above their first numbers: a title may have them too.
fn find_header(
    rows: &[Row],
    separator: Separator,
    expected: &Expectation,
) -> Option<(usize, Vec<NamedPair>)> {
    let mut found: Option<(usize, Vec<NamedPair>)> = None;
    let mut has_seen_point = false;
    for (index, row) in rows.iter().enumerate() {
        let measures = row.texts().filter(|cell| looks_measured(cell)).count();
        let mut named = named_pairs(&names_in(row, separator));
        // The letters of `48.77 N 9.18 E` are no initials.
        named.retain(|pair| measures < 2 || pair.columns.iter().all(|&it| row.cell(it).len() > 2));
        // A row of data ends the search whether it can be read or not, and whatever words it has.
        let is_filled = |pair: &NamedPair| {
            let cells = pair.columns.map(|column| row.cell(column));
            match (&found, named.is_empty()) {
                (Some((header, _)), false) => {
                    !rows[*header].is_comment && cells.into_iter().any(has_digit)
                }
                _ => cells.into_iter().all(has_digit) || cells.into_iter().any(looks_measured),
            }
        };
        let is_point = !row.is_comment && expected.has_good_pair(row);
        if let Some((header, pairs)) = &found {
            if is_point || (!row.is_comment && pairs.iter().any(is_filled)) {
                break;
            }
            if row.is_comment && !rows[*header].is_comment {
                continue;
            }
        }
        has_seen_point |= is_point;
        // Below a point, only a row of names alone is a header, and not a remark.
        if has_seen_point && (is_point || row.is_comment || separator == Separator::BLANKS) {
            continue;
        }
        let is_repeated = found
            .as_ref()
            .is_some_and(|it| rows[it.0].text() == row.text());
        if !named.is_empty() && !is_repeated {
            found = Some((index, named));
        }
    }
    found
}

struct Table<'a> {
    names: Vec<&'a str>,
    rows: &'a [Row<'a>],
    expected: &'a Expectation<'a>,
}

impl Table<'_> {
    fn tally(&self, pair: NamedPair) -> Tally {
        self.expected.tally(self.rows, pair.columns)
    }

    fn listed(&self, columns: [usize; 2]) -> String {
        let names = columns.map(|column| self.names[column]);
        quoted(&names.join(","))
    }

    fn is_blank_or_like(&self, pair: NamedPair, model: NamedPair) -> bool {
        let values = |row: &Row, axis: usize| {
            [pair, model].map(|pair| self.expected.number(row, pair.columns[axis]))
        };
        let is_like = |row| {
            (0..2)
                .map(|axis| values(row, axis))
                .any(|[a, b]| are_similar(a, b))
        };
        let is_blank = |row: &Row| {
            !pair
                .columns
                .iter()
                .any(|&column| has_digit(row.cell(column)))
        };
        let rows = || self.rows.iter().filter(|row| !row.is_comment);
        rows().all(is_blank) || rows().any(is_like)
    }

    /// Whether a pair is another point of the row, as the two ends of a pipe are, and not the same
    /// point in another system.
    fn is_further_point(&self, pair: NamedPair, points: &[NamedPair]) -> bool {
        let version = |pair: NamedPair| version_of(self.names[pair.columns[0]]);
        points.iter().all(|&other| {
            !self.expected.needs_third_column
                && (other.family, version(other)) == (pair.family, version(pair))
                && other
                    .columns
                    .iter()
                    .all(|column| !pair.columns.contains(column))
        })
    }

    /// The pairs that suit the system best, by their values and then by their names.
    fn best_pairs(&self, pairs: &[NamedPair]) -> Vec<NamedPair> {
        let rank = |pair: &NamedPair| {
            let tally = self.tally(*pair);
            let mostly = |count| 2 * count > tally.numbers;
            let suits_name = pair.family == Family::Xy
                || (pair.family == Family::LonLat) == self.expected.is_degrees;
            (
                mostly(tally.good_or_swapped),
                suits_name,
                mostly(tally.possible),
            )
        };
        let ranks: Vec<_> = pairs.iter().map(rank).collect();
        let ranked = pairs.iter().zip(&ranks);
        let best = ranked.filter(|(_, rank)| Some(*rank) == ranks.iter().max());
        best.map(|(pair, _)| *pair).collect()
    }

    /// The easting and the northing of a pair.
    fn oriented(&self, pair: NamedPair, notes: &mut Vec<String>) -> Result<[usize; 2], String> {
        let [x, y] = pair.columns;
        if self.expected.is_degrees || self.expected.is_geocentric {
            return Ok([x, y]);
        }
        if pair.family == Family::LonLat && self.are_small(pair.columns) {
            return Err(format!(
                "{} hold degrees, but the source system is projected: check --from, or give \
                 --columns",
                self.listed(pair.columns)
            ));
        }
        if pair.family != Family::Xy {
            return Ok([x, y]);
        }
        let [as_maps, as_surveyors] = [[x, y], [y, x]].map(|it| self.expected.tally(self.rows, it));
        let [x_name, y_name] = [x, y].map(|column| quoted(self.names[column]));
        if as_surveyors.good > 2 * as_maps.good {
            notes.push(format!(
                "by their values the axes are swapped as surveyors have them: {y_name} is taken \
                 as the easting (Rechtswert) and {x_name} as the northing (Hochwert)"
            ));
            return Ok([y, x]);
        }
        if as_maps.good > 2 * as_surveyors.good || as_maps.possible + as_surveyors.possible == 0 {
            return Ok([x, y]);
        }
        if y < x && as_maps.good + as_surveyors.good == 0 {
            return Err(format!(
                "{y_name} and {x_name} suit the source system in neither order: check --from and \
                 --zone-prefix, or name the easting first in --columns"
            ));
        }
        if y < x {
            return Err(format!(
                "either of {y_name} and {x_name} could be the easting: give --columns {} if it is \
                 Y, as surveyors have it, or else --columns {}",
                self.listed([y, x]),
                self.listed([x, y])
            ));
        }
        notes.push(format!(
            "{x_name} is taken as the easting; if it is the northing (Hochwert), give --columns {}",
            self.listed([y, x])
        ));
        Ok([x, y])
    }

    fn are_small(&self, columns: [usize; 2]) -> bool {
        let cells = (self.rows.iter()).flat_map(|row| columns.map(|column| row.cell(column)));
        let mut numbers = cells.filter_map(Number::parse).peekable();
        numbers.peek().is_some() && numbers.all(|number| number.value.abs() <= 360.0)
    }
}
