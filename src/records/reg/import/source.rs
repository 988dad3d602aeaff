//! Opens a file of series in any format, which it tells from the content.

use std::io::{self, Cursor, Read};

use super::collector::{Collector, Report};
use super::layout::{Layout, not_understood};
use super::options::{Period, ReadOptions};
use super::period::Cutter;
use super::table::Table;
use super::{archive, delimited, dwd, ehyd, uvf, zrxp};
use crate::reg::reader::check_with_unit;
use crate::reg::record::{header_number, resembles_md, resembles_smusi};
use crate::reg::{Days, Dialect, Header, Reader, Resampler};
use crate::table::reader::Reader as TableReader;
use crate::text::{Diagnostic, Error, LineReader};

/// Enough of a file to find the head of a table in.
const SAMPLE_BYTES: u64 = 1 << 15;

/// Streams the stations of REG/MD, SMUSI, a CSV table, a table of DWD (also in its zip archive), an
/// export of eHYD, ZRXP or UVF. Rain is in millimetres per interval, and times begin their intervals.
///
/// ```
/// use hochwert::reg::{ReadOptions, Source, Summary};
///
/// let table = "Datum;Uhrzeit;Regen [mm/h]\n03.07.2021;14:00;12\n03.07.2021;14:05;6\n";
/// let mut source = Source::open(table.as_bytes(), ReadOptions::default())?;
/// assert_eq!(Summary::read(&mut source)?.unwrap().total(), Some(1.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Source<'a> {
    options: ReadOptions,
    content: Content<'a>,
    format: &'static str,
    warnings: Vec<Diagnostic>,
    /// The stations that the selection left out; `None` once it has met one.
    others: Option<Vec<String>>,
    resampler: Option<Resampler>,
    cutter: Cutter,
    has_days: bool,
}

enum Content<'a> {
    Records(Box<Reader<Box<dyn Read + 'a>>>),
    Table(Box<Table>),
}

enum Opened<'a> {
    Records(Box<dyn Read + 'a>),
    Table(Box<Table>, &'static str),
}

impl<'a> Source<'a> {
    /// A table is read whole here, through a temporary file.
    pub fn open(stream: impl Read + 'a, options: ReadOptions) -> Result<Self, Error> {
        let mut warnings = Vec::new();
        let mut report = |finding: Diagnostic| {
            if finding.is_error() {
                return Err(finding.into());
            }
            warnings.push(finding);
            Ok(())
        };
        let (content, format) = match open(Box::new(stream), &options, &mut report)? {
            Opened::Table(table, format) => (Content::Table(table), format),
            Opened::Records(stream) => {
                let reader = Reader::with_unit(stream, options.absent, options.unit.clone());
                (Content::Records(reader.into()), "REG/MD")
            }
        };
        Ok(Self {
            options,
            content,
            format,
            warnings,
            others: Some(Vec::new()),
            resampler: None,
            cutter: Cutter::default(),
            has_days: false,
        })
    }

    /// Reports every fault of a file. `Err` is a failure of the stream or of `report`.
    pub fn check(
        stream: impl Read,
        options: &ReadOptions,
        mut report: impl FnMut(Diagnostic) -> io::Result<()>,
    ) -> io::Result<()> {
        match open(Box::new(stream), options, &mut |finding| {
            Ok(report(finding)?)
        }) {
            Ok(Opened::Records(stream)) => {
                check_with_unit(stream, options.absent, options.unit.clone(), report)
            }
            Ok(Opened::Table(..)) => Ok(()),
            Err(Error::Format(fault)) => report(fault),
            Err(Error::Io(error)) => Err(error),
        }
    }

    /// `REG/MD`, `SMUSI`, `CSV`, `DWD`, `eHYD`, `ZRXP` or `UVF`, once a station has begun.
    pub fn format(&self) -> &'static str {
        self.format
    }

    pub(crate) fn period(&self) -> &Period {
        &self.options.period
    }

    /// The warnings since the last call.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        if let Content::Records(reader) = &mut self.content {
            self.warnings.append(&mut reader.take_warnings());
        }
        std::mem::take(&mut self.warnings)
    }

    /// Moves to the next station that is wanted, past any days that are left of the current one.
    pub fn next_station(&mut self) -> Result<Option<Header>, Error> {
        let refusal = |message: String| Err(Diagnostic::error(0, 0, message).into());
        let wanted = self.options.station.clone();
        while let Some(mut header) = self.advance()? {
            if wanted
                .as_ref()
                .is_some_and(|wanted| *wanted != header.station)
            {
                self.others
                    .iter_mut()
                    .for_each(|others| others.push(header.station.clone()));
                continue;
            }
            let interval = self.options.interval.unwrap_or(header.interval);
            match Resampler::new(&header, interval) {
                Ok(resampler) => self.resampler = Some(resampler),
                Err(error) => return refusal(format!("station {:?}: {error}", header.station)),
            }
            if header.is_rain_depth() {
                // A unit such as "mm/5min" would not be true of another interval.
                header.unit = "mm".into();
            }
            (header.interval, self.others, self.cutter) = (interval, None, Cutter::default());
            return Ok(Some(header));
        }
        match (wanted, &self.others) {
            (Some(wanted), Some(others)) => {
                refusal(format!("there is no station {wanted:?}, only {others:?}"))
            }
            _ if !self.has_days && self.options.period != Period::default() => {
                refusal("no interval of the series begins between --from and --to".into())
            }
            _ => Ok(None),
        }
    }

    fn advance(&mut self) -> Result<Option<Header>, Error> {
        let reader = match &mut self.content {
            Content::Table(table) => return Ok(table.next_station()),
            Content::Records(reader) => reader,
        };
        let Some(header) = reader.next_station()? else {
            return Ok(None);
        };
        if header.dialect == Dialect::Smusi {
            self.format = "SMUSI";
        }
        // A header says what these options say for a table, and must not be overruled in silence.
        let options = &self.options;
        let agrees = options.kind.is_none_or(|kind| kind == header.kind)
            && (options.input_interval).is_none_or(|interval| interval == header.interval);
        let Header {
            station,
            kind,
            interval,
            ..
        } = &header;
        let message = format!(
            "the header of station {station:?} says {kind} every {interval}; --kind and \
             --input-interval are for CSV"
        );
        agrees
            .then_some(Some(header))
            .ok_or(Diagnostic::error(0, 0, message).into())
    }

    /// The next day of the current station, or a run of like days. On the first and the last day of
    /// a period, the values outside it are missing.
    pub fn next_days(&mut self) -> Result<Option<Days<'_>>, Error> {
        let (Some(resampler), period) = (&mut self.resampler, &self.options.period) else {
            return Ok(None);
        };
        if *period == Period::default() {
            return Ok(self
                .content
                .next_days()?
                .map(|days| resampler.resample(&days)));
        }
        while !self.cutter.has_days(period) {
            match self.content.next_days()? {
                Some(days) => self.cutter.load(&resampler.resample(&days), period),
                None => return Ok(None),
            }
        }
        self.has_days = true;
        Ok(self.cutter.take(period))
    }
}

