//! Opens a REG/MD, SMUSI or CSV file, which it tells apart by their content.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use hochwert::reg::{AbsentDays, Days, Header, Interval, Kind, Reader};
use hochwert::text::{self, Diagnostic};

use super::table::{Layout, Table};
use crate::Outcome;
use crate::output::{named, report};

/// Enough of a file to find the head of a table in.
const SAMPLE_BYTES: u64 = 1 << 14;
/// Of a long list of warnings, so many are shown from either end.
const WARNINGS_SHOWN: usize = 5;

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub struct Options {
    /// What rain is on a day without records, or in a CSV at a time without a row
    /// [default: dry, but missing in a CSV]
    #[arg(long, value_name = "MEANING")]
    pub absent: Option<Absent>,
    /// What a CSV holds: N (rain), Q (discharge) or WST (water level) [default: N]
    #[arg(long, value_parser = parse_kind)]
    pub kind: Option<Kind>,
    /// The interval of a CSV in minutes [default: found from its times]
    #[arg(long, value_name = "MIN", value_parser = parse_interval)]
    pub input_interval: Option<Interval>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Absent {
    Dry,
    Missing,
}

impl Options {
    pub fn absent_days(&self) -> AbsentDays {
        match self.absent {
            Some(Absent::Missing) => AbsentDays::Missing,
            _ => AbsentDays::ByKind,
        }
    }

    /// A header says what these options say for a CSV, and must not be overruled in silence.
    fn agree_with(&self, header: &Header) -> Result<(), Diagnostic> {
        let agrees = self.kind.is_none_or(|kind| kind == header.kind)
            && self
                .input_interval
                .is_none_or(|interval| interval == header.interval);
        let message = format!(
            "the header of station {:?} says {} every {}; --kind and --input-interval are for CSV",
            header.station, header.kind, header.interval
        );
        agrees.then_some(()).ok_or(Diagnostic::error(0, 0, message))
    }
}

fn parse_kind(code: &str) -> Result<Kind, &'static str> {
    Kind::from_code(code).ok_or("the kinds are N, Q and WST")
}

pub fn parse_interval(minutes: &str) -> Outcome<Interval> {
    Ok(Interval::new(minutes.parse()?)?)
}

/// A file or standard input, from its first byte.
pub struct Input {
    pub name: String,
    pub stream: Box<dyn Read>,
    /// The columns, if it is a table.
    pub layout: Option<Layout>,
}

impl Input {
    pub fn open(path: &Path) -> io::Result<Self> {
        let (name, mut stream): (&Path, Box<dyn Read>) = if path == Path::new("-") {
            (Path::new("standard input"), Box::new(io::stdin()))
        } else {
            (
                path,
                Box::new(File::open(path).map_err(|error| named(path, error))?),
            )
        };
        let mut sample = Vec::new();
        (&mut stream)
            .take(SAMPLE_BYTES)
            .read_to_end(&mut sample)
            .map_err(|error| named(name, error))?;
        Ok(Self {
            name: name.display().to_string(),
            layout: Layout::recognise(&sample),
            stream: Box::new(Cursor::new(sample).chain(stream)),
        })
    }
}

/// The stations of an input, whatever its format. Warnings go to standard error.
pub struct Source<'a> {
    name: String,
    options: &'a Options,
    /// The only station that is wanted.
    selection: Option<&'a str>,
    has_selected: bool,
    /// The stations that the selection left out.
    others: Vec<String>,
    content: Content,
}

enum Content {
    Records(Box<Reader<Box<dyn Read>>>),
    Table(Box<Table>),
}

impl<'a> Source<'a> {
    pub fn open(path: &Path, options: &'a Options, selection: Option<&'a str>) -> Outcome<Self> {
        let Input {
            name,
            stream,
            layout,
        } = Input::open(path)?;
        let content = match layout {
            None => Content::Records(Reader::new(stream, options.absent_days()).into()),
            Some(layout) => {
                let mut warnings = Vec::new();
                let table = Table::read(stream, layout, options, |finding| {
                    if finding.is_error() {
                        return Err(finding.into());
                    }
                    warnings.push(finding);
                    Ok(())
                });
                show(&warnings, &name);
                Content::Table(table.map_err(|error| error.in_file(&name))?.into())
            }
        };
        Ok(Self {
            name,
            options,
            selection,
            has_selected: false,
            others: Vec::new(),
            content,
        })
    }

    pub fn is_table(&self) -> bool {
        matches!(self.content, Content::Table(_))
    }

    pub fn next_station(&mut self) -> Outcome<Option<Header>> {
        while let Some(header) = self.advance().map_err(|error| error.in_file(&self.name))? {
            if self
                .selection
                .is_none_or(|station| station == header.station)
            {
                self.has_selected = true;
                return Ok(Some(header));
            }
            self.others.push(header.station);
        }
        match self.selection {
            Some(station) if !self.has_selected => {
                let (name, others) = (&self.name, &self.others);
                Err(format!("{name} has no station {station:?}, only {others:?}").into())
            }
            _ => Ok(None),
        }
    }

    fn advance(&mut self) -> Result<Option<Header>, text::Error> {
        match &mut self.content {
            Content::Table(table) => Ok(table.next_station()),
            Content::Records(reader) => {
                let header = reader.next_station()?;
                show(&reader.take_warnings(), &self.name);
                header
                    .iter()
                    .try_for_each(|header| self.options.agree_with(header))?;
                Ok(header)
            }
        }
    }

    pub fn next_days(&mut self) -> Outcome<Option<Days<'_>>> {
        let days = match &mut self.content {
            Content::Records(reader) => reader.next_days(),
            Content::Table(table) => table.next_days().map_err(text::Error::Io),
        };
        Ok(days.map_err(|error| error.in_file(&self.name))?)
    }
}

fn show(warnings: &[Diagnostic], file: &str) {
    let hidden = WARNINGS_SHOWN..warnings.len().saturating_sub(WARNINGS_SHOWN);
    for (index, warning) in warnings.iter().enumerate() {
        if !hidden.contains(&index) {
            report(warning.in_file(file));
        } else if index == hidden.start {
            report(format_args!(
                "{file}: `hochwert reg check` lists more warnings here"
            ));
        }
    }
}
