//! What the pictures of grids, rain and the city map share: an SVG canvas, and round steps.

mod axes;
mod canvas;

pub(crate) use axes::{enclosing_ticks, multiples, round_step};
pub(crate) use canvas::{Canvas, rectangle};