impl Content<'_> {
    fn next_days(&mut self) -> Result<Option<Days<'_>>, Error> {
        match self {
            Self::Records(reader) => reader.next_days(),
            Self::Table(table) => Ok(table.next_days()?),
        }
    }
}

fn open<'a>(
    mut stream: Box<dyn Read + 'a>,
    options: &ReadOptions,
    report: Report,
) -> Result<Opened<'a>, Error> {
    let sample = sample_of(&mut stream)?;
    let mut stream = Box::new(Cursor::new(sample.clone()).chain(stream));
    let table = if archive::is_zip(&sample) {
        archive::with_member(&mut stream, |member| {
            let sample = sample_of(member)?;
            let table = read_table(&sample, &mut (&sample[..]).chain(member), options, report)?;
            let unpack =
                || Diagnostic::error(0, 0, "the zip archive holds no table: unpack it").into();
            table.ok_or_else(unpack).map(Some)
        })?
    } else {
        read_table(&sample, &mut stream, options, report)?
    };
    let has_table_options = options.stamps.is_some()
        || options.running_total
        || options.station_column.is_some()
        || options.missing.len() + options.time_columns.len() + options.value_columns.len() > 0;
    match table {
        Some((table, format)) => Ok(Opened::Table(table.into(), format)),
        None if has_table_options && holds_records(&sample) => {
            let message = "--stamps, --running-total, --missing and the columns are for tables, not for REG/MD";
            Err(Diagnostic::error(0, 0, message).into())
        }
        None => Ok(Opened::Records(stream)),
    }
}

fn sample_of(stream: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut sample = Vec::new();
    stream.take(SAMPLE_BYTES).read_to_end(&mut sample)?;
    Ok(sample)
}

fn holds_records(sample: &[u8]) -> bool {
    let mut lines = LineReader::new(sample);
    while let Ok(Some(line)) = lines.next_line() {
        let is_record = (resembles_md(&line) || resembles_smusi(&line))
            && !line.text().contains([',', ';', '\t', '|', ':']);
        if header_number(&line).is_some() || is_record {
            return true;
        } else if line.number() == 30 {
            break;
        }
    }
    false
}

/// `None` leaves the file to the reader of REG/MD, with `stream` untouched.
fn read_table(
    sample: &[u8],
    stream: &mut dyn Read,
    options: &ReadOptions,
    report: Report,
) -> Result<Option<(Table, &'static str)>, Error> {
    let mut reader = TableReader::new(sample, false);
    let Ok(start) = reader.peek() else {
        return Ok(None);
    };
    let refusal = |fault: String| Error::from(Diagnostic::error(0, 0, fault));
    let mut collector = Collector::new(options, report);
    let (encoding, format) = if zrxp::is_zrxp(start.text()) {
        (zrxp::read(stream, &mut collector)?, "ZRXP")
    } else if uvf::is_uvf(start.text()) {
        (uvf::read(stream, &mut collector)?, "UVF")
    } else if ehyd::is_ehyd(start.text()) {
        (ehyd::read(stream, &mut collector)?, "eHYD")
    } else if let Some(head) = dwd::head(start).filter(|_| options.time_columns.is_empty()) {
        (dwd::read(stream, head, &mut collector)?, "DWD")
    } else if holds_records(sample) {
        return Ok(None);
    } else if let Some(layout) = Layout::find(start, options) {
        (
            delimited::read(stream, &layout.map_err(refusal)?, &mut collector)?,
            "CSV",
        )
    } else {
        start.require_text().map_err(refusal)?;
        return not_understood(start).map_or(Ok(None), |fault| Err(refusal(fault)));
    };
    Ok(Some((collector.finish(encoding)?, format)))
}
