//! One data record (Datensatz): 20 columns that identify it, then values of five columns each.

use std::ops::RangeInclusive;

use byteorder::{ByteOrder, LittleEndian};

use super::{Interval, MISSING, Time};
use crate::text::{self, Diagnostic, Line, LineReader, parse_integer};

pub(super) const STATION: RangeInclusive<usize> = 1..=5;
pub(super) const TIME_COLUMN: usize = 6;
pub(super) const HOUR_COLUMN: usize = 14;
pub(super) const MARK_COLUMN: usize = 20;
pub(super) const VALUE_WIDTH: usize = 5;
pub(super) const STORED_MISSING: i64 = -9999;
pub(super) const MAX_VALUES: usize = 12;

/// The kind of a record, in column 20 (Kennzeichnung).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// A whole word, because records are moved much, and odd bytes in them stall the processor.
#[repr(u64)]
pub enum Mark {
    /// Blank: a value for each interval of the line.
    Values = ' ' as u64,
    /// `S`: the same, and some are missing.
    SomeMissing = 'S' as u64,
    /// `K` (Konstantsatz): one value for all intervals of the line.
    Constant = 'K' as u64,
    /// `N` (Nullsatz): the whole day is zero.
    ZeroDay = 'N' as u64,
    /// `A` (Ausfallsatz): the whole day is missing.
    MissingDay = 'A' as u64,
    /// `M` (Mittelwertsatz): one value, the mean of the day. Not for rain.
    MeanDay = 'M' as u64,
    /// `E` (Endesatz): the station ends.
    End = 'E' as u64,
}

impl Mark {
    #[inline]
    fn of(line: &Line) -> Result<Self, Diagnostic> {
        Ok(match line.cell(MARK_COLUMN).to_ascii_uppercase() {
            b' ' => Self::Values,
            b'S' => Self::SomeMissing,
            b'K' => Self::Constant,
            b'N' => Self::ZeroDay,
            b'A' => Self::MissingDay,
            b'M' => Self::MeanDay,
            b'E' => Self::End,
            _ => {
                let found = line.raw_field(MARK_COLUMN..=MARK_COLUMN);
                let message =
                    format!("the record kind {found:?} is none of blank, S, A, N, E, M, K");
                return Err(line.error(MARK_COLUMN, message));
            }
        })
    }
}

/// A parsed data record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// Columns 1 to 5.
    pub station: String,
    /// The kind of the record.
    pub mark: Mark,
    /// When the first interval begins. An end record has no time.
    pub time: Option<Time>,
    /// How many intervals the record covers.
    pub intervals: usize,
    /// The integers or [`MISSING`]: one for each interval, or a single one for all.
    pub values: Vec<i64>,
}

impl Record {
    /// Parses one line of an MD file whose header gives `interval`.
    pub fn parse(line: &[u8], interval: Interval) -> Result<Self, text::Error> {
        let mut lines = LineReader::new(line);
        lines.advance()?;
        let line = lines.line();
        if header_number(&line).is_some() {
            return Err(line.error(TIME_COLUMN, "this is a header record").into());
        }
        let mut record = Self {
            station: line.field(STATION).into(),
            mark: Mark::End,
            time: None,
            intervals: 0,
            values: Vec::new(),
        };
        if let Some(data) = parse_md(&line, interval, &mut Vec::new())? {
            (record.mark, record.time) = (data.mark, Some(data.time));
            record.intervals = data.intervals;
            record.values = data.stored().into();
        }
        while let Some(line) = lines.next_line()? {
            if !line.is_blank() {
                return Err(line.error(1, "a second line follows the record").into());
            }
        }
        Ok(record)
    }
}

/// The content of a record that has values.
#[derive(Clone, Copy)]
pub(super) struct Data {
    pub mark: Mark,
    pub time: Time,
    pub intervals: usize,
    pub values: [i64; MAX_VALUES],
}

impl Data {
    /// Whether the first value stands for all intervals.
    #[inline]
    pub fn is_constant(&self) -> bool {
        !matches!(self.mark, Mark::Values | Mark::SomeMissing)
    }

    #[inline]
    pub fn stored(&self) -> &[i64] {
        &self.values[..if self.is_constant() {
            1
        } else {
            self.intervals
        }]
    }
}

/// The first column of a line's value.
pub(super) fn value_column(index: usize) -> usize {
    MARK_COLUMN + 1 + VALUE_WIDTH * index
}

