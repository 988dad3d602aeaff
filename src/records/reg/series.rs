//! Whole files in memory.

use std::io::Read;

use super::record::MAX_VALUES;
use super::{AbsentDays, Days, Header, Reader, Time, to_f64};
use crate::text::{Diagnostic, Error};

/// All stations of a file.
#[derive(Debug)]
#[non_exhaustive]
pub struct File {
    /// One for each station, in the order of the file.
    pub series: Vec<Series>,
    /// What deserves a look.
    pub warnings: Vec<Diagnostic>,
}

impl File {
    /// Reads a REG/MD or SMUSI file, and fails at its first error.
    pub fn read(stream: impl Read, absent_days: AbsentDays) -> Result<Self, Error> {
        let mut reader = Reader::new(stream, absent_days);
        let mut all = Vec::new();
        while let Some(header) = reader.next_station()? {
            let mut series = Series::new(header);
            while let Some(days) = reader.next_days()? {
                series.push(&days);
            }
            all.push(series);
        }
        Ok(Self {
            series: all,
            warnings: reader.take_warnings(),
        })
    }
}

/// The series of one station: a value for each interval of whole days.
///
/// Runs of equal values are stored once, so memory follows the size of the file and not the span
/// of its dates.
#[derive(Debug)]
pub struct Series {
    header: Header,
    start: Option<Time>,
    absent_days: usize,
    runs: Vec<Run>,
    varying: Vec<i64>,
}

#[derive(Debug)]
struct Run {
    /// The index in the series at which the next run begins.
    end: usize,
    content: Content,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Content {
    Constant(i64),
    /// The value at an index of the series is at that index minus `lag` in `varying`.
    Varying {
        lag: usize,
    },
}

impl Series {
    fn new(header: Header) -> Self {
        Self {
            header,
            start: None,
            absent_days: 0,
            runs: Vec::new(),
            varying: Vec::new(),
        }
    }

    fn push(&mut self, days: &Days) {
        self.start.get_or_insert(days.start);
        if !days.recorded {
            self.absent_days += days.count;
            return self.extend(
                Content::Constant(days.values[0]),
                days.count * days.values.len(),
            );
        }
        for chunk in days.values.chunks(MAX_VALUES) {
            if chunk.len() > 2 && chunk.iter().all(|&value| value == chunk[0]) {
                self.extend(Content::Constant(chunk[0]), chunk.len());
            } else {
                let lag = self.len() - self.varying.len();
                self.varying.extend(chunk);
                self.extend(Content::Varying { lag }, chunk.len());
            }
        }
    }

    fn extend(&mut self, content: Content, count: usize) {
        let end = self.len() + count;
        match self.runs.last_mut() {
            Some(last) if last.content == content => last.end = end,
            _ => self.runs.push(Run { end, content }),
        }
    }

    /// The description of the station.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// When the first interval begins; `None` if there are no values.
    pub fn start(&self) -> Option<Time> {
        self.start
    }

    /// The number of intervals.
    pub fn len(&self) -> usize {
        self.runs.last().map_or(0, |run| run.end)
    }

    /// Whether the station has no values.
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// The number of days between the first and the last that have no record.
    pub fn absent_days(&self) -> usize {
        self.absent_days
    }

    /// The values from the index `first` to the end, in the header's unit, with NaN for missing.
    pub fn values_from(&self, first: usize) -> impl Iterator<Item = f64> {
        let power_of_ten = self.header.power_of_ten;
        let runs = &self.runs[self.runs.partition_point(|run| run.end <= first)..];
        let starts = std::iter::once(first).chain(runs.iter().map(|run| run.end));
        starts.zip(runs).flat_map(move |(start, run)| {
            (start..run.end).map(move |index| match run.content {
                Content::Constant(value) => to_f64(value, power_of_ten),
                Content::Varying { lag } => to_f64(self.varying[index - lag], power_of_ten),
            })
        })
    }

    /// All values, in the header's unit, with NaN for missing.
    pub fn to_vec(&self) -> Vec<f64> {
        let mut values = Vec::with_capacity(self.len());
        values.extend(self.values_from(0));
        values
    }
}
