//! Finds the head and the columns of a table of series, by their names and their first rows.

use super::options::{ReadOptions, Stamps};
use super::quantity::{is_known_unit, is_other, kind_named, settle, split_unit};
use super::values::is_missing_word;
use crate::reg::Kind;
use crate::table::Column;
use crate::table::cells::{Row, Separator, quoted};
use crate::table::head::{has_digit, is_among, names_in, without_unit, words_of};
use crate::table::number::Number;
use crate::table::reader::Batch;
use crate::table::time::{parse_clock, parse_stamp};

const TIMES: &str = "date datum tag day time datetime timestamp zeit uhrzeit zeitpunkt zeitstempel \
                     beginn start anfang von from";
const ENDS: &str = "ende end bis intervallende endzeit";
const STATIONS: &str = "station stations stationsid stationid stationsname stationsnummer stationsnr \
                        messstelle messstellen gauge site standort regenschreiber kennung hzb sanr \
                        ort id name wetterstation messort messpunkt pegelname pegelnummer";
/// These may as well head the values.
const INSTRUMENTS: &str = "pegel ger?t geraet sensor logger device regenmesser";
const SUMS: &str = "summe gesamt mittel mittelwert sum total mean";
const STATION_FILLERS: &str = "nr no nummer number code dwd";
const VALUES: &str = "value wert messwert";
const UNITS: &str = "einheit unit";

/// The values of one station, or of all where a column names them.
pub struct ValueColumn {
    pub index: usize,
    pub name: String,
    pub unit: String,
}

/// Columns are counted from 0.
pub struct Layout {
    pub separator: Separator,
    /// The line on which the rows of data begin.
    pub first_line: u64,
    /// Empty without a head.
    pub names: Vec<String>,
    pub width: usize,
    pub time: usize,
    /// The time of day, where it has a column of its own.
    pub clock: Option<usize>,
    pub stamps: Option<Stamps>,
    pub station: Option<usize>,
    pub unit: Option<usize>,
    pub values: Vec<ValueColumn>,
}

impl Layout {
    /// `None` if no row has a time, and `Err` if the rows are not understood.
    pub fn find(start: &Batch, options: &ReadOptions) -> Option<Result<Self, String>> {
        let given = options
            .separator
            .or_else(|| Separator::declared_in(start.text()));
        let separators = Separator::USUAL.map(|usual| given.unwrap_or(usual));
        let samples = separators.map(|separator| (separator, start.sample(separator, 0)));
        let found = samples
            .iter()
            .filter_map(|(separator, rows)| Sample::of(rows, *separator, options));
        // Of equals the first wins, and blanks are the last.
        let best = found
            .rev()
            .max_by_key(|sample| (!sample.names.is_empty(), sample.timed_rows()))?;
        Some(
            best.layout(options)
                .map_err(|fault| format!("{fault}; {}", best.listing())),
        )
    }

    /// The names of the columns that take no part.
    pub fn unused(&self) -> Vec<String> {
        let used = [Some(self.time), self.clock, self.station, self.unit];
        let is_used = |column| {
            used.contains(&Some(column)) || self.values.iter().any(|it| it.index == column)
        };
        let unused = (0..self.width).filter(|&column| !is_used(column));
        let name = |column: usize| match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => quoted(name),
            None => (column + 1).to_string(),
        };
        unused.map(name).collect()
    }
}

/// What a text whose rows have no times seems to have for columns.
pub fn not_understood(start: &Batch) -> Option<String> {
    let separators = Separator::USUAL
        .into_iter()
        .filter(|it| *it != Separator::BLANKS);
    let rows = separators.flat_map(|separator| start.sample(separator, 0).into_iter().take(30));
    let widest = rows
        .rev()
        .filter(|row| row.width() > 1)
        .max_by_key(Row::width)?;
    Some(format!(
        "the table is not understood: no column holds times like 2004-02-25T00:05:00 or 25.02.2004 \
         00:05; {}",
        listing(&Vec::from_iter(widest.texts()))
    ))
}

fn listing(cells: &[&str]) -> String {
    let cells: Vec<_> = cells.iter().take(40).map(|cell| quoted(cell)).collect();
    format!("its columns are {}", cells.join(", "))
}

fn has_word(name: &str, list: &str) -> bool {
    words_of(name).iter().any(|word| is_among(word, list))
}

fn is_stamp(cell: &str) -> bool {
    parse_stamp(cell).is_ok()
}

