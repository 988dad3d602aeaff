//! `station,time,value`, with a row for every interval.

use std::io::Write;

use hochwert::reg::{Days, Header};

use super::Export;
use crate::Outcome;
use crate::markup::spreadsheet_text;
use crate::output::Output;

#[derive(Default)]
pub struct Csv {
    has_head: bool,
    /// The first cell of each row, with its comma.
    station: Vec<u8>,
    /// `T00:05:00,` for each interval of a day.
    clocks: Vec<String>,
    rows: Vec<u8>,
}

impl Export for Csv {
    fn begin(&mut self, header: Header, output: &mut Output) -> Outcome<()> {
        if !std::mem::replace(&mut self.has_head, true) {
            writeln!(output, "station,time,value")?;
        }
        let mut cells = csv::Writer::from_writer(Vec::new());
        cells.write_record([&station_to_cell(&header.station), ""])?;
        self.station = cells.into_inner()?;
        self.station.pop();
        self.clocks.clear();
        Ok(())
    }

    fn write(&mut self, days: &Days, output: &mut Output) -> Outcome<()> {
        for index in self.clocks.len()..days.values.len() {
            let [hour, minute, second] = days.time(index).clock();
            self.clocks
                .push(format!("T{hour:02}:{minute:02}:{second:02},"));
        }
        for start in days.starts() {
            let beginning = [&self.station, start.date_text().as_bytes()].concat();
            self.rows.clear();
            for (clock, &value) in self.clocks.iter().zip(days.values) {
                self.rows.extend_from_slice(&beginning);
                self.rows.extend_from_slice(clock.as_bytes());
                if let Some(decimal) = days.decimal(value) {
                    decimal.append_to(&mut self.rows);
                }
                self.rows.push(b'\n');
            }
            output.write_all(&self.rows)?;
        }
        Ok(())
    }
}

/// Whether a spreadsheet would run the text, were it not for any apostrophes before it.
fn is_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    spreadsheet_text(bare) != bare
}

/// Guards a formula with an apostrophe, also one that has its own, so that reading can undo it.
fn station_to_cell(station: &str) -> String {
    let guard = if is_formula(station) { "'" } else { "" };
    format!("{guard}{station}")
}

pub fn station_from_cell(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| is_formula(rest))
        .unwrap_or(cell)
}
