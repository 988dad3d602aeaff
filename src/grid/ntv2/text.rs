//! Reads .gsa files: the fixed columns of the specification, and the free form of other writers.

use std::str::FromStr;
use std::sync::Arc;

use super::header::{HeaderRecords, Overview, SubgridHeader, after_key, surplus_subgrid};
use super::records::{NO_END, Ntv2File, Record, Records};
use crate::error::Error;
use crate::files::{Source, SourceReader};
use crate::grid::contents::Contents;
use crate::grid::format::Format;
use crate::text::{LineEnding, LineReader};

/// `%10.6f`
pub(super) const FIELD_WIDTH: usize = 10;
pub(super) const FIELD_DECIMALS: usize = 6;

pub(in crate::grid) fn is_text(source: &Arc<dyn Source>) -> bool {
    Lines::new(Arc::clone(source)).text(&["NUM_OREC"]).is_ok()
}

pub(in crate::grid) fn read(source: Arc<dyn Source>) -> Result<Contents, Error> {
    let mut lines = Lines::new(source);
    let (overview, count) = Overview::read(&mut lines)?;
    let mut subgrids = Vec::new();
    for _ in 0..count {
        let header = SubgridHeader::read(&mut lines, overview.unit)?;
        let records = lines.shift_records(&header)?;
        subgrids.push((header, Box::new(records) as Box<dyn Records>));
    }
    let warning = lines.end(count)?;
    let file = Ntv2File {
        overview,
        subgrids,
        warning,
    };
    file.into_contents(Format::Ntv2Text)
}

struct Lines(LineReader<SourceReader>);

impl Lines {
    fn new(source: Arc<dyn Source>) -> Self {
        Self(LineReader::new(SourceReader::new(source)))
    }

    /// The end record may be garbled or absent, but no data may stand in its place or after it.
    fn end(&mut self, subgrids: usize) -> Result<Option<String>, Error> {
        let mut has_end = false;
        while self.advance().unwrap_or(false) {
            let starts_with = |key| after_key(self.content().as_bytes(), &[key]).is_some();
            if starts_with("SUB_NAME") {
                return Err(surplus_subgrid(&self.place(), subgrids));
            }
            if self.numbers().is_some() {
                let place = self.place();
                return Err(Error::grid(format!(
                    "{place}: more shift records than GS_COUNT says"
                )));
            }
            has_end |= starts_with("END");
        }
        Ok((!has_end).then(|| NO_END.into()))
    }

