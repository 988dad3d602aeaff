//! Joins two systems of the native interface: by the registry as far as it knows their datums,
//! and by their own `+towgs84` and `+nadgrids` from there on.

use std::sync::Arc;

use super::candidate::{Candidate, Stage};
use super::choice::{Choice, Effect};
use super::home::Home;
use super::installed_grids::InstalledGrids;
use super::named::Named;
use super::selection::{Request, Selection};
use super::{Operation, Options};
use crate::crs::{self, Crs, Shift};
use crate::error::{Code, Error};
use crate::files::SystemFiles;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::helmert::Helmert;
use crate::grid::{GridShift, GridUse};
use crate::plan::{Direction, Plan, PointWarnings, Settings, Step, ZeroFill};
use crate::registry::Datum;

const SETTINGS: Settings = Settings {
    files: &SystemFiles,
    degrees: true,
    heights: true,
    unshifted_outside_grids: false,
    owners: None,
};

const WGS84: crs::Datum = crs::Datum {
    ellipsoid: Ellipsoid::WGS84,
    shift: Shift::Helmert(Helmert([0.0; 7])),
};

/// How the two systems' datums relate.
#[derive(Clone, Copy)]
struct DatumEnds {
    /// Where the registry's part of the way begins and ends, if it has one.
    ends: Option<[Datum; 2]>,
    /// Which side's own shift leads to WGS84.
    uses_own_shift: [bool; 2],
}

impl DatumEnds {
    fn of(systems: [&Crs; 2]) -> Self {
        let known = systems.map(|crs| crs.identity.datum);
        let (datum, registered, other) = match known {
            [Some(source), Some(target)] => return Self::new(Some([source, target]), [false; 2]),
            [None, None] => return Self::new(None, [true; 2]),
            [Some(datum), None] => (datum, systems[0], systems[1]),
            [None, Some(datum)] => (datum, systems[1], systems[0]),
        };
        if other.datum.shift == Shift::Unknown {
            Self::new(Some([datum; 2]), [true; 2])
        } else if other.stands_on_datum_of(registered) {
            Self::new(Some([datum; 2]), [false; 2])
        } else {
            let ends = known.map(|datum| datum.unwrap_or_else(Datum::wgs84));
            Self::new(Some(ends), known.map(|datum| datum.is_none()))
        }
    }

    fn new(ends: Option<[Datum; 2]>, uses_own_shift: [bool; 2]) -> Self {
        Self {
            ends,
            uses_own_shift,
        }
    }
}

/// What is decided for a pair of systems, in both directions.
pub(crate) struct Planner {
    frames: DatumEnds,
    /// `None` on one datum.
    pub(crate) shift: Option<Arc<Selection>>,
    /// `None` in one height system.
    pub(crate) heights: Option<Arc<Selection>>,
    /// A side has heights that do not count from the ellipsoid.
    keeps_heights: bool,
    /// What the systems' own definitions add to the way, and its accuracy.
    pub(crate) own_part: Option<Operation>,
    home: Home,
    epoch: Option<f64>,
    warnings: Vec<String>,
    pub(crate) point_warnings: Arc<PointWarnings>,
}

