//! Reads .gsa files: the fixed columns of the specification, and the free form of other writers.

use std::sync::Arc;

use super::header::{HeaderRecords, after_key, surplus_subgrid};
use super::{Ntv2File, Overview, Record, Records, SubgridHeader};
use crate::error::Error;
use crate::files::{Source, SourceReader};
use crate::geodesy::dms::parse_number;
use crate::records::text::LineReader;

/// `%10.6f`
const FIELD_WIDTH: usize = 10;

pub(super) fn read(source: Arc<dyn Source>) -> Result<Ntv2File, Error> {
    let mut lines = Lines(LineReader::new(SourceReader::new(source)));
    let (overview, count) = Overview::read(&mut lines)?;
    let mut subgrids = Vec::new();
    for _ in 0..count {
        let header = SubgridHeader::read(&mut lines, overview.unit)?;
        let records = lines.shift_records(&header)?;
        subgrids.push((header, Box::new(records) as Box<dyn Records>));
    }
    // The end record may be garbled or absent, but no data may stand in its place.
    if lines.advance().unwrap_or(false) {
        if after_key(lines.content().as_bytes(), &["SUB_NAME"]).is_some() {
            return Err(surplus_subgrid(&lines.place(), count));
        }
        if lines.numbers().is_some() {
            return Err(Error::grid(format!(
                "{}: more shift records than GS_COUNT says",
                lines.place()
            )));
        }
    }
    Ok(Ntv2File { overview, subgrids })
}

struct Lines(LineReader<SourceReader>);

impl Lines {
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

    fn content(&self) -> &str {
        let text = self.0.line().text().trim();
        if text.starts_with('#') {
            ""
        } else {
            text.split(" #").next().unwrap_or(text).trim_end()
        }
    }

    /// The line as shifts with or without accuracies, and how many numbers it has.
    fn numbers(&self) -> Option<(Record, usize)> {
        // Fields that fill their columns touch, and only the columns part them.
        let columns = self
            .0
            .line()
            .text()
            .trim_end()
            .as_bytes()
            .chunks(FIELD_WIDTH);
        parse_record(self.content().split_whitespace()).or_else(|| {
            parse_record(columns.map(|field| str::from_utf8(field).unwrap_or("").trim()))
        })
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

    fn number<T>(&mut self, key: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T, Error> {
        let text = self.text(&[key])?;
        parse(&text).ok_or_else(|| self.fault(key, format_args!("{text:?} is not a number")))
    }
}

fn parse_record<'a>(fields: impl Iterator<Item = &'a str>) -> Option<(Record, usize)> {
    let (mut record, mut count) = ([0.0; 4], 0);
    for field in fields {
        *record.get_mut(count)? = field.parse().ok().filter(|value: &f32| value.is_finite())?;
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
                .trim()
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
        self.number(key, |text| text.parse().ok())
    }

    fn real(&mut self, key: &str) -> Result<f64, Error> {
        self.number(key, parse_number)
    }

    fn place(&self) -> String {
        format!("line {}", self.0.line_number())
    }
}