/// The running number of a header record, whose date is `0 0 0`; `None` for any other line.
#[inline]
pub(super) fn header_number(line: &Line) -> Option<i64> {
    let number = |columns| parse_integer(line.cells_in(columns)).ok().flatten();
    let is_header = line.cell(13) == b'0'
        && [6..=7, 8..=9, 10..=13]
            .into_iter()
            .all(|columns| number(columns) == Some(0));
    if is_header { number(14..=15) } else { None }
}

/// Whether a line has the shape of an MD data record, be it right or wrong.
pub(super) fn resembles_md(line: &Line) -> bool {
    let cells = line.cells_in(TIME_COLUMN..=19);
    [7, 9, 11, 13]
        .iter()
        .all(|&column| line.cell(column).is_ascii_digit())
        && cells.iter().all(|cell| matches!(cell, b'0'..=b'9' | b' '))
}

/// Whether a line has the shape of a SMUSI record, be it right or wrong.
pub(super) fn resembles_smusi(line: &Line) -> bool {
    [7, 10, 12, 15, 20]
        .iter()
        .all(|&column| line.cell(column).is_ascii_digit())
        && [8, 11, 16, 17, 18]
            .iter()
            .all(|&column| line.cell(column) == b' ')
}

/// Parses an MD data record; `None` is the end record.
#[inline]
pub(super) fn parse_md(
    line: &Line,
    interval: Interval,
    findings: &mut Vec<Diagnostic>,
) -> Result<Option<Data>, Diagnostic> {
    require_width(line, MARK_COLUMN)?;
    let mark = Mark::of(line)?;
    if mark == Mark::End {
        if !TimeFields::md(line, TIME_COLUMN).is_ok_and(|it| it.numbers == [0, 0, 9999, 0, 0, 0]) {
            let message = "the end record must have the date 0 0 9999 and the time 0 0 0";
            findings.push(line.warning(TIME_COLUMN, message));
        }
        return check_surplus(line, 0, &[], findings).map(|()| None);
    }
    let time = match plain_time(line) {
        Some(time) => time,
        None => TimeFields::md(line, TIME_COLUMN)?.to_time(line)?,
    };
    let mut data = Data {
        mark,
        time,
        intervals: intervals_covered(line, mark, time, interval, findings)?,
        values: [0; MAX_VALUES],
    };
    let (stored, padding): (usize, &[i64]) = match mark {
        Mark::ZeroDay => (0, &[0]),
        Mark::MissingDay => (0, &[MISSING]),
        _ => (data.stored().len(), &[0, MISSING]),
    };
    if mark == Mark::MissingDay {
        data.values[0] = MISSING;
    }
    parse_values(line, &mut data.values[..stored])?;
    check_surplus(line, stored, padding, findings)?;
    Ok(Some(data))
}

/// Parses a record of SMUSI: an hour of five-minute values.
pub(super) fn parse_smusi(line: &Line, findings: &mut Vec<Diagnostic>) -> Result<Data, Diagnostic> {
    require_width(line, MARK_COLUMN)?;
    let fields = TimeFields::read(line, [(6, 2), (8, 3), (11, 5), (16, 5), (21, 0), (21, 0)])?;
    let mut data = Data {
        mark: Mark::SomeMissing,
        time: fields.to_time(line)?,
        intervals: MAX_VALUES,
        values: [0; MAX_VALUES],
    };
    parse_values(line, &mut data.values)?;
    check_surplus(line, MAX_VALUES, &[], findings)?;
    Ok(data)
}

/// Holds a record's time against the raster, and tells how many intervals the record covers.
#[inline]
fn intervals_covered(
    line: &Line,
    mark: Mark,
    time: Time,
    interval: Interval,
    findings: &mut Vec<Diagnostic>,
) -> Result<usize, Diagnostic> {
    if interval.is_daily() {
        return days_covered(line, mark, time, findings);
    }
    let (second, width) = (time.second_of_day() as u32, interval.seconds() as u32);
    if matches!(mark, Mark::ZeroDay | Mark::MissingDay | Mark::MeanDay) {
        if second != 0 {
            let kind = char::from(mark as u8);
            let message = format!("a record of kind {kind} covers a day and must begin at 00:00");
            return Err(line.error(HOUR_COLUMN, message));
        }
        return Ok(interval.per_day());
    }
    if second.is_multiple_of(width * interval.per_line() as u32) {
        return Ok(interval.per_line());
    }
    if !second.is_multiple_of(width) {
        let message = format!("no interval of {interval} begins at {time}");
        return Err(line.error(HOUR_COLUMN, message));
    }
    let raster = interval.minutes() * interval.per_line() as i64;
    let message = format!("{time} is off the day's raster of one line every {raster} min");
    findings.push(line.warning(HOUR_COLUMN, message));
    // Such a line runs on into the next day, unless its writer stopped at midnight.
    let until_midnight = interval.per_day() - (second / width) as usize;
    let stops = line.cells().trim_ascii_end().len() + 1 == value_column(until_midnight);
    let limit = if stops && mark != Mark::Constant {
        until_midnight
    } else {
        MAX_VALUES
    };
    Ok(interval.per_line().min(limit))
}

