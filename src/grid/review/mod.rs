//! What people want to know of a grid file: its description, its flaws and its picture.

mod check;
mod describe;
#[cfg(feature = "convert")]
mod plot;
mod survey;
mod words;
