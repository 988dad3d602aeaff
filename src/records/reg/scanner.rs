//! Walks the structure of a file: stations, their headers and their records.
//!
//! The scanner notes a fault and goes on, so that the check can list them all. The reader stops
//! at the first error.

use std::collections::HashMap;
use std::io::Read;

use super::header_records::{self, COMMENT, COMMENT_COUNT};
use super::record::{self, HOUR_COLUMN, STATION, header_number, resembles_md, resembles_smusi};
use super::timeline::{Stretch, Timeline};
use super::unit::{RainUnit, Scale};
use super::{AbsentDays, Dialect, Header, Interval, Kind, MAX_STATIONS};
use crate::text::{Diagnostic, Error, Line, LineReader};

/// SMUSI's free lines. As many are tolerated before the first header record of an MD file.
const TITLE_LINES: usize = 3;
/// A record has 80 columns. This leaves room for padding, and bounds what headers can hold.
const MAX_LINE_BYTES: usize = 4096;

pub(super) enum Event {
    Station(Box<Header>),
    Values(Stretch),
    EndOfStation,
    /// A line without values: a faulty one, or one that only leads to the next event.
    Nothing,
    EndOfFile,
}

enum State {
    Start,
    BetweenStations,
    /// Looking for the next station after a fault that makes the records meaningless.
    Skipping,
    InStation(Station),
    Ended,
}

struct Station {
    /// Columns 1 to 5 of the first record that names the station.
    cells: [u8; 5],
    name: String,
    timeline: Timeline,
}

pub(super) struct Scanner<R> {
    lines: LineReader<R>,
    absent_days: AbsentDays,
    state: State,
    /// SMUSI's free lines; `None` in an MD file.
    smusi_titles: Option<Vec<String>>,
    /// The line on which each station began last.
    beginnings: HashMap<String, u64>,
    stations: usize,
    /// What the last steps found. The caller empties it.
    pub findings: Vec<Diagnostic>,
    /// Overrules the unit of every header.
    unit: Option<String>,
    /// What turns the stored integers of the current station into those of its header.
    pub scale: Option<Scale>,
}

impl<R: Read> Scanner<R> {
    pub fn new(stream: R, absent_days: AbsentDays, unit: Option<String>) -> Self {
        Self {
            lines: LineReader::with_limit(stream, MAX_LINE_BYTES),
            absent_days,
            state: State::Start,
            smusi_titles: None,
            beginnings: HashMap::new(),
            stations: 0,
            findings: Vec::new(),
            unit,
            scale: None,
        }
    }

    /// Reads a record, or a station's header records. `Err` means that the scan cannot go on.
    #[inline]
    pub fn step(&mut self) -> Result<Event, Error> {
        match self.state {
            State::InStation(_) => self.data_record(),
            State::Start => self.recognise().map(|()| Event::Nothing),
            State::BetweenStations | State::Skipping => self.find_station(),
            State::Ended => Ok(Event::EndOfFile),
        }
    }

    pub fn is_between_stations(&self) -> bool {
        matches!(self.state, State::BetweenStations)
    }

