//! Angles as people write them: `48°46'33,05"N`, `N 48° 46.551'`, `48 46 33.05`, `9,18 O`.

use std::io::Write;

use super::number::{DecimalMark, Number};

/// Each with its axis, where the longitude is 0, and its sign. Of two words that end alike, the
/// longer comes first.
const HEMISPHERES: [(&[&str], usize, f64); 4] = [
    (&["nord", "north", "n. br.", "n.br.", "n"], 1, 1.0),
    (&["süd", "sued", "south", "s. br.", "s.br.", "s"], 1, -1.0),
    (&["ost", "east", "ö. l.", "ö.l.", "e", "o"], 0, 1.0),
    (&["west", "w. l.", "w.l.", "w"], 0, -1.0),
];
/// Of degrees, minutes and seconds. A quoted cell has its quotes doubled.
const MARKS: [&[&str]; 3] = [
    &["°", "º", "˚", "d", "deg", "grad", "*", "^"],
    &["'", "′", "’", "‘", "´", "`", "ʹ", "m", "min"],
    &[
        "\"", "\"\"", "″", "”", "“", "ʺ", "''", "′′", "’’", "´´", "``", "s", "sec", "sek",
    ],
];

/// How degrees are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AngleFormat {
    /// `48.7758472222`
    #[default]
    Decimal,
    /// `48°46.55083333'N`
    Minutes,
    /// `48°46'33.050000"N`
    Seconds,
}

pub(super) struct Angle {
    /// Its decimals are those that decimal degrees would need.
    pub degrees: Number,
    /// What its hemisphere tells: 0 for a longitude, 1 for a latitude.
    pub axis: Option<usize>,
    /// It has neither mark nor hemisphere, so it might be a time of day.
    pub is_bare: bool,
}

impl Angle {
    /// `None` also for a plain number.
    pub fn parse(text: &str) -> Option<Self> {
        let (body, hemisphere) = split_hemisphere(text);
        let (unsigned, sign) = match body.strip_prefix(['-', '\u{2212}']) {
            Some(_) if hemisphere.is_some() => return None,
            Some(rest) => (rest, -1.0),
            None => (body.strip_prefix('+').unwrap_or(body), 1.0),
        };
        let is_digit = |sign: char| sign.is_ascii_digit() || DecimalMark::of(sign).is_some();
        let (mut rest, mut count, mut is_marked) = (unsigned.trim_start(), 0, false);
        let (mut value, mut last) = (0.0, None::<Number>);
        while !rest.is_empty() {
            let (digits, after) =
                rest.split_at(rest.find(|it| !is_digit(it)).unwrap_or(rest.len()));
            let (mark, after) = after.split_at(after.find(is_digit).unwrap_or(after.len()));
            let part = Number::parse(digits).filter(|part| !part.is_grouped)?;
            let mark = mark.trim();
            let has_mark = MARKS
                .get(count)?
                .iter()
                .any(|it| it.eq_ignore_ascii_case(mark));
            let parts = !after.is_empty() && (mark == ":" || (mark == "-" && hemisphere.is_some()));
            let is_in_range = if count == 0 {
                part.value <= 360.0
            } else {
                part.value < 60.0
            };
            let follows_whole = last.is_none_or(|last| last.mark.is_none());
            if !((has_mark || parts || mark.is_empty()) && is_in_range && follows_whole) {
                return None;
            }
            value += part.value / [1.0, 60.0, 3600.0][count];
            (rest, count, is_marked, last) = (after, count + 1, is_marked | has_mark, Some(part));
        }
        let (last, is_bare) = (last?, !is_marked && hemisphere.is_none());
        // `E1` and `N32` are names.
        let is_name = last.mark.is_none() && text.len() == body.len() + 1 && text.ends_with(body);
        (count > 1 || is_marked || !(is_bare || is_name)).then(|| Self {
            degrees: Number {
                value: value * hemisphere.map_or(sign, |(_, sign)| sign),
                decimals: last.decimals + 2 * (count - 1),
                is_ambiguous: false,
                ..last
            },
            axis: hemisphere.map(|(axis, _)| axis),
            is_bare,
        })
    }
}