impl Planner {
    pub(crate) fn new(
        systems: [&Crs; 2],
        options: &Options,
        installed: &InstalledGrids,
    ) -> Result<Self, Error> {
        let refusal = |message: String| Err(Error::new(Code::BadDefinition, message));
        if let Some(metres) = options.accuracy.filter(|it| it.is_nan() || *it < 0.0) {
            return refusal(format!("the accuracy is {metres}, and must be 0 m or more"));
        }
        let [named_shift, named_heights] = Named::read(options)?;
        let frames = DatumEnds::of(systems);
        let home = Home::of(systems, options)?;
        let request = |ends| Request {
            ends,
            home,
            areas: systems.map(|crs| crs.identity.bounds()),
            systems: systems.map(|crs| crs.identity.horizontal.map(|it| it.code())),
            accuracy: options.accuracy,
            epoch: options.epoch,
        };
        let heights = systems.map(|crs| crs.identity.heights.as_ref());
        let levels = heights.map(|it| it.map_or(Some(Datum::ELLIPSOID), |heights| heights.datum));
        let ellipsoidal_side = usize::from(heights[0].is_some());
        let frame = (frames.ends).map_or_else(Datum::wgs84, |ends| ends[ellipsoidal_side]);
        let select = |named: &Named, ends: Option<[Datum; 2]>, what| match (ends, named.label()) {
            (Some(ends), _) if ends[0] != ends[1] => Ok(Some(Arc::new(named.select(
                request(ends),
                frame,
                installed,
            )?))),
            (_, None) => Ok(None),
            (_, Some(label)) => Err(Error::new(
                Code::BadDefinition,
                format!("{label} needs two systems of EPSG that differ in their {what}"),
            )),
        };
        let vertical_ends = levels[0].zip(levels[1]).map(<[Datum; 2]>::from);
        let mut planner = Self {
            frames,
            shift: select(&named_shift, frames.ends, "datum")?,
            heights: select(&named_heights, vertical_ends, "heights")?,
            keeps_heights: heights.iter().any(Option::is_some),
            own_part: own_part(systems, frames),
            home,
            epoch: options.epoch,
            warnings: Vec::new(),
            point_warnings: PointWarnings::new(),
        };
        for selection in planner.shift.iter().chain(&planner.heights) {
            planner.warnings.extend(selection.warnings());
        }
        let names = heights.map(|it| it.map_or("ellipsoidal height", |heights| &heights.name));
        if vertical_ends.is_none() && names[0] != names[1] {
            let pair = names.join(" and ");
            let warning = format!("no usable operation joins {pair}: heights stay unchanged");
            planner.warnings.push(warning);
            planner.own_part = Some(Operation::unregistered("no change of heights", None));
        }
        match (&planner.own_part, options.accuracy) {
            (Some(part), Some(metres)) => {
                refusal(format!("{part} is not stated to be good to {metres} m"))
            }
            _ => Ok(planner),
        }
    }

    pub(crate) fn plan(
        &self,
        mut systems: [&Crs; 2],
        direction: Direction,
        installed: &InstalledGrids,
    ) -> Result<Plan, Error> {
        let DatumEnds {
            mut ends,
            mut uses_own_shift,
        } = self.frames;
        if direction == Direction::Inverse {
            systems.reverse();
            uses_own_shift.reverse();
            ends = ends.map(|[source, target]| [target, source]);
        }
        let [source, target] = systems;
        let builder = Builder {
            planner: self,
            installed,
            systems,
        };
        let shift = |plan: &mut Plan, datums| {
            plan.shift_datum_with_checks(datums, SETTINGS, Some(&self.point_warnings))
        };
        Plan::joining(source, target, SETTINGS, |plan| {
            plan.warnings.extend_from_slice(&self.warnings);
            if uses_own_shift == [true, false] {
                shift(plan, [&source.datum, &WGS84])?;
            }
            if let Some(selection) = &self.heights {
                let ends = ends.unwrap_or([Datum::wgs84(); 2]);
                builder.choose(plan, selection, direction, Effect::HeightOnly, ends)?;
            }
            if let Some((selection, ends)) = self.shift.as_ref().zip(ends) {
                let effect = match self.keeps_heights {
                    true => Effect::PlaceOnly,
                    false => Effect::All,
                };
                builder.choose(plan, selection, direction, effect, ends)?;
            }
            match uses_own_shift {
                [false, true] => shift(plan, [&WGS84, &target.datum]),
                [true, true] => shift(plan, [&source.datum, &target.datum]),
                _ => Ok(()),
            }
        })
    }
}