fn days_covered(
    line: &Line,
    mark: Mark,
    time: Time,
    findings: &mut Vec<Diagnostic>,
) -> Result<usize, Diagnostic> {
    if !matches!(mark, Mark::Values | Mark::SomeMissing) {
        let message = "daily values have only the record kinds blank, S and E";
        return Err(line.error(MARK_COLUMN, message));
    }
    if time.second_of_day() != 0 {
        let message =
            "the time of daily values must be 0 0 0; header record 2 gives the reading time";
        findings.push(line.warning(HOUR_COLUMN, message));
    }
    match time.date() {
        [_, _, 1 | 11] => Ok(10),
        [_, _, 21] => Ok(time.days_in_month() as usize - 20),
        _ => Err(line.error(
            TIME_COLUMN,
            "a line of daily values begins on day 1, 11 or 21",
        )),
    }
}

/// The time of a record in which it is right and right-aligned, as in nearly all.
#[inline]
fn plain_time(line: &Line) -> Option<Time> {
    let cells: &[u8; 14] = line.cells().get(TIME_COLUMN - 1..)?.first_chunk()?;
    let mut is_plain = cells[6] != b' ';
    let mut numbers = [0; 7];
    for (number, &[tens, ones]) in numbers.iter_mut().zip(cells.as_chunks().0) {
        is_plain &= (tens.is_ascii_digit() | (tens == b' ')) & ones.is_ascii_digit();
        // The low half of a blank is 0, like that of the digit.
        *number = i32::from(10 * (tens & 0x0f) + (ones & 0x0f));
    }
    let [day, month, century, year, hour, minute, second] = numbers;
    Time::new(100 * century + year, month, day, hour, minute, second).filter(|_| is_plain)
}

/// Day, month, year, hour, minute and second as they stand in a line. Blank fields are 0.
pub(super) struct TimeFields {
    pub numbers: [i32; 6],
    /// The first column and the width of each.
    places: [(usize, usize); 6],
}

impl TimeFields {
    const NAMES: [&str; 6] = [
        "the day",
        "the month",
        "the year",
        "the hour",
        "the minute",
        "the second",
    ];

    /// Reads `I2 I2 I4 I2 I2 I2` from `column` on.
    #[inline]
    pub fn md(line: &Line, column: usize) -> Result<Self, Diagnostic> {
        let layout = [(0, 2), (2, 2), (4, 4), (8, 2), (10, 2), (12, 2)];
        Self::read(line, layout.map(|(offset, width)| (column + offset, width)))
    }

    #[inline]
    fn read(line: &Line, places: [(usize, usize); 6]) -> Result<Self, Diagnostic> {
        let mut numbers = [0; 6];
        for (index, (column, width)) in places.into_iter().enumerate() {
            let number = line.integer(column..=column + width - 1, Self::NAMES[index])?;
            numbers[index] = number.unwrap_or(0) as i32;
        }
        Ok(Self { numbers, places })
    }

    #[inline]
    pub fn to_time(&self, line: &Line) -> Result<Time, Diagnostic> {
        let [day, month, year, hour, minute, second] = self.numbers;
        Time::new(year, month, day, hour, minute, second).ok_or_else(|| self.impossible(line))
    }

    #[cold]
    fn impossible(&self, line: &Line) -> Diagnostic {
        let [day, month, year, hour, minute, second] = self.numbers;
        if Time::new(year, month, day, 0, 0, 0).is_none() {
            let message = format!("there is no date {year:04}-{month:02}-{day:02}");
            line.error(self.places[0].0, message)
        } else {
            let message = format!("there is no time of day {hour:02}:{minute:02}:{second:02}");
            line.error(self.places[3].0, message)
        }
    }
}

