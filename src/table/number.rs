//! Numbers with a decimal point or comma, and with or without thousands separators.

use std::str::FromStr;

const POWERS_OF_TEN: [f64; 16] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/// The sign before the decimals. It parses from `point` and `comma`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `0.5`
    Point,
    /// `0,5`
    Comma,
}

impl FromStr for DecimalMark {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err("give point or comma"),
        }
    }
}

impl DecimalMark {
    pub(crate) fn sign(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    pub(crate) fn of(sign: char) -> Option<Self> {
        match sign {
            '.' => Some(Self::Point),
            ',' => Some(Self::Comma),
            _ => None,
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    /// The decimal mark that it shows, or that its thousands separators imply.
    pub mark: Option<DecimalMark>,
    pub decimals: usize,
    pub is_grouped: bool,
    /// Such as `399.340`, whose mark may also part thousands. `value` takes it as decimal.
    pub is_ambiguous: bool,
}

impl Number {
    #[inline]
    pub fn parse(text: &str) -> Option<Self> {
        let (sign, digits) = match text.as_bytes().first()? {
            b'-' => (-1.0, &text[1..]),
            b'+' => (1.0, &text[1..]),
            0x80.. => (-1.0, text.strip_prefix('\u{2212}')?),
            _ => (1.0, text),
        };
        let mut number = Self::short(digits.as_bytes()).or_else(|| Self::general(digits))?;
        number.value *= sign;
        Some(number)
    }

    /// Up to 15 digits and a power of ten are both exact, so their quotient is rounded correctly.
    #[inline]
    fn short(text: &[u8]) -> Option<Self> {
        if text.len() > 16 || !text.last()?.is_ascii_digit() {
            return None;
        }
        let (mut units, mut mark_at) = (0_u64, None);
        for (position, &byte) in text.iter().enumerate() {
            match byte {
                b'0'..=b'9' => units = 10 * units + u64::from(byte - b'0'),
                b'.' | b',' if mark_at.is_none() => mark_at = Some(position),
                _ => return None,
            }
        }
        let decimals = mark_at.map_or(0, |position| text.len() - position - 1);
        Some(Self {
            value: units as f64 / POWERS_OF_TEN[decimals],
            mark: mark_at.and_then(|position| DecimalMark::of(text[position].into())),
            decimals,
            is_grouped: false,
            is_ambiguous: decimals == 3 && matches!(mark_at, Some(1..=3)) && text[0] != b'0',
        })
    }

    fn general(text: &str) -> Option<Self> {
        if !text.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            return None;
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent: i16 = exponent.parse().ok()?;
        // The last point or comma is the decimal mark, unless it occurs twice.
        let last = mantissa
            .chars()
            .rfind(|&sign| DecimalMark::of(sign).is_some());
        let decimal_sign = last.filter(|&sign| mantissa.matches(sign).count() == 1);
        let (whole, fraction) =
            (decimal_sign.and_then(|sign| mantissa.split_once(sign))).unwrap_or((mantissa, ""));
        let group_sign = whole.chars().find(|sign| !sign.is_ascii_digit());
        if !is_digits(fraction)
            || group_sign.is_some_and(|sign| !is_grouped_by(whole, sign))
            || mantissa.ends_with(',')
        {
            return None;
        }
        let mut plain: String = whole.chars().filter(char::is_ascii_digit).collect();
        plain.push('.');
        plain.push_str(fraction);
        if exponent != 0 {
            plain.push_str(&format!("e{exponent}"));
        }
        let implied = || group_sign.and_then(DecimalMark::of).map(DecimalMark::other);
        Some(Self {
            value: plain.parse().ok().filter(|value: &f64| value.is_finite())?,
            mark: decimal_sign.and_then(DecimalMark::of).or_else(implied),
            decimals: fraction.len().saturating_add_signed(-isize::from(exponent)),
            is_grouped: group_sign.is_some(),
            is_ambiguous: false,
        })
    }

    pub fn has_decimals(text: &str) -> bool {
        Self::parse(text).is_some_and(|number| number.decimals > 0)
    }

    /// The value if an ambiguous mark parts thousands.
    pub fn as_thousands(self) -> f64 {
        if self.is_ambiguous {
            (self.value * 1000.0).round()
        } else {
            self.value
        }
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_grouped_by(whole: &str, sign: char) -> bool {
    let has_length = |index, length| length == 3 || (index == 0 && (1..3).contains(&length));
    ".,' \u{a0}\u{2009}\u{202f}\u{2019}".contains(sign)
        && (whole.split(sign).enumerate())
            .all(|(index, group)| is_digits(group) && has_length(index, group.len()))
}
