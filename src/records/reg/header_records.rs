//! The columns of the header records, read and written.

use std::ops::RangeInclusive;

use super::record::{STATION, TimeFields};
use super::unit::{RainUnit, Scale, is_discharge, is_length};
use super::{Header, Interval, Kind, Position, Time};
use crate::text::{Diagnostic, Line};

const NAME: RangeInclusive<usize> = 21..=50;
const EAST: RangeInclusive<usize> = 51..=59;
const NORTH: RangeInclusive<usize> = 60..=68;
const SYSTEM: RangeInclusive<usize> = 69..=71;
const HEIGHT: RangeInclusive<usize> = 72..=80;

const INTERVAL: RangeInclusive<usize> = 21..=25;
const POWER_OF_TEN: RangeInclusive<usize> = 26..=30;
pub(super) const FIRST_DAY_COLUMN: usize = 31;
pub(super) const LAST_DAY_COLUMN: usize = 45;
pub(super) const COMMENT_COUNT: RangeInclusive<usize> = 59..=63;
const KIND: RangeInclusive<usize> = 64..=68;
const UNIT: RangeInclusive<usize> = 69..=78;

pub(super) const COMMENT: RangeInclusive<usize> = 21..=usize::MAX;

/// Reads header record 1. All of it is optional, so a fault costs the field and not the file.
pub(super) fn parse_first(line: &Line, findings: &mut Vec<Diagnostic>) -> Header {
    let mut header = Header::new(line.field(STATION), Kind::Rain, Interval::FIVE_MINUTES);
    header.name = line.field(NAME).into();
    let mut number = |columns: RangeInclusive<usize>, what: &str| {
        let text = line.field(columns.clone());
        let number = text
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|n: &f64| n.is_finite());
        if number.is_none() && !text.is_empty() {
            let message = format!("{what} {text:?} is not a number, and is ignored");
            findings.push(line.warning(*columns.start(), message));
        }
        number
    };
    let stored = [number(EAST, "the easting"), number(NORTH, "the northing")];
    header.height = number(HEIGHT, "the height");
    let position = match stored {
        [None, None] => return header,
        // Some writers fill all three fields with 0 for "unknown".
        [Some(0.0), Some(0.0)] => {
            header.height = header.height.filter(|&height| height != 0.0);
            return header;
        }
        [Some(east), Some(north)] => Position::from_stored(line.field(SYSTEM), [east, north]),
        _ => Err("there is only one coordinate".into()),
    };
    match position {
        Ok(position) => header.position = Some(position),
        Err(reason) => {
            findings
                .push(line.warning(*EAST.start(), format!("the position is ignored: {reason}")));
        }
    }
    header
}

/// Reads header record 2 and returns the number of comments that it announces, and the factor
/// for its values. `unit` overrules its own. `Err` means that the data records cannot be
/// understood; lesser faults go to `findings`.
pub(super) fn parse_second(
    line: &Line,
    header: &mut Header,
    unit: Option<&str>,
    findings: &mut Vec<Diagnostic>,
) -> Result<(usize, Option<Scale>), Diagnostic> {
    let minutes = required_integer(line, INTERVAL, "the interval")?;
    header.interval =
        Interval::new(minutes).map_err(|error| line.error(*INTERVAL.start(), error.to_string()))?;
    header.power_of_ten = or_note(power_of_ten(line), findings);
    header.declared_first = or_note(declared_time(line, FIRST_DAY_COLUMN), findings);
    header.declared_last = or_note(declared_time(line, LAST_DAY_COLUMN), findings);
    if header.interval.is_daily()
        && line
            .field(FIRST_DAY_COLUMN..=38)
            .trim_matches(['0', ' '])
            .is_empty()
    {
        let message = "daily values need the first day with its reading time; 00:00 is assumed";
        findings.push(line.warning(FIRST_DAY_COLUMN, message));
    }
    let comments = or_note(comment_count(line), findings);
    header.kind = match line.field(KIND) {
        "" => Kind::Rain,
        code => Kind::from_code(code).ok_or_else(|| {
            let message = format!("the kind of data {code:?} is none of N, Q and WST");
            line.error(*KIND.start(), message)
        })?,
    };
    header.unit = unit
        .unwrap_or(line.field(*UNIT.start()..=usize::MAX))
        .into();
    Ok((comments, settle_unit(line, header, findings)?))
}

/// Rain is delivered in millimetres per interval. Returns the factor if the file has another unit.
fn settle_unit(
    line: &Line,
    header: &mut Header,
    findings: &mut Vec<Diagnostic>,
) -> Result<Option<Scale>, Diagnostic> {
    if header.kind != Kind::Rain || header.is_rain_depth() {
        return Ok(None);
    }
    let (text, column) = (header.unit.clone(), *UNIT.start());
    if is_discharge(&text) {
        header.kind = Kind::Discharge;
        findings.push(line.warning(
            column,
            format!("values in {text} are read as discharge, not as rain"),
        ));
        return Ok(None);
    }
    let fault = match RainUnit::parse(&text) {
        None => "is no unit of rain",
        Some(_) if is_length(&text) && line.field(KIND).is_empty() => {
            "may be rain or a water level"
        }
        Some(unit) if unit.is_fraction && header.power_of_ten < 0 => {
            "may or may not repeat the power of ten"
        }
        Some(unit) => {
            let message = format!(
                "the values are converted from {text} to mm per {}",
                header.interval
            );
            findings.push(line.warning(column, message));
            return Ok(Some(header.convert_from(unit)));
        }
    };
    Err(line.error(
        column,
        format!("the unit {text:?} {fault}: correct it to mm/IB or the like, or give --unit"),
    ))
}

