//! Labelled isolines of a grid as SVG, as in BeTA2007 section 6.3.1.

mod field;
mod isolines;
mod labels;
mod sheet;

use super::words::quantities;
use crate::error::Error;
use crate::grid::file::GridFile;
use field::{Field, Frame};
use isolines::Family;

impl GridFile {
    /// An SVG picture of isolines, with `name` in its title. `interval` is their distance in arc
    /// seconds or metres, and gives up to 500 levels; without it one is chosen that suits the grid.
    ///
    /// It needs the feature `convert`.
    pub fn plot(&self, name: &str, interval: Option<f64>) -> Result<String, Error> {
        let frame = Frame::around(self.subgrids());
        let field = Field::sample(self, &frame)?;
        let families = quantities(self)
            .iter()
            .map(|quantity| Family::new(&field, quantity, interval))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(sheet::draw(name, self, &frame, &families).as_str().into())
    }
}
