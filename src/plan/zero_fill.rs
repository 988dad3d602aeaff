//! The check for points where a grid has zeros in place of shifts.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::{PointWarnings, Step};
use crate::error::PointError;
use crate::geodesy::block::Block;
use crate::grid::{GridList, GridShift, GridUse};

/// Notices the points where a publisher has filled the rectangle around the country with zeros.
pub(crate) struct ZeroFill {
    grids: GridList,
    /// Without them such a point fails, as one outside the grid does.
    point_warnings: Option<(Arc<PointWarnings>, AtomicBool)>,
}

impl ZeroFill {
    pub(crate) fn run(&self, block: &mut Block) {
        if !self.grids.may_touch_zero_fill(block.axes[0], block.axes[1]) {
            return;
        }
        block.apply_each(&|point| {
            if self.grids.touches_zero_fill(point[0], point[1]) {
                let (point_warnings, raised) = self
                    .point_warnings
                    .as_ref()
                    .ok_or(PointError::OutsideGrid)?;
                point_warnings.raise(raised, || {
                    format!(
                        "points lie where the grid {} is filled with zeros, outside the land that \
                         it was made for: they get no datum shift, or only a part of it",
                        self.grids
                    )
                });
            }
            Ok(point)
        });
    }

    /// The grid's step, and the check on the side of the grid's own datum.
    pub(crate) fn around(
        shift: GridShift,
        point_warnings: Option<&Arc<PointWarnings>>,
    ) -> Vec<Step> {
        let check = (!shift.is_vertical() && shift.1.may_have_zero_fill()).then(|| {
            Step::ZeroFill(Self {
                grids: shift.1.clone(),
                point_warnings: point_warnings
                    .map(|point_warnings| (point_warnings.clone(), AtomicBool::new(false))),
            })
        });
        match shift.0 {
            GridUse::Forward => check.into_iter().chain([Step::Grid(shift)]).collect(),
            _ => [Step::Grid(shift)].into_iter().chain(check).collect(),
        }
    }
}