/// The text without the hemisphere before or behind it, and that hemisphere's axis and sign.
pub(super) fn split_hemisphere(text: &str) -> (&str, Option<(usize, f64)>) {
    // In `48d46m33s` the last letter is the mark of the seconds.
    let ends_in_seconds = [('m', "s"), ('M', "S")].iter().any(|&(minutes, seconds)| {
        let rest = text.strip_suffix(seconds).unwrap_or_default();
        rest.contains(minutes) && rest.ends_with(|last: char| last.is_ascii_digit())
    });
    let (mut first, mut last) = (None, None);
    for (words, axis, sign) in HEMISPHERES {
        for word in words {
            let is_word = |part: &str| part.eq_ignore_ascii_case(word);
            if let Some((head, rest)) = text.split_at_checked(word.len())
                && is_word(head)
            {
                first.get_or_insert((rest.trim_start(), Some((axis, sign))));
            }
            if let Some((rest, tail)) = text.split_at_checked(text.len().saturating_sub(word.len()))
                && is_word(tail)
                && !ends_in_seconds
                && !rest.ends_with("mi")
            {
                last.get_or_insert((rest.trim_end(), Some((axis, sign))));
            }
        }
    }
    first.or(last).unwrap_or((text, None))
}

impl AngleFormat {
    /// How many decimals fewer than decimal degrees it needs for a tenth of a millimetre.
    pub(super) fn saved_decimals(self) -> usize {
        match self {
            Self::Decimal => 0,
            Self::Minutes => 2,
            Self::Seconds => 4,
        }
    }

    /// Writes minutes or seconds. `quote` is the mark of the seconds.
    pub(super) fn write(
        self,
        text: &mut Vec<u8>,
        (degrees, axis): (f64, usize),
        (decimals, mark): (usize, DecimalMark),
        quote: &str,
    ) {
        let per_degree: u128 = if self == Self::Seconds { 3600 } else { 60 };
        let scale = 10_u128.pow(decimals as u32);
        // Rounding first keeps 59.9999" from becoming 60".
        let units = (degrees.abs() * (per_degree * scale) as f64).round() as u128;
        let (whole, fraction) = (units / scale, units % scale);
        // Writing to memory cannot fail.
        let _ = write!(text, "{}°", whole / per_degree);
        if self == Self::Seconds {
            let _ = write!(text, "{:02}'", whole / 60 % 60);
        }
        let _ = write!(text, "{:02}", whole % 60);
        if decimals > 0 {
            let _ = write!(text, "{}{fraction:0decimals$}", mark.sign());
        }
        text.extend(if self == Self::Seconds { quote } else { "'" }.as_bytes());
        text.push([b"EW", b"NS"][axis][usize::from(degrees < 0.0 && units > 0)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings_are_read() {
        let exact = 48.0 + 46.0 / 60.0 + 33.0 / 3600.0;
        for (text, sign, axis) in [
            ("48°46'33\"N", 1.0, Some(1)),
            ("48° 46′ 33,0″ S", -1.0, Some(1)),
            ("O 48º46´33´´", 1.0, Some(0)),
            ("W48°46.55'", -1.0, Some(0)),
            ("48d46m33s", 1.0, None),
            ("48d46m33S", -1.0, Some(1)),
            ("48d46m33sE", 1.0, Some(0)),
            ("48 Grad 46,55 min", 1.0, None),
            ("-48:46:33.00", -1.0, None),
            ("48 46 33 Ost", 1.0, Some(0)),
            ("48-46-33N", 1.0, Some(1)),
            ("48°46'33\"\" n. Br.", 1.0, Some(1)),
            ("48,7758333333333 West", -1.0, Some(0)),
        ] {
            let angle = Angle::parse(text).expect(text);
            assert!((angle.degrees.value - sign * exact).abs() < 1e-12, "{text}");
            assert_eq!(angle.axis, axis, "{text}");
        }
        assert_eq!(Angle::parse("-0°30'").unwrap().degrees.value, -0.5);
    }

    #[test]
    fn doubtful_spellings_are_refused() {
        for text in [
            "48°60'",
            "48°46'60\"",
            "48°33\"",
            "48.5°30'",
            "-9°W",
            "N48°S",
            "46'",
            "E1",
            "N",
            "°",
            "12-03-24",
            "48.46.33",
            "4846.551N",
            "48°1'2\"3",
            "48:",
        ] {
            assert!(Angle::parse(text).is_none(), "{text}");
        }
    }

    #[test]
    fn rounding_carries() {
        let mut text = Vec::new();
        let style = (2, DecimalMark::Comma);
        AngleFormat::Seconds.write(&mut text, (-8.999_999_9, 0), style, "\"");
        AngleFormat::Minutes.write(&mut text, (-1e-9, 1), style, "\"");
        assert_eq!(text, "9°00'00,00\"W0°00,00'N".as_bytes());
    }
}
