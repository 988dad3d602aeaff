//! SWMM's "standard user-prepared" rain file: station, year, month, day, hour, minute and depth,
//! for the intervals with rain.

use std::io::Write;

use hochwert::reg::{Days, Header, Kind, MISSING, Time};

use super::{Export, name_if_blank, warn};
use crate::Outcome;
use crate::output::Output;
use crate::reg::counted;

#[derive(Default)]
pub struct Swmm {
    station: String,
    /// The time of the first missing value, and their number.
    missing: Option<(Time, usize)>,
    rows: Vec<u8>,
}

impl Export for Swmm {
    fn begin(&mut self, mut header: Header, _: &mut Output) -> Outcome<()> {
        if header.kind != Kind::Rain {
            let (station, kind) = (&header.station, header.kind);
            return Err(format!(
                "station {station:?} has {kind}, and a SWMM rain file holds only rain"
            )
            .into());
        }
        name_if_blank(&mut header);
        // SWMM splits at blanks, and a semicolon begins a comment.
        let splits = |c: char| c.is_whitespace() || c.is_control() || c == ';' || c == '"';
        self.station = header.station.replace(splits, "_");
        if self.station != header.station {
            warn(
                &header.station,
                &format!("it is written as {}", self.station),
            );
        }
        Ok(())
    }

    fn write(&mut self, days: &Days, output: &mut Output) -> Outcome<()> {
        if let Some(first) = days.values.iter().position(|&value| value == MISSING) {
            let count = days
                .values
                .iter()
                .filter(|&&value| value == MISSING)
                .count();
            self.missing.get_or_insert((days.time(first), 0)).1 += count * days.count;
        }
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
            output.write_all(&self.rows)?;
        }
        Ok(())
    }

    fn end(&mut self) -> Outcome<()> {
        if let Some((first, count)) = self.missing.take() {
            let values = counted(count, "missing value");
            let message = format!(
                "SWMM's format has no gaps, so SWMM will take {values} for dry, the first at {first}"
            );
            warn(&self.station, &message);
        }
        Ok(())
    }
}
