//! SVG: a site plan with frame, coordinate grid, scale bar and legend.

mod content;
mod draw;
mod plan;
mod sheet;
mod style;

pub use plan::Svg;