fn or_note<T: Default>(result: Result<T, Diagnostic>, findings: &mut Vec<Diagnostic>) -> T {
    result.unwrap_or_else(|fault| {
        findings.push(fault);
        T::default()
    })
}

fn required_integer(
    line: &Line,
    columns: RangeInclusive<usize>,
    what: &str,
) -> Result<i64, Diagnostic> {
    line.integer(columns.clone(), what)?.ok_or_else(|| {
        line.error(
            *columns.start(),
            format!("{what} is blank, or the line is cut"),
        )
    })
}

fn power_of_ten(line: &Line) -> Result<i8, Diagnostic> {
    let power = required_integer(line, POWER_OF_TEN, "the power of ten")?;
    i8::try_from(power)
        .ok()
        .filter(|power| Header::POWERS_OF_TEN.contains(power))
        .ok_or_else(|| line.error(*POWER_OF_TEN.start(), power_out_of_range(power)))
}

fn power_out_of_range(power: i64) -> String {
    format!("the power of ten {power} is outside -9 to 9")
}

fn declared_time(line: &Line, column: usize) -> Result<Option<Time>, Diagnostic> {
    let mut fields = TimeFields::md(line, column)?;
    match &mut fields.numbers {
        [0, 0, 0, 0, 0, 0] => return Ok(None),
        [.., hour @ 24, 0, 0] if column == LAST_DAY_COLUMN => *hour = 0,
        _ => {}
    }
    fields.to_time(line).map(Some)
}

fn comment_count(line: &Line) -> Result<usize, Diagnostic> {
    match line
        .integer(COMMENT_COUNT, "the number of comments")?
        .unwrap_or(0)
    {
        count @ 0..=9 => Ok(count as usize),
        count => {
            let message = format!("the number of comments is {count}, outside 0 to 9");
            Err(line.error(*COMMENT_COUNT.start(), message))
        }
    }
}

/// The header records in their strict form, with the days that they declare left blank.
pub(super) fn format(header: &Header) -> Result<Vec<String>, String> {
    let station = &header.station;
    let is_short_name = (1..=4).contains(&station.len())
        && station
            .bytes()
            .all(|c| c.is_ascii_graphic() && !c.is_ascii_lowercase());
    let is_dwd_number = station.len() == 5 && station.bytes().all(|c| c.is_ascii_digit());
    if !is_short_name && !is_dwd_number {
        return Err(
            "its short name must be 1 to 4 characters in upper case, without blanks \
                    and umlauts, or five digits"
                .into(),
        );
    }
    if header.comments.len() > Header::MAX_COMMENTS {
        return Err(format!("it has {} comments; 9 fit", header.comments.len()));
    }
    let mut bodies = vec![format_first(header)?, format_second(header)?];
    for comment in &header.comments {
        let padded = padded(comment, Header::COMMENT_WIDTH, "the comment")?;
        bodies.push(padded.trim_end().into());
    }
    let records = bodies.iter().zip(1..);
    Ok(records
        .map(|(body, number)| format!("{station:<5} 0 0   0{number:2} 0 0 {body}"))
        .collect())
}

fn format_first(header: &Header) -> Result<String, String> {
    let name = padded(&header.name, NAME.count(), "the name")?;
    let position = header.position.map(Position::to_stored).transpose()?;
    let height = match header.height {
        Some(height) if (-9999.99..=99999.99).contains(&height) => format!("{height:8.2}"),
        Some(height) => return Err(format!("the height {height} does not fit its columns")),
        None => String::new(),
    };
    Ok(format!(
        "{name}{:21} {height:8}",
        position.unwrap_or_default()
    ))
}

fn format_second(header: &Header) -> Result<String, String> {
    let (minutes, power) = (header.interval.minutes(), header.power_of_ten);
    if !Header::POWERS_OF_TEN.contains(&power) {
        return Err(power_out_of_range(power.into()));
    }
    let unit = match header.kind {
        Kind::Rain if header.is_rain_depth() => Header::RAIN_UNIT,
        Kind::Rain => return Err(format!("rain must be in mm/IB, not in {:?}", header.unit)),
        _ => &header.unit,
    };
    let unit = padded(unit, UNIT.count(), "the unit")?;
    let (comments, kind) = (header.comments.len(), header.kind.code());
    Ok(format!(
        "{minutes:5}{power:5}{:28}{comments:5}{kind:<5}{unit}",
        ""
    ))
}

fn padded(text: &str, width: usize, what: &str) -> Result<String, String> {
    if text.chars().count() > width {
        return Err(format!("{what} {text:?} is longer than {width} characters"));
    }
    if text.contains(char::is_control) {
        return Err(format!("{what} {text:?} holds a control character"));
    }
    Ok(format!("{text:<width$}"))
}
