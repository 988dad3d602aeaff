//! Tells grid formats apart by their content.

use std::sync::Arc;

use super::model::{Grid, GridKind};
use super::ntv2::Ntv2File;
use crate::error::Error;
use crate::files::Source;

pub(super) fn read(source: Arc<dyn Source>) -> Result<Grid, Error> {
    Grid::new(
        GridKind::Horizontal,
        Ntv2File::read(source)?.into_outlines()?,
    )
}