    /// Moves to the next line that is not blank.
    #[inline]
    fn advance(&mut self) -> Result<bool, Error> {
        while self.lines.advance()? {
            if !self.lines.line().is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tells MD from SMUSI by the first record.
    fn recognise(&mut self) -> Result<(), Error> {
        let mut titles: Vec<(u64, String)> = Vec::new();
        while self.advance()? {
            let line = self.lines.line();
            let text = line.text().trim();
            if text.starts_with("Windows Registry Editor") || text == "REGEDIT4" {
                return Err(line
                    .error(1, "this is a Windows registry file, not a rain file")
                    .into());
            }
            let is_smusi = resembles_smusi(&line);
            if is_smusi || header_number(&line).is_some() || resembles_md(&line) {
                let free_lines = if is_smusi { TITLE_LINES as u64 } else { 0 };
                for (number, _) in titles.iter().filter(|title| title.0 > free_lines) {
                    let message = "this line is no record, and is read as a title";
                    self.findings.push(Diagnostic::warning(*number, 1, message));
                }
                self.smusi_titles = is_smusi.then(|| titles.into_iter().map(|t| t.1).collect());
                self.lines.put_back();
                self.state = State::BetweenStations;
                return Ok(());
            }
            if titles.len() == TITLE_LINES {
                break;
            }
            titles.push((line.number(), text.into()));
        }
        Err(match titles.first() {
            None => Diagnostic::error(0, 0, "the file is empty"),
            Some((number, _)) => {
                let message = "this is no rain file: it begins neither with header record 1 of \
                               REG/MD (\" 0 0   0 1\" in columns 6 to 15) nor as SMUSI does";
                Diagnostic::error(*number, 1, message)
            }
        }
        .into())
    }

    fn find_station(&mut self) -> Result<Event, Error> {
        if !self.advance()? {
            self.state = State::Ended;
            return Ok(Event::EndOfFile);
        }
        let line = self.lines.line();
        if let Some(titles) = &self.smusi_titles {
            let mut header = Header::new(line.field(STATION), Kind::Rain, Interval::FIVE_MINUTES);
            header.power_of_ten = -3;
            header.comments = titles.clone();
            header.dialect = Dialect::Smusi;
            let number = line.number();
            header.unit = self.unit.clone().unwrap_or(header.unit);
            if !header.is_rain_depth() {
                let unknown = || line.error(0, format!("{:?} is no unit of rain", header.unit));
                let unit = RainUnit::parse(&header.unit).ok_or_else(unknown)?;
                self.scale = Some(header.convert_from(unit));
            }
            self.lines.put_back();
            return self.begin_station(header, [number; 2]);
        }
        if header_number(&line) == Some(1) {
            return self.md_header();
        }
        if !matches!(self.state, State::Skipping) {
            let message = match self.stations {
                0 => "header record 1 is absent: the file must begin with it",
                _ => "only header record 1 of another station may follow the end record",
            };
            self.findings.push(line.error(1, message));
            self.state = State::Skipping;
        }
        Ok(Event::Nothing)
    }

    fn md_header(&mut self) -> Result<Event, Error> {
        let first_line = self.lines.line_number();
        let mut header = header_records::parse_first(&self.lines.line(), &mut self.findings);
        self.state = State::Skipping;
        let has_line = self.advance()?;
        let line = self.lines.line();
        if header_number(&line) != Some(2) {
            let message = "header record 2 must follow header record 1";
            self.findings
                .push(line.error(usize::from(has_line), message));
            if has_line {
                self.lines.put_back();
            }
            return Ok(Event::Nothing);
        }
        adopt_station(&line, &mut header.station, &mut self.findings);
        let second_line = line.number();
        match header_records::parse_second(
            &line,
            &mut header,
            self.unit.as_deref(),
            &mut self.findings,
        ) {
            Ok((announced, scale)) => {
                self.scale = scale;
                self.comments(&mut header, announced, second_line)?;
                self.begin_station(header, [first_line, second_line])
            }
            Err(fault) => {
                self.findings.push(fault);
                Ok(Event::Nothing)
            }
        }
    }

    /// Reads the comments that are there, however many the header announces.
    fn comments(
        &mut self,
        header: &mut Header,
        announced: usize,
        header_line: u64,
    ) -> Result<(), Error> {
        while header.comments.len() < Header::MAX_COMMENTS && self.advance()? {
            let line = self.lines.line();
            let expected = header.comments.len() + 3;
            let text = match header_number(&line) {
                Some(number @ 3..) => {
                    adopt_station(&line, &mut header.station, &mut self.findings);
                    if number != expected as i64 {
                        let message = format!("header record {expected} has the number {number}");
                        self.findings.push(line.warning(HOUR_COLUMN, message));
                    }
                    line.raw_field(COMMENT)
                }
                None if header.comments.len() < announced && !resembles_md(&line) => {
                    let message = "this line is no record, and is read as a comment";
                    self.findings.push(line.warning(1, message));
                    line.text()
                }
                _ => {
                    self.lines.put_back();
                    break;
                }
            };
            header.comments.push(text.trim_end().into());
        }
        let found = header.comments.len();
        if found != announced {
            let message = format!("the number of comments is given as {announced}, but is {found}");
            let column = *COMMENT_COUNT.start();
            self.findings
                .push(Diagnostic::warning(header_line, column, message));
        }
        Ok(())
    }

    /// `lines` are those of header records 1 and 2.
    fn begin_station(&mut self, header: Header, lines: [u64; 2]) -> Result<Event, Error> {
        self.stations += 1;
        if self.stations > MAX_STATIONS {
            let message = format!("the file has more than the limit of {MAX_STATIONS} stations");
            return Err(Diagnostic::error(lines[0], 1, message).into());
        }
        let name = header.station.clone();
        if let Some(earlier) = self.beginnings.insert(name.clone(), lines[0]) {
            let message =
                format!("station {name:?} of line {earlier} begins again, as a series of its own");
            self.findings
                .push(Diagnostic::warning(lines[0], 1, message));
        }
        self.state = State::InStation(Station {
            // No record has these cells, so the first one is compared by its name.
            cells: [b'\n'; 5],
            name,
            timeline: Timeline::new(&header, lines[1]),
        });
        Ok(Event::Station(header.into()))
    }

    #[inline]
    fn data_record(&mut self) -> Result<Event, Error> {
        let is_smusi = self.smusi_titles.is_some();
        if !self.advance()? {
            return Ok(self.end_station(is_smusi));
        }
        let (line, findings) = (self.lines.line(), &mut self.findings);
        let State::InStation(station) = &mut self.state else {
            return Ok(Event::Nothing);
        };
        let is_same_station = line.cells().first_chunk() == Some(&station.cells);
        let begins_station = if is_smusi {
            !is_same_station && resembles_smusi(&line) && is_other_station(&line, &station.name)
        } else {
            header_number(&line) == Some(1)
        };
        if begins_station {
            self.lines.put_back();
            return Ok(self.end_station(is_smusi));
        }
        let parsed = if is_smusi {
            record::parse_smusi(&line, findings).map(Some)
        } else {
            record::parse_md(&line, station.timeline.interval(), findings)
        };
        if !is_same_station && parsed.is_ok() && adopt_station(&line, &mut station.name, findings) {
            station.cells = std::array::from_fn(|index| line.cell(index + 1));
        }
        let placed = match parsed {
            Ok(Some(data)) => station.timeline.place(&line, data, findings),
            Ok(None) => return Ok(self.end_station(true)),
            Err(_) if header_number(&line).is_some() => Err(line.error(
                1,
                "a header record cannot stand here, or is a tenth comment",
            )),
            Err(fault) => Err(fault),
        };
        Ok(match placed {
            Ok(stretch) if !stretch.slots.is_empty() => Event::Values(stretch),
            Ok(_) => Event::Nothing,
            Err(fault) => {
                findings.push(fault);
                Event::Nothing
            }
        })
    }

    fn end_station(&mut self, is_complete: bool) -> Event {
        if let State::InStation(station) =
            std::mem::replace(&mut self.state, State::BetweenStations)
        {
            station
                .timeline
                .finish(self.absent_days, &mut self.findings);
            if !is_complete {
                let name = station.name;
                let message = format!("station {name:?} has no end record: the file may be cut");
                self.findings.push(self.lines.line().warning(1, message));
            }
        }
        Event::EndOfStation
    }
}

/// A record may leave the station blank.
fn is_other_station(line: &Line, station: &str) -> bool {
    let named = line.field(STATION);
    !named.is_empty() && !named.eq_ignore_ascii_case(station)
}

/// Holds a record against the station's name, or takes the name from it if there is none yet.
/// Tells whether they agree.
fn adopt_station(line: &Line, station: &mut String, findings: &mut Vec<Diagnostic>) -> bool {
    let named = line.field(STATION);
    if station.is_empty() {
        *station = named.into();
    } else if is_other_station(line, station) {
        let message = format!("the station changes from {station:?} to {named:?} without a header");
        findings.push(line.error(1, message));
        return false;
    }
    true
}
