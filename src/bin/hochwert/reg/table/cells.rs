//! Times and numbers as tables spell them. What is ambiguous is refused.

use hochwert::reg::Time;

/// Values are held in units of ten to the minus this, until their resolution is known.
pub const MAX_PLACES: u32 = 9;

const MISSING_WORDS: [&str; 9] = ["", "na", "n/a", "#n/a", "#nv", "nan", "null", "none", "-"];

/// Reads `2004-02-25T00:05:00`, `2004/02/25 00:05` or `25.02.2004 0:05`; a date alone is midnight.
pub fn parse_time(text: &str) -> Result<Time, String> {
    let (date, clock) = text.split_once(['T', ' ']).unwrap_or((text, "0:00"));
    let clock = clock.trim_start();
    let refusal = |reason: &str| format!("the time {text:?} {reason}");
    let unknown = || refusal("is not written like 2004-02-25T00:05:00 or 25.02.2004 00:05");

    let year_first = date.bytes().take_while(u8::is_ascii_digit).count() == 4;
    let [year, month, day] = match numbers(date.split(['-', '/', '.'])).ok_or_else(unknown)? {
        ([year, month, day], 3) if year_first => [year, month, day],
        ([day, month, year], 3) if date.rfind('.').is_some_and(|dot| date.len() - dot == 5) => {
            [year, month, day]
        }
        (_, 3) => return Err(refusal("is ambiguous: write 2004-02-25 or 25.02.2004")),
        _ => return Err(unknown()),
    };
    if clock.contains(['Z', '+', '-']) || clock.ends_with("UTC") {
        return Err(refusal(
            "has a time zone, and rain series have none: remove it",
        ));
    }
    let whole_seconds = match clock.split_once('.') {
        Some((whole, fraction)) if fraction.bytes().all(|digit| digit == b'0') => whole,
        _ => clock,
    };
    let Some(([hour, minute, second], 2..)) = numbers(whole_seconds.split(':')) else {
        return Err(unknown());
    };
    Time::new(year, month, day, hour, minute, second).ok_or_else(|| refusal("does not exist"))
}

/// Up to three numbers, and how many there are.
fn numbers<'a>(parts: impl Iterator<Item = &'a str>) -> Option<([i32; 3], usize)> {
    let (mut numbers, mut count) = ([0; 3], 0);
    for part in parts {
        *numbers.get_mut(count)? = part.parse::<u16>().ok()?.into();
        count += 1;
    }
    Some((numbers, count))
}

#[derive(Debug, PartialEq)]
pub struct Value {
    /// In units of ten to the minus `MAX_PLACES`.
    pub units: i64,
    /// The decimal places as they are written, trailing zeros too.
    pub places: u32,
}

/// Reads numbers, and sees to it that a file keeps to one decimal mark.
pub struct NumberReader {
    separator: u8,
    decimal_mark: Option<char>,
    /// Whether a number has shown that the mark cannot be one for thousands.
    is_mark_certain: bool,
    has_whole_numbers: bool,
}

impl NumberReader {
    pub fn new(separator: u8) -> Self {
        Self {
            separator,
            decimal_mark: None,
            is_mark_certain: false,
            has_whole_numbers: false,
        }
    }

    /// After the last value: refuses a table of only numbers like 987 and 1.234 whose separator
    /// suggests that it is German, and one like 987 and "1,234" whose separator does not.
    pub fn require_certain_mark(&self) -> Result<(), String> {
        let suspect = if self.separator == b';' { '.' } else { ',' };
        let is_doubtful = self.decimal_mark == Some(suspect) && !self.is_mark_certain;
        if is_doubtful && (self.has_whole_numbers || self.separator == b',') {
            return Err(format!(
                "in values like 1{suspect}234 the mark may set off thousands or decimals: \
                 write 1234 for the one, or 1{suspect}2340 for the other"
            ));
        }
        Ok(())
    }

    /// `None` is a missing value.
    pub fn parse(&mut self, text: &str) -> Result<Option<Value>, String> {
        if MISSING_WORDS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(text))
        {
            return Ok(None);
        }
        let refusal = |reason: &str| format!("the value {text:?} {reason}");
        let mut marks = text.chars().filter(|c| matches!(c, '.' | ','));
        let mark = marks.next();
        if marks.next().is_some() {
            return Err(refusal("has a thousands separator: remove it"));
        }
        if mark.is_some_and(|mark| *self.decimal_mark.get_or_insert(mark) != mark) {
            return Err(refusal(
                "has another decimal mark than the values before it",
            ));
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (_, fraction) = mantissa.split_once(['.', ',']).unwrap_or_default();
        let number = if mark == Some(',') {
            text.replace(',', ".").parse::<f64>()
        } else {
            text.parse()
        };
        let (Ok(number), Ok(exponent)) = (number, exponent.parse::<i16>()) else {
            return Err(refusal("is not a number"));
        };
        if !(-1e9..1e9).contains(&number) {
            return Err(refusal(
                "is outside the limit of nine digits before the decimal mark",
            ));
        }
        let may_be_thousands = fraction.len() == 3 && (1.0..1e3).contains(&number.abs());
        self.is_mark_certain |= mark.is_some() && !may_be_thousands;
        self.has_whole_numbers |= mark.is_none();
        let written = (fraction.len() as i64 - i64::from(exponent)).max(0);
        // More places are the noise of binary arithmetic, as in 0.30000000000000004.
        let candidates = match u32::try_from(written) {
            Ok(places @ ..=MAX_PLACES) => places..=places,
            _ => 0..=MAX_PLACES,
        };
        candidates
            .into_iter()
            .find_map(|places| at_places(number, places))
            .map(Some)
            .ok_or_else(|| refusal("has more than nine decimal places: round it"))
    }
}

fn at_places(number: f64, places: u32) -> Option<Value> {
    let scale = f64::from(10_u32.pow(places));
    let digits = (number * scale).round();
    let is_exact = (number - digits / scale).abs() <= 1e-12_f64.max(1e-15 * number.abs());
    is_exact.then(|| Value {
        units: digits as i64 * 10_i64.pow(MAX_PLACES - places),
        places,
    })
}