/// The first rows of a table, cut by one separator.
struct Sample<'a> {
    separator: Separator,
    titles: &'a [Row<'a>],
    /// The head's cells, and the row of units below it.
    names: Vec<&'a str>,
    units: Option<&'a Row<'a>>,
    first_line: u64,
    data: Vec<&'a Row<'a>>,
}

impl<'a> Sample<'a> {
    fn of(rows: &'a [Row<'a>], separator: Separator, options: &ReadOptions) -> Option<Self> {
        let is_time_name = |name: &str| match &options.time_columns[..] {
            [given @ Column::Name(_), ..] => given.is_called(name),
            _ => has_word(name, TIMES) || has_word(name, ENDS),
        };
        let is_timed = |row: &Row| row.cells.len() > 1 && row.texts().any(is_stamp);
        let is_head = |index: usize| {
            let (row, below) = (&rows[index], &rows[index + 1..]);
            let next = below.iter().filter(|row| !row.is_comment).take(2);
            let mut times = (0..row.width()).filter(|&column| is_time_name(row.cell(column)));
            let is_fitting = |it: &Row| separator != Separator::BLANKS || it.texts().any(is_stamp);
            (row.width() > 1
                && !is_timed(row)
                && next
                    .clone()
                    .all(|it| it.width() > 1 || it.texts().any(has_digit)))
                && times.any(|column| {
                    below.is_empty()
                        || next.clone().any(|it| {
                            is_fitting(it)
                                && it.cell(column).bytes().filter(u8::is_ascii_digit).count() > 3
                        })
                })
        };
        // A title may have a date, but two rows with one are data.
        let pair = rows.windows(2).position(|pair| {
            pair.iter()
                .all(|it| !it.is_comment && is_timed(it) && !it.cell(0).ends_with(':'))
        });
        let named = (0..pair.unwrap_or(rows.len())).rfind(|&index| is_head(index));
        let (head, first) = match named {
            Some(head) => (Some(head), head + 1),
            None => {
                let mut first =
                    pair.or_else(|| rows.iter().rposition(|it| !it.is_comment && is_timed(it)))?;
                let model = &rows[first];
                let time = model.texts().position(is_stamp)?;
                // A faulty row must not pass for a title or a head.
                let is_row =
                    |row: &Row| !row.is_comment && has_digit(row.cell(time)) && row.width() > 1;
                first = rows[..first].iter().position(is_row).unwrap_or(first);
                let is_as_wide = |row: &Row| row.cells.len() >= model.width() && !row.is_comment;
                let mut heads = (0..first)
                    .rev()
                    .take(2)
                    .filter(|&index| is_as_wide(&rows[index]));
                let is_units = |index: &usize| {
                    rows[*index]
                        .texts()
                        .any(|it| settle(None, "", it).is_ok() && it.len() > 1)
                };
                let head = heads
                    .clone()
                    .find(|index| !is_units(index))
                    .or(heads.next());
                (head, head.map_or(first, |head| head + 1))
            }
        };
        let is_units = |row: &&Row| {
            head.is_some()
                && !row.texts().any(|it| {
                    is_stamp(it) || it.contains(':') && has_digit(it) || Number::parse(it).is_some()
                })
        };
        let units = rows.get(first).filter(is_units);
        let data = &rows[first + usize::from(units.is_some())..];
        let above = units.or(head.map(|head| &rows[head]));
        Some(Self {
            separator,
            titles: &rows[..head.unwrap_or(first)],
            names: head.map_or(Vec::new(), |head| heads_in(&rows[head], separator)),
            units,
            first_line: above
                .map(|row| row.line + 1)
                .or(rows.get(first).map(|row| row.line))?,
            data: data.iter().filter(|row| !row.is_comment).collect(),
        })
    }

    fn timed_rows(&self) -> usize {
        self.data
            .iter()
            .filter(|row| row.width() > 1 && row.texts().any(is_stamp))
            .count()
    }

    fn name(&self, column: usize) -> &'a str {
        self.names.get(column).copied().unwrap_or_default()
    }

    fn listing(&self) -> String {
        match (&self.names[..], self.data.first()) {
            ([], Some(row)) => listing(&Vec::from_iter(row.texts())),
            (names, _) => listing(names),
        }
    }

    /// Whether most of a column's cells pass.
    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let passing = self.data.iter().filter(|row| test(row.cell(column)));
        2 * passing.count() >= self.data.len()
    }

    fn layout(&self, options: &ReadOptions) -> Result<Layout, String> {
        let width = match self.data.first() {
            Some(row) if self.names.is_empty() => row.cells.len(),
            _ => self.names.len(),
        };
        let position = |column: &Column| match column.position(&self.names)? {
            index if index < width => Ok(index),
            index => Err(format!("there is no column {}", index + 1)),
        };
        let positions =
            |given: &[Column]| given.iter().map(position).collect::<Result<Vec<_>, _>>();
        let (time, clock) = match positions(&options.time_columns)?[..] {
            [] => self.time_columns(width)?,
            [time] => (time, None),
            [date, clock] => (date, Some(clock)),
            _ => return Err("--time-column takes a time, or a date and a time of day".into()),
        };
        let mut free: Vec<_> = (0..width)
            .filter(|&it| it != time && Some(it) != clock)
            .collect();
        let chosen = positions(&options.value_columns)?;
        free.retain(|column| !chosen.contains(column));
        let station = match &options.station_column {
            Some(column) => Some(position(column)?),
            None => self.station_column(&free, time),
        };
        let unit = free
            .iter()
            .copied()
            .find(|&it| is_among(&self.name(it).to_lowercase(), UNITS));
        free.retain(|&column| Some(column) != station && Some(column) != unit);
        let values = if chosen.is_empty() {
            self.value_columns(free, options)
        } else {
            chosen
        };
        let is_decided = options.station_column.is_none() && !options.value_columns.is_empty();
        match values.len() {
            0 => {
                return Err(
                    "the table is not understood: choose its values with --value-column".into(),
                );
            }
            2.. if station.is_some() || (self.names.is_empty() && !is_decided) => {
                return Err(
                    "the table is not understood: several columns could hold the values, so \
                            choose with --value-column"
                        .into(),
                );
            }
            _ => {}
        }
        Ok(Layout {
            separator: self.separator,
            first_line: self.first_line,
            names: self.names.iter().map(|name| name.to_string()).collect(),
            width,
            time,
            clock,
            stamps: [Some(time), clock]
                .iter()
                .flatten()
                .any(|&it| has_word(self.name(it), ENDS))
                .then_some(Stamps::End),
            station,
            unit,
            values: values
                .into_iter()
                .map(|index| self.value_column(index))
                .collect(),
        })
    }

    fn time_columns(&self, width: usize) -> Result<(usize, Option<usize>), String> {
        let is_named =
            |column: usize| has_word(self.name(column), TIMES) || has_word(self.name(column), ENDS);
        let rank = |&column: &usize| {
            let holds_stamps = self.data.iter().any(|row| is_stamp(row.cell(column)));
            let has_clock = self.mostly(column, |cell| cell.contains(':'));
            (
                holds_stamps && is_named(column),
                holds_stamps,
                is_named(column),
                holds_stamps && has_clock,
            )
        };
        let time = (0..width)
            .rev()
            .max_by_key(rank)
            .filter(|it| rank(it).1 || rank(it).2);
        let time =
            time.ok_or("the table is not understood: choose its times with --time-column")?;
        let is_at_midnight = |row: &&Row| {
            parse_stamp(row.cell(time))
                .ok()
                .is_none_or(|it| it[1] == [0; 3])
        };
        let is_clock = |&column: &usize| {
            !self.data.is_empty() && self.mostly(column, |cell| parse_clock(cell).is_some())
        };
        Ok((
            time,
            (0..width)
                .find(is_clock)
                .filter(|_| self.data.iter().all(is_at_midnight)),
        ))
    }

    fn station_column(&self, free: &[usize], time: usize) -> Option<usize> {
        let is_text = |&column: &usize| {
            !self.mostly(column, |cell| {
                Number::parse(cell).is_some() || is_missing_word(cell)
            })
        };
        let is_station = |&column: &usize| {
            let (name, words) = (self.name(column), words_of(self.name(column)));
            let lists = [STATIONS, INSTRUMENTS, STATION_FILLERS];
            let is_known = |word: &String| lists.iter().any(|list| is_among(word, list));
            let is_instrument = has_word(name, INSTRUMENTS) && (column < time || is_text(&column));
            (has_word(name, STATIONS) || is_instrument)
                && !has_digit(name)
                && words.iter().all(is_known)
        };
        // An `ID` may count the rows.
        let repeats = |&column: &usize| {
            let cells: Vec<_> = self.data.iter().map(|row| row.cell(column)).collect();
            cells.len() < 2 || (1..cells.len()).any(|it| cells[..it].contains(&cells[it]))
        };
        let is_plain = |column: &usize| has_word(self.name(*column), "station stations messstelle");
        let named = free.iter().copied().filter(is_station);
        let has_named_value = free
            .iter()
            .any(|&column| has_word(self.name(column), VALUES));
        let leads = |column: &usize| {
            time == 1
                && *column == 0
                && !has_named_value
                && (self.names.is_empty() || repeats(column) || is_text(column))
        };
        (named.clone().find(is_plain))
            .or_else(|| named.clone().find(|it| repeats(it) || is_text(it)))
            .or_else(|| free.iter().copied().find(leads).filter(|_| free.len() == 2))
    }

    fn value_columns(&self, mut columns: Vec<usize>, options: &ReadOptions) -> Vec<usize> {
        let is_value = |cell: &str| Number::parse(cell).is_some() || is_missing_word(cell);
        let name = |column: usize| split_unit(self.name(column)).0;
        let is_plain = |&column: &usize| {
            VALUES
                .split(' ')
                .any(|it| it.eq_ignore_ascii_case(without_unit(name(column))))
        };
        if let Some(column) = columns.iter().copied().find(is_plain) {
            return vec![column];
        }
        columns.retain(|&column| {
            let is_nameless =
                !self.names.is_empty() && name(column).is_empty() && self.names[column].is_empty();
            let is_time = has_word(name(column), "datum date zeit time")
                && !self.mostly(column, |it| !is_stamp(it));
            let is_blank =
                self.names.is_empty() && self.data.iter().all(|row| row.cell(column).is_empty());
            !(is_nameless
                || is_time
                || is_blank
                || is_other(name(column))
                || has_word(name(column), "id"))
        });
        if columns.len() > 1 {
            let is_sum = |column| is_among(&name(column).to_lowercase(), SUMS);
            let has_parts = columns.iter().filter(|&&column| !is_sum(column)).count() > 1;
            columns
                .retain(|&column| self.mostly(column, is_value) && !(has_parts && is_sum(column)));
        }
        let kind = |column: usize| {
            let unit = self.value_column(column).unit;
            settle(None, name(column), &unit)
                .ok()
                .map(|it| (it.0, kind_named(name(column)).is_some()))
        };
        let wanted = options.kind.unwrap_or(Kind::Rain);
        let tests: [&dyn Fn(usize) -> bool; 3] = [
            &|column| kind(column) == Some((wanted, true)),
            &|column| kind(column).is_some_and(|it| it.0 == wanted),
            &|_| true,
        ];
        let passing =
            tests.map(|test| Vec::from_iter(columns.iter().copied().filter(|&it| test(it))));
        passing
            .into_iter()
            .find(|columns| !columns.is_empty())
            .unwrap_or_default()
    }

    /// The unit stands in the head, below it, or in a title: `Einheit: mm/h`, `Regen in mm/h`.
    fn value_column(&self, index: usize) -> ValueColumn {
        let (name, in_head) = split_unit(self.name(index));
        let below = self
            .units
            .map_or("", |row| row.cell(index).trim_matches(['[', ']']));
        let in_title = self.titles.iter().find_map(|row| {
            let text = row.text().trim_start_matches(['#', '"', ' ']);
            let text = text.trim_end_matches([';', ',', '"', ' ', '\t']);
            let (key, rest) = text.split_once(|sign: char| !sign.is_alphabetic())?;
            if is_among(&key.to_lowercase(), UNITS) {
                return Some(rest.trim_matches([':', '=', ';', ',', '"', ' ', '\t', '[', ']']));
            }
            let (_, unit) = text.rsplit_once(" in ").or_else(|| text.rsplit_once('['))?;
            let unit = unit.trim_end_matches(']');
            (unit.len() > 2 && is_known_unit(unit)).then_some(unit)
        });
        let unit = [in_head, below, in_title.unwrap_or_default()]
            .into_iter()
            .find(|it| !it.is_empty());
        ValueColumn {
            index,
            name: name.into(),
            unit: unit.unwrap_or_default().into(),
        }
    }
}

/// Between blanks a unit in brackets belongs to the name before it.
fn heads_in<'a>(row: &Row<'a>, separator: Separator) -> Vec<&'a str> {
    let mut row = row.clone();
    let count = names_in(&row, separator).len();
    for column in (1..row.cells.len()).rev() {
        if row.cells.len() > count && row.cell(column).starts_with(['[', '(']) {
            row.join(column - 1..column + 1);
        }
    }
    row.texts().collect()
}
