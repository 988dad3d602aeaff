//! `station,time,value`, with a row for every interval.

use std::ops::Range;

use super::exporter::{Exporter, Sink};
use crate::reg::{Days, Header};
use crate::table::cells::write_text_cell;
use crate::text::Error;

#[derive(Default)]
pub struct Csv {
    has_head: bool,
    /// The first cell of each row, with its comma.
    station: String,
    /// `T00:05:00,` for each interval of a day.
    clocks: Vec<String>,
    rows: Vec<u8>,
}

impl Exporter for Csv {
    fn begin(&mut self, header: Header, sink: &mut Sink) -> Result<(), Error> {
        if !std::mem::replace(&mut self.has_head, true) {
            writeln!(sink.output, "station,time,value")?;
        }
        self.station.clear();
        write_text_cell(&mut self.station, &header.station);
        self.station.push(',');
        self.clocks.clear();
        Ok(())
    }

    fn write(&mut self, days: &Days, part: Range<usize>, sink: &mut Sink) -> Result<(), Error> {
        for index in self.clocks.len()..days.values.len() {
            let [hour, minute, second] = days.time(index).clock();
            self.clocks
                .push(format!("T{hour:02}:{minute:02}:{second:02},"));
        }
        for start in days.starts() {
            let beginning = [self.station.as_bytes(), start.date_text().as_bytes()].concat();
            self.rows.clear();
            for (clock, &value) in self.clocks[part.clone()]
                .iter()
                .zip(&days.values[part.clone()])
            {
                self.rows.extend_from_slice(&beginning);
                self.rows.extend_from_slice(clock.as_bytes());
                if let Some(decimal) = days.decimal(value) {
                    decimal.append_to(&mut self.rows);
                }
                self.rows.push(b'\n');
            }
            sink.output.write_all(&self.rows)?;
        }
        Ok(())
    }
}