    /// Moves to the next line that is neither blank nor a comment.
    fn advance(&mut self) -> Result<bool, Error> {
        while self
            .0
            .advance()
            .map_err(|error| Error::grid(error.to_string()))?
        {
            if !self.content().is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The line without its comment. A `#` within the 16 columns of a header record is text.
    fn content(&self) -> &str {
        let text = self.0.line().text().trim_matches(is_separator);
        let starts_comment = |&(at, _): &(usize, &str)| {
            at == 0 || (text.len() > 16 && text[..at].ends_with(char::is_whitespace))
        };
        match text.match_indices('#').find(starts_comment) {
            Some((at, _)) => text[..at].trim_end(),
            None => text,
        }
    }

    /// The line as shifts with or without accuracies, and how many numbers it has.
    fn numbers(&self) -> Option<(Record, usize)> {
        let words = || {
            self.content()
                .split(is_separator)
                .filter(|word| !word.is_empty())
        };
        // Fields that fill their columns touch, and only the columns part them.
        let by_columns = || {
            let bytes = self.0.line().text().trim_end().as_bytes();
            let (fields, []) = bytes.as_chunks::<FIELD_WIDTH>() else {
                return None;
            };
            parse_record(
                fields
                    .iter()
                    .map(|field| str::from_utf8(field).unwrap_or("").trim()),
            )
        };
        parse_record(words())
            .or_else(by_columns)
            .or_else(|| parse_record(words().flat_map(fields_by_decimals)))
    }

    /// Memory grows with the lines that are there, not with the count that the header claims.
    fn shift_records(&mut self, header: &SubgridHeader) -> Result<Vec<Record>, Error> {
        let (mut records, mut usual_fields) = (Vec::new(), None);
        let count = header.lattice.node_count();
        for number in 1..=count {
            let fault = |what: String| {
                Error::grid(format!(
                    "subgrid {:?}, shift record {number} of {count} (GS_COUNT): {what}",
                    header.name
                ))
            };
            if !self.advance()? {
                return Err(fault("the file ends before it".into()));
            }
            match self.numbers() {
                // With accuracies, a cut in the last line cannot touch a shift unseen.
                Some((_, 2)) if self.0.line().form().ending == LineEnding::None => {
                    return Err(fault(format!("the file ends within {}", self.place())));
                }
                Some((record, fields)) if *usual_fields.get_or_insert(fields) == fields => {
                    records.push(record)
                }
                _ => {
                    return Err(fault(format!(
                        "{} does not hold {} numbers",
                        self.place(),
                        usual_fields.unwrap_or(4)
                    )));
                }
            }
        }
        Ok(records)
    }

    fn number<T>(&mut self, keys: &[&str], parse: impl Fn(&str) -> Option<T>) -> Result<T, Error> {
        let text = self.text(keys)?;
        parse(&text).ok_or_else(|| self.fault(keys[0], format_args!("{text:?} is not a number")))
    }
}

/// A spreadsheet leaves semicolons where the format has blanks.
fn is_separator(character: char) -> bool {
    character.is_whitespace() || character == ';'
}

/// Parts touching fields after their six decimals, for lines whose columns have slipped because a
/// field outgrew them. What does not have this form comes as an empty field, which is no number.
fn fields_by_decimals(mut word: &str) -> impl Iterator<Item = &str> {
    let mut least_width = 0;
    std::iter::from_fn(move || {
        if word.is_empty() {
            return None;
        }
        let end = word.find('.').map(|point| point + 1 + FIELD_DECIMALS);
        let parts = end
            .filter(|&end| end >= least_width)
            .and_then(|end| word.split_at_checked(end));
        let field;
        (field, word) = parts.unwrap_or_default();
        // Only a field that fills its columns touches the one before.
        least_width = FIELD_WIDTH;
        Some(field)
    })
}

/// A finite number, with a decimal point or comma.
fn parse_decimal<T: FromStr + Into<f64> + Copy>(text: &str) -> Option<T> {
    let number = text.parse().or_else(|_| text.replace(',', ".").parse());
    number.ok().filter(|&number: &T| number.into().is_finite())
}

fn parse_record<'a>(fields: impl Iterator<Item = &'a str>) -> Option<(Record, usize)> {
    let (mut record, mut count) = ([0.0; 4], 0);
    for field in fields {
        *record.get_mut(count)? = parse_decimal(field)?;
        count += 1;
    }
    matches!(count, 2 | 4).then_some((record, count))
}

impl HeaderRecords for Lines {
    fn text(&mut self, keys: &[&str]) -> Result<String, Error> {
        if !self.advance()? {
            return Err(self.fault(keys[0], "the file ends before it"));
        }
        match after_key(self.content().as_bytes(), keys) {
            Some(value) => Ok(String::from_utf8_lossy(value)
                .trim_matches(is_separator)
                .trim_matches('"')
                .trim()
                .into()),
            None => {
                let found: String = self.content().chars().take(24).collect();
                Err(self.fault(keys[0], format_args!("found {found:?} in its place")))
            }
        }
    }

    fn integer(&mut self, key: &str) -> Result<i64, Error> {
        self.number(&[key], |text| text.parse().ok())
    }

    fn real_by(&mut self, keys: &[&str]) -> Result<f64, Error> {
        self.number(keys, parse_decimal)
    }

    fn place(&self) -> String {
        format!("line {}", self.0.line_number())
    }
}
