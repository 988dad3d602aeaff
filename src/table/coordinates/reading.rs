//! One way to read a table: its header and its columns, if it has a certain separator.

use super::fit::Tally;

pub struct Reading {
    /// Whether there is a header, and how many rows hold points: decides between separators.
    pub merit: (bool, Tally),
    /// Its index among the rows.
    pub header: Option<usize>,
    /// For each point of a row: easting, northing, and the height if it takes part.
    pub points: Result<Vec<Vec<usize>>, String>,
    pub notes: Vec<String>,
    /// Whether the coordinates may stand in other cells from row to row.
    pub may_shift: bool,
    /// How far right of their names the columns stand.
    pub offset: isize,
}

impl Reading {
    pub fn of(points: Result<Vec<Vec<usize>>, String>) -> Self {
        Self {
            merit: Default::default(),
            header: None,
            points,
            notes: Vec::new(),
            may_shift: false,
            offset: 0,
        }
    }
}