#[inline]
fn require_width(line: &Line, width: usize) -> Result<(), Diagnostic> {
    if line.width() < width {
        return Err(cut(line, width));
    }
    Ok(())
}

#[cold]
fn cut(line: &Line, width: usize) -> Diagnostic {
    let end = line.cells().trim_ascii_end().len();
    let message = format!("the line is cut: it ends after column {end}, and needs {width}");
    line.error(end + 1, message)
}

#[inline]
fn parse_values(line: &Line, values: &mut [i64]) -> Result<(), Diagnostic> {
    let width = value_column(values.len()) - 1;
    require_width(line, width)?;
    // A value is the upper five bytes of the word that ends with it.
    let words = line.cells()[MARK_COLUMN + VALUE_WIDTH - 8..]
        .windows(8)
        .step_by(VALUE_WIDTH);
    for (index, (value, word)) in values.iter_mut().zip(words).enumerate() {
        *value = match parse_unsigned(LittleEndian::read_u64(word) >> 24) {
            Some(number) => number,
            None => parse_any_value(line, index, width)?,
        };
    }
    Ok(())
}

/// Reads blanks followed by digits, all five bytes of `field` at once. A loop would mispredict its branch
/// wherever the number of digits changes.
#[inline]
fn parse_unsigned(field: u64) -> Option<i64> {
    const EACH: u64 = 0x01_0101_0101;
    // A blank becomes 0x00, and a digit 0x10 plus its value.
    let bytes = field ^ (0x20 * EACH);
    let (is_digit, digits) = ((bytes >> 4) & EACH, bytes & (0x0f * EACH));

    let foreign = (bytes & (0xe0 * EACH)) | (digits & !(0x0f * is_digit));
    let above_nine = (digits + 6 * EACH) & (0x10 * EACH);
    let must_be_digit = ((is_digit << 8) | (1 << 32)) & EACH;
    if foreign | above_nine | (must_be_digit & !is_digit) != 0 {
        return None;
    }
    // Each byte becomes ten times itself plus its successor.
    let pairs = 10 * digits + (digits >> 8);
    Some((1000 * (pairs & 0xff) + 10 * ((pairs >> 16) & 0xff) + (digits >> 32)) as i64)
}

/// Reads a signed value, or says what is wrong with it. `width` is what the whole line needs.
fn parse_any_value(line: &Line, index: usize, width: usize) -> Result<i64, Diagnostic> {
    let (first, last) = (value_column(index), value_column(index + 1) - 1);
    let value = line.integer(first..=last, "the value")?;
    match value {
        // Digits that stop short of their last column are cut or shifted, so the number is unsure.
        Some(_) if line.cell(last) != b' ' => {}
        _ if line.field(last..=usize::MAX).is_empty() => return Err(cut(line, width)),
        Some(_) => return Err(line.error(first, format!("the value must end in column {last}"))),
        None => {
            return Err(line.error(
                first,
                "the value is blank: write 0, or -9999 if it is missing",
            ));
        }
    }
    Ok(value
        .filter(|&value| value != STORED_MISSING)
        .unwrap_or(MISSING))
}

/// Refuses what follows the `stored` values, unless it is the `padding` that some writers add.
#[inline]
fn check_surplus(
    line: &Line,
    stored: usize,
    padding: &[i64],
    findings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let end = line.cells().trim_ascii_end().len();
    let column = value_column(stored);
    if end < column {
        return Ok(());
    }
    let is_padding = (stored..(end - MARK_COLUMN).div_ceil(VALUE_WIDTH))
        .all(|index| parse_any_value(line, index, end).is_ok_and(|value| padding.contains(&value)));
    let message = format!(
        "the record should end after column {}, but goes on",
        column - 1
    );
    if !is_padding {
        return Err(line.error(column, message));
    }
    findings.push(line.warning(column, message + " with filler, which is ignored"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_value_parser_agrees_with_the_standard_library() {
        let alphabet = b" 019-/:!\xff";
        for code in 0..alphabet.len().pow(5) {
            let field: [u8; 5] = std::array::from_fn(|place| {
                alphabet[code / alphabet.len().pow(place as u32) % alphabet.len()]
            });
            let text = String::from_utf8_lossy(&field);
            let expected = text.trim_start().parse::<u32>().ok().map(i64::from);
            assert_eq!(
                parse_unsigned(LittleEndian::read_uint(&field, 5)),
                expected,
                "{text:?}"
            );
        }
    }
}
