//! Turns the selected operations into the steps of a plan.

use std::sync::Arc;

use super::candidate::{Candidate, Stage};
use super::choice::{Choice, Effect};
use super::installed_grids::InstalledGrids;
use super::selection::{Request, Selection};
use super::surfaces::carries_heights;
use crate::error::Error;
use crate::grid::{GridShift, GridUse};
use crate::plan::{Direction, Plan, PointWarnings, Step, ZeroFill};
use crate::registry::Datum;

#[derive(Clone, Copy)]
pub(super) struct StepBuilder<'a> {
    /// The pair's own datum shift.
    pub(super) shift: Option<&'a Arc<Selection>>,
    pub(super) installed: &'a InstalledGrids,
    pub(super) point_warnings: &'a Arc<PointWarnings>,
}

impl Selection {
    pub(super) fn carries_heights(&self) -> bool {
        self.candidates.iter().all(|it| {
            it.own_grid.is_none()
                && (it.route.legs.iter()).all(|leg| carries_heights(leg.operation))
        })
    }
}

impl StepBuilder<'_> {
    /// `datums` are those on which the places come in and are to leave.
    pub(super) fn choose(
        &self,
        plan: &mut Plan,
        selection: &Arc<Selection>,
        direction: Direction,
        effect: Effect,
        datums: [Datum; 2],
    ) -> Result<(), Error> {
        let mut all = Vec::with_capacity(selection.candidates.len());
        for candidate in &selection.candidates {
            let mut way = Plan::default();
            self.lay_out(&mut way, &selection.request, candidate, direction, datums)?;
            way.warnings.into_iter().for_each(|it| plan.warn(it));
            all.push(way.steps);
        }
        let is_watched = !selection.watches.is_empty();
        if selection.is_bounded_by_its_grid() && effect == Effect::All && !is_watched {
            selection.caveat(0).into_iter().for_each(|it| plan.warn(it));
            all.into_iter().flatten().for_each(|step| plan.push(step));
        } else if !all.is_empty() || is_watched {
            let choice = Choice::new(selection.clone(), all, effect, self.point_warnings.clone());
            plan.push(Step::Choice(Box::new(choice)));
        }
        Ok(())
    }

    fn lay_out(
        &self,
        way: &mut Plan,
        request: &Request,
        candidate: &Candidate,
        direction: Direction,
        [mut here, last]: [Datum; 2],
    ) -> Result<(), Error> {
        let mut is_ellipsoidal = false;
        let count = candidate.stages.len();
        for index in 0..count {
            let stage = match direction {
                Direction::Forward => candidate.stages[index].clone(),
                Direction::Inverse => candidate.stages[count - 1 - index].clone().turned(),
            };
            match stage {
                Stage::Formula(step) => way.apply_formula(step, request.epoch)?,
                Stage::Grid(grid_use, grids) => {
                    (way.steps).extend(ZeroFill::around(GridShift(grid_use, grids), None));
                }
                Stage::Geoid(datum, grid_use, grids) => {
                    is_ellipsoidal = grid_use == GridUse::AddGeoid;
                    let effect = match is_ellipsoidal {
                        true => Effect::PlaceOnly,
                        false => Effect::All,
                    };
                    self.change_datum(way, request, [here, datum], effect)?;
                    way.push(Step::Grid(GridShift(grid_use, grids)));
                    here = datum;
                }
            }
        }
        if is_ellipsoidal {
            self.change_datum(way, request, [here, last], Effect::All)?;
        }
        Ok(())
    }

    /// A geoid lies over the ellipsoid of one datum, which need not be that of either system.
    fn change_datum(
        &self,
        way: &mut Plan,
        for_heights: &Request,
        ends: [Datum; 2],
        effect: Effect,
    ) -> Result<(), Error> {
        if ends[0] == ends[1] {
            return Ok(());
        }
        let is_for_heights = effect == Effect::All;
        // A named operation or grid serves here as well.
        if let Some(shift) = self
            .shift
            .filter(|it| !is_for_heights || it.carries_heights())
        {
            if shift.request.ends == ends {
                return self.choose(way, shift, Direction::Forward, effect, ends);
            } else if shift.request.ends == [ends[1], ends[0]] {
                return self.choose(way, shift, Direction::Inverse, effect, ends);
            }
        }
        let request = Request {
            ends,
            systems: [None; 2],
            accuracy: None,
            is_for_heights,
            ..*for_heights
        };
        let selection = Arc::new(Selection::automatic(request, self.installed)?);
        if selection.candidates.is_empty() && !is_for_heights && ends[1] != Datum::wgs84() {
            // To look a geoid up, the place on any modern datum is near enough.
            return self.change_datum(way, for_heights, [ends[0], Datum::wgs84()], effect);
        } else if selection.candidates.is_empty() {
            let pair = request.pair();
            way.warn(format!(
                "no usable operation joins {pair}, as the geoid needs: heights may be far off"
            ));
        }
        self.choose(way, &selection, Direction::Forward, effect, ends)
    }
}
