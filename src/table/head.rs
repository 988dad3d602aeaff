//! The names of columns: their words, their units, and how a user points at one.

use std::str::FromStr;

use super::cells::{Row, Separator, quoted};

/// A column as a user names it. It parses from a name, or from a number that counts from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// Counted from 0.
    Index(usize),
    /// In any case, with or without its unit.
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

impl Column {
    /// Whether it is given by this name.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        let Self::Name(wanted) = self else {
            return false;
        };
        let wanted = wanted.to_lowercase();
        name.to_lowercase() == wanted || without_unit(name).to_lowercase() == wanted
    }

    pub(crate) fn position(&self, names: &[&str]) -> Result<usize, String> {
        let wanted = match self {
            Self::Index(index) => return Ok(*index),
            Self::Name(wanted) => wanted,
        };
        let matching = |is_match: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..names.len()).filter(|&it| is_match(names[it])).collect()
        };
        let exact = matching(&|name| name == wanted);
        match (&exact[..], &matching(&|name| self.is_called(name))[..]) {
            (&[only], _) | (_, &[only]) => Ok(only),
            (_, []) => Err(format!("no column is called {}", quoted(wanted))),
            _ => Err(format!(
                "several columns are called {}: give them by number",
                quoted(wanted)
            )),
        }
    }
}

/// Between blanks, a unit in brackets is no column of its own.
pub(crate) fn names_in<'a>(row: &Row<'a>, separator: Separator) -> Vec<&'a str> {
    let is_name = |cell: &&str| separator != Separator::BLANKS || !cell.starts_with(['[', '(']);
    row.texts().filter(is_name).collect()
}

/// The name before its unit: `Rechtswert` of `Rechtswert [m]`.
pub(crate) fn without_unit(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name).trim()
}

/// `GK_Rechtswert2` and `gkRechtswert [m]` are both `gk rechtswert`. `?` stands for any letter
/// beyond ASCII, so that an umlaut is known in every code page.
pub(crate) fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for sign in without_unit(name).chars().take(100) {
        if sign.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            spaced.push(' ');
        }
        match sign {
            '\u{300}'..='\u{36f}' | '\u{200b}' => {}
            _ if sign.is_ascii_alphabetic() => spaced.push(sign.to_ascii_lowercase()),
            _ if sign.is_ascii() || sign.is_whitespace() || sign == '°' => spaced.push(' '),
            _ => spaced.push('?'),
        }
        previous = sign;
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// A long word of the list is also known inside a compound such as "gkrechtswert".
pub(crate) fn is_among(word: &str, list: &str) -> bool {
    (list.split(' ')).any(|known| word == known || (known.len() >= 8 && word.contains(known)))
}

pub(crate) fn has_digit(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
}
