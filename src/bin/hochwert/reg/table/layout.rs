//! Finds the separator and the columns of a CSV, and splits its lines.

use std::io::{Cursor, SeekFrom};

use hochwert::text::LineReader;

use super::cells::parse_time;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// How many lines may stand above the head of a table.
const TITLE_LINES: u64 = 30;

const STATION_NAMES: [&str; 2] = ["station", "messstelle"];
const DATE_NAMES: [&str; 2] = ["date", "datum"];
const TIME_NAMES: [&str; 6] = [
    "time",
    "datetime",
    "timestamp",
    "zeit",
    "uhrzeit",
    "zeitpunkt",
];
const VALUE_NAMES: [&str; 2] = ["value", "wert"];

/// The places of the cells in a row, counted from 0.
#[derive(Clone, Copy, PartialEq)]
pub struct Columns {
    pub station: Option<usize>,
    /// The date, where it has a column of its own.
    pub date: Option<usize>,
    pub time: usize,
    pub value: usize,
    pub count: usize,
}

impl Columns {
    /// The columns that a head row names.
    pub fn named_in(row: &csv::StringRecord) -> Option<Self> {
        let find = |names: &[&str]| {
            row.iter().position(|cell| {
                // A unit may follow: "value [mm]".
                let name = cell.split(['[', '(']).next().unwrap_or_default().trim();
                names.iter().any(|known| known.eq_ignore_ascii_case(name))
            })
        };
        let (date, time) = (find(&DATE_NAMES), find(&TIME_NAMES));
        Some(Self {
            station: find(&STATION_NAMES),
            date: time.and(date),
            time: time.or(date)?,
            value: find(&VALUE_NAMES)?,
            count: row.len(),
        })
    }

    /// `station,time,value` or `time,value`, if the row is one of those.
    fn evident_from(row: &csv::StringRecord) -> Option<Self> {
        let time = [0, 1].into_iter().find(|time| time + 2 == row.len())?;
        parse_time(row[time].trim()).ok()?;
        Some(Self {
            station: time.checked_sub(1),
            date: None,
            time,
            value: time + 1,
            count: row.len(),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub separator: u8,
    pub columns: Columns,
    /// The line on which the rows of data begin.
    pub first_line: u64,
}

impl Layout {
    /// The layout of a table that begins in `sample`, or `None` if this is no table.
    pub fn recognise(sample: &[u8]) -> Option<Self> {
        let mut splitters = SEPARATORS.map(Splitter::new);
        let mut lines = LineReader::new(sample);
        let mut texts_above = 0;
        while let Some(line) = lines
            .next_line()
            .ok()?
            .filter(|line| line.number() <= TITLE_LINES)
        {
            if line.cells_in(6..=13) == b" 0 0   0" {
                return None;
            }
            for (splitter, separator) in splitters.iter_mut().zip(SEPARATORS) {
                let row = splitter.split(line.text());
                let named = Columns::named_in(row).map(|columns| (columns, line.number() + 1));
                // One line with other names may head such rows. More could hide faulty rows.
                let evident = || {
                    let columns = Columns::evident_from(row).filter(|_| texts_above <= 1)?;
                    Some((columns, line.number()))
                };
                if let Some((columns, first_line)) = named.or_else(evident) {
                    return Some(Self {
                        separator,
                        columns,
                        first_line,
                    });
                }
            }
            // A line with a year in it may be a faulty row, which must not pass for a head.
            let has_year = line
                .cells()
                .windows(4)
                .any(|cells| cells.iter().all(u8::is_ascii_digit));
            texts_above += u32::from(!line.is_blank()) + u32::from(has_year);
        }
        None
    }
}

/// Splits one line at a time, so that a stray quote cannot swallow the rest of the file.
pub struct Splitter {
    reader: csv::Reader<Cursor<Vec<u8>>>,
    row: csv::StringRecord,
}

impl Splitter {
    pub fn new(separator: u8) -> Self {
        let reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(Cursor::default());
        Self {
            reader,
            row: csv::StringRecord::new(),
        }
    }

    pub fn split(&mut self, line: &str) -> &csv::StringRecord {
        let bytes = self.reader.get_mut().get_mut();
        bytes.clear();
        bytes.extend(line.as_bytes());
        let read = self
            .reader
            .seek_raw(SeekFrom::Start(0), csv::Position::new())
            .and_then(|()| self.reader.read_record(&mut self.row));
        // UTF-8 in memory always reads, but a blank line has no record.
        if !read.unwrap_or(false) {
            self.row.clear();
        }
        &self.row
    }
}
