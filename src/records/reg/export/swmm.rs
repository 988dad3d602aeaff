//! SWMM's "standard user-prepared" rain file: station, year, month, day, hour, minute and depth,
//! for the intervals with rain.

use std::io::Write;
use std::ops::Range;

use super::exporter::{Exporter, Gaps, Sink, refusal};
use crate::reg::{Days, Header, Kind, MISSING};
use crate::text::{Error, counted};

#[derive(Default)]
pub struct Swmm {
    station: String,
    missing: Gaps,
    rows: Vec<u8>,
}

impl Exporter for Swmm {
    fn begin(&mut self, mut header: Header, sink: &mut Sink) -> Result<(), Error> {
        if header.kind != Kind::Rain {
            let (station, kind) = (&header.station, header.kind);
            return Err(refusal(format!(
                "station {station:?} has {kind}, and a SWMM rain file holds only rain"
            )));
        }
        sink.name_if_blank(&mut header);
        // SWMM splits at blanks, and a semicolon begins a comment.
        let splits = |c: char| c.is_whitespace() || c.is_control() || c == ';' || c == '"';
        self.station = header.station.replace(splits, "_");
        if self.station != header.station {
            sink.warn(
                &header.station,
                &format!("it is written as {}", self.station),
            );
        }
        Ok(())
    }

    fn write(&mut self, days: &Days, part: Range<usize>, sink: &mut Sink) -> Result<(), Error> {
        self.missing.add(days, part);
        if days
            .values
            .iter()
            .all(|&value| value == 0 || value == MISSING)
        {
            return Ok(());
        }
        for start in days.starts() {
            let date = format!("{} {}", self.station, start.date_text().replace('-', " "));
            self.rows.clear();
            for (index, &value) in days.values.iter().enumerate() {
                if let Some(depth) = days.decimal(value).filter(|_| value != 0) {
                    let [hour, minute, _] = days.time(index).clock();
                    write!(self.rows, "{date} {hour:02} {minute:02} ")?;
                    depth.append_to(&mut self.rows);
                    self.rows.push(b'\n');
                }
            }
            sink.output.write_all(&self.rows)?;
        }
        Ok(())
    }

    fn end(&mut self, sink: &mut Sink) -> Result<(), Error> {
        if let Some((first, count)) = self.missing.0.take() {
            let values = counted(count, "missing value");
            let message = format!(
                "SWMM's format has no gaps, so SWMM will take {values} for dry, the first at {first}"
            );
            sink.warn(&self.station, &message);
        }
        Ok(())
    }
}
