//! Tables of coordinates as people save them: finds their layout, and replaces single cells.
//!
//! These modules use the library and each other alone, so a fuzz target can include this file.

mod cells;
mod header;
mod layout;
mod number;
mod reader;
mod sample;
mod search;
mod unnamed;

pub use cells::{Cell, Row, Rows, Separator};
pub use layout::{Content, Layout};
pub use number::{Mark, Notation, Number};
pub use reader::{Batch, Reader};
pub use sample::{Expectation, Fit};
pub use search::{Column, Hints, find_layout};

/// The longest line, and the longest row with line breaks in its cells.
const MAX_ROW_BYTES: usize = 1 << 20;

/// A cell's text for a message: in quotes, short, and without control characters.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