fn own_part([source, target]: [&Crs; 2], frames: DatumEnds) -> Option<Operation> {
    let datums = [&source.datum, &target.datum];
    let shifts = match frames.uses_own_shift {
        [true, true] => !source.datum.is_like(&target.datum),
        sides => (0..2).any(|side| sides[side] && !datums[side].is_like(&WGS84)),
    };
    let names_no_datum =
        (0..2).any(|side| frames.uses_own_shift[side] && datums[side].shift == Shift::Unknown);
    let name = match (shifts, names_no_datum) {
        (true, true) => "no datum shift, since a system names no datum",
        (true, false) => "the definition's +towgs84 or +nadgrids",
        _ if source.geoid_grids != target.geoid_grids => "the definition's +geoidgrids",
        _ => return None,
    };
    Some(Operation::unregistered(name, None))
}

/// Turns selections into steps.
struct Builder<'a> {
    planner: &'a Planner,
    installed: &'a InstalledGrids,
    systems: [&'a Crs; 2],
}

impl Builder<'_> {
    /// `frames` are the datums on which the points come in and are to leave.
    fn choose(
        &self,
        plan: &mut Plan,
        selection: &Arc<Selection>,
        direction: Direction,
        effect: Effect,
        frames: [Datum; 2],
    ) -> Result<(), Error> {
        let mut all = Vec::with_capacity(selection.candidates.len());
        for candidate in &selection.candidates {
            let mut way = Plan::default();
            self.lay_out(&mut way, candidate, direction, frames)?;
            way.warnings.into_iter().for_each(|it| plan.warn(it));
            all.push(way.steps);
        }
        let is_watched = !selection.watches.is_empty();
        if selection.is_bounded_by_its_grid() && effect == Effect::All && !is_watched {
            selection.caveat(0).into_iter().for_each(|it| plan.warn(it));
            all.into_iter().flatten().for_each(|step| plan.push(step));
        } else if !all.is_empty() || is_watched {
            let choice = Choice::new(
                selection.clone(),
                all,
                effect,
                self.planner.point_warnings.clone(),
            );
            plan.push(Step::Choice(Box::new(choice)));
        }
        Ok(())
    }

    fn lay_out(
        &self,
        way: &mut Plan,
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
                Stage::Formula(step) => way.apply_formula(step, self.planner.epoch)?,
                Stage::Grid(grid_use, grids) => {
                    (way.steps).extend(ZeroFill::around(GridShift(grid_use, grids), None));
                }
                Stage::Geoid(frame, grid_use, grids) => {
                    is_ellipsoidal = grid_use == GridUse::AddGeoid;
                    let effect = match is_ellipsoidal {
                        true => Effect::PlaceOnly,
                        false => Effect::All,
                    };
                    self.change_frame(way, [here, frame], effect)?;
                    way.push(Step::Grid(GridShift(grid_use, grids)));
                    here = frame;
                }
            }
        }
        if is_ellipsoidal {
            self.change_frame(way, [here, last], Effect::All)?;
        }
        Ok(())
    }

    /// A geoid lies over the ellipsoid of one datum, which need not be that of either system.
    fn change_frame(&self, way: &mut Plan, ends: [Datum; 2], effect: Effect) -> Result<(), Error> {
        if ends[0] == ends[1] {
            return Ok(());
        }
        // A named operation or grid serves here as well.
        if let Some(shift) = &self.planner.shift {
            if shift.request.ends == ends {
                return self.choose(way, shift, Direction::Forward, effect, ends);
            } else if shift.request.ends == [ends[1], ends[0]] {
                return self.choose(way, shift, Direction::Inverse, effect, ends);
            }
        }
        let request = Request {
            ends,
            areas: self.systems.map(|crs| crs.identity.bounds()),
            systems: [None; 2],
            home: self.planner.home,
            accuracy: None,
            epoch: self.planner.epoch,
        };
        let selection = Arc::new(Selection::automatic(request, self.installed)?);
        if selection.candidates.is_empty() {
            let pair = request.pair();
            way.warn(format!(
                "no usable operation joins {pair}, as the geoid needs: heights may be far off"
            ));
        }
        self.choose(way, &selection, Direction::Forward, effect, ends)
    }
}
