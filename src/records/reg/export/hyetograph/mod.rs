//! An SVG with a panel for each station.

mod axes;
mod bars;
mod panel;
mod sheet;

pub use sheet::Hyetograph;
