//! The .lla table, from which PROJ.4's grids were built.
//!
//! A title and a line of sizes are followed by the rows, from the south. Each starts with its number
//! and a colon, and may run over many lines. A node has two whole numbers, in millionths of an arc
//! second: the shift to the west and that to the north. All but a row's first are differences from
//! the node before.

use std::io::Read;

use super::contents::{Header, MAX_SIDE, MAX_VALUE, lattice_from_corner};
use super::ctable2;
use super::file::{GridFile, Node, Subgrid};
use crate::geodesy::dms::parse_number;
use crate::text::{Diagnostic, Error, LineReader};

const MAX_LINE_BYTES: usize = 1 << 20;
const UNITS_PER_SECOND: f64 = 1e6;

/// Each pair is longitude first.
pub(crate) struct LlaTable {
    title: Vec<u8>,
    counts: [usize; 2],
    /// The south-western node, in degrees.
    corner: [f64; 2],
    spacing: [f64; 2],
    /// Summed up, in the file's unit and order.
    shifts: Vec<f64>,
    rows_begun: usize,
}

impl LlaTable {
    pub(crate) fn read(stream: impl Read) -> Result<Self, Error> {
        let mut lines = LineReader::with_limit(stream, MAX_LINE_BYTES);
        let title = lines.next_line()?.map(|line| line.cells().to_vec());
        let mut table: Option<Self> = None;
        while let Some(line) = lines.next_line()? {
            let outcome = match &mut table {
                _ if line.is_blank() => Ok(()),
                Some(table) => table.add_line(line.text()),
                None => Self::sized_by(line.text()).map(|new| table = Some(new)),
            };
            outcome.map_err(|message| line.error(0, message))?;
        }
        let shortfall = match table {
            Some(table) if table.shifts.len() == 2 * table.counts[0] * table.counts[1] => {
                let title = title.unwrap_or_default();
                return Ok(Self { title, ..table });
            }
            Some(table) => {
                let (nodes, [columns, rows]) = (table.shifts.len() / 2, table.counts);
                format!("the table ends after {nodes} of its {columns} by {rows} nodes")
            }
            None => "the input ends before the line of sizes".into(),
        };
        Err(Diagnostic::error(lines.line_number(), 0, shortfall).into())
    }

    fn sized_by(line: &str) -> Result<Self, String> {
        const WANTED: &str = "the line after the title must have 7 numbers: columns, rows, 1, the \
            western longitude and its step, the southern latitude and its step";
        let words: Vec<_> = line.split_whitespace().collect();
        let [columns, rows, _, west, east_step, south, north_step] = words[..] else {
            return Err(WANTED.into());
        };
        let count = |word: &str| {
            let count = word.parse().ok().filter(|&count| count <= MAX_SIDE);
            count.ok_or(format!("{word:?} is no count of up to {MAX_SIDE} nodes"))
        };
        let degrees = |word| parse_number(word).ok_or(format!("{word:?} is no number of degrees"));
        let table = Self {
            title: Vec::new(),
            counts: [count(columns)?, count(rows)?],
            corner: [degrees(west)?, degrees(south)?],
            spacing: [degrees(east_step)?, degrees(north_step)?],
            shifts: Vec::new(),
            rows_begun: 0,
        };
        lattice_from_corner(table.corner, table.spacing, table.counts)
            .map_err(|error| error.to_string())?;
        Ok(table)
    }

    fn add_line(&mut self, line: &str) -> Result<(), String> {
        let mut values = line;
        if let Some((number, rest)) = line.split_once(':') {
            self.begin_row(number.trim())?;
            values = rest;
        }
        (values.split_whitespace()).try_for_each(|word| self.add_value(word))
    }

    /// The values that the present row still lacks.
    fn lacking(&self) -> usize {
        self.rows_begun * 2 * self.counts[0] - self.shifts.len()
    }

    fn begin_row(&mut self, number: &str) -> Result<(), String> {
        let (due, [columns, rows]) = (self.rows_begun, self.counts);
        if self.lacking() > 0 {
            let (row, wanted) = (due - 1, 2 * columns);
            let present = wanted - self.lacking();
            return Err(format!(
                "row {row} ends after {present} of its {wanted} values"
            ));
        }
        if due == rows {
            return Err(format!("the table has more than its {rows} rows"));
        }
        if number.parse() != Ok(due) {
            return Err(format!("row {due} is due, not {number:?}"));
        }
        self.rows_begun += 1;
        Ok(())
    }

    fn add_value(&mut self, word: &str) -> Result<(), String> {
        let (wanted, place) = (2 * self.counts[0], self.shifts.len());
        if self.lacking() == 0 {
            return Err(match self.rows_begun.checked_sub(1) {
                Some(row) => format!("row {row} has more than its {wanted} values: {word:?}"),
                None => "the first row must start with \"0:\"".into(),
            });
        }
        let value: i64 = (word.parse()).map_err(|_| format!("{word:?} is no whole number"))?;
        let before = match place % wanted {
            0 | 1 => 0.0,
            _ => self.shifts[place - 2],
        };
        let shift = before + value as f64;
        if shift.abs() >= MAX_VALUE * UNITS_PER_SECOND {
            return Err(format!(
                "{word} makes a shift of {MAX_VALUE} arc seconds or more"
            ));
        }
        self.shifts.push(shift);
        Ok(())
    }

    pub(crate) fn write_ctable2(&self, output: &mut Vec<u8>) {
        let unit = (1.0 / (3600.0 * UNITS_PER_SECOND)).to_radians();
        output.extend(ctable2::header(
            &self.title,
            self.corner,
            self.spacing,
            self.counts,
        ));
        let radians = self.shifts.iter().map(|shift| (shift * unit) as f32);
        output.extend(radians.flat_map(f32::to_le_bytes));
    }

    pub(crate) fn to_grid(&self) -> Result<GridFile, crate::Error> {
        let ([west, south], [columns, rows]) = (self.corner, self.counts);
        let subgrid = Subgrid {
            west,
            south,
            east: west + self.spacing[0] * (columns - 1) as f64,
            north: south + self.spacing[1] * (rows - 1) as f64,
            columns,
            rows,
            ..Subgrid::default()
        };
        let node = |&[west, north]: &[f64; 2]| Node {
            shift: [-west, north, 0.0].map(|shift| shift / UNITS_PER_SECOND),
            ..Node::default()
        };
        let nodes: Vec<_> = self.shifts.as_chunks().0.iter().map(node).collect();
        GridFile::new(Header::default(), &[(subgrid, &nodes)])
    }
}
