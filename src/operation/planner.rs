//! Joins two systems of the native interface: by the registry as far as it knows their datums,
//! and by their own `+towgs84` and `+nadgrids` from there on.

use std::sync::Arc;

use super::choice::Effect;
use super::epochs::epoch_warning;
use super::home::Home;
use super::installed_grids::InstalledGrids;
use super::named::Named;
use super::selection::{Request, Selection};
use super::steps::StepBuilder;
use super::{Operation, Options};
use crate::crs::{self, Crs, Shift};
use crate::error::{Code, Error};
use crate::files::SystemFiles;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::helmert::Helmert;
use crate::plan::{Direction, Plan, PointWarnings, Settings, Split, Step};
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
    datums: DatumEnds,
    /// `None` on one datum.
    pub(crate) shift: Option<Arc<Selection>>,
    /// `None` in one height system.
    pub(crate) heights: Option<Arc<Selection>>,
    /// What carries ellipsoidal heights, if some of `shift` does not.
    for_heights: Option<Arc<Selection>>,
    /// What the systems' own definitions add to the way, and its accuracy.
    pub(crate) own_part: Option<Operation>,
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
        options.check()?;
        let [named_shift, named_heights] = Named::read(options)?;
        let datums = DatumEnds::of(systems);
        let geodetic = datums.ends.unwrap_or([Datum::wgs84(); 2]);
        let home = Home::of(systems, options)?;
        let request = |ends| Request {
            ends,
            home,
            areas: systems.map(|crs| crs.identity.bounds()),
            systems: systems.map(|crs| crs.identity.horizontal.map(|it| it.code())),
            accuracy: options.accuracy,
            epoch: options.epoch,
            geodetic_datums: geodetic,
            is_for_heights: false,
        };
        let heights = systems.map(|crs| crs.identity.heights.as_ref());
        let levels = heights.map(|it| it.map_or(Some(Datum::ELLIPSOID), |heights| heights.datum));
        let select = |named: &Named, ends: Option<[Datum; 2]>, what| match (ends, named.label()) {
            (Some(ends), _) if ends[0] != ends[1] => {
                Ok(Some(Arc::new(named.select(request(ends), installed)?)))
            }
            (_, None) => Ok(None),
            (_, Some(label)) => Err(Error::new(
                Code::BadDefinition,
                format!("{label} needs two systems of EPSG that differ in their {what}"),
            )),
        };
        let vertical_ends = levels[0].zip(levels[1]).map(<[Datum; 2]>::from);
        let mut planner = Self {
            datums,
            shift: select(&named_shift, datums.ends, "datum")?,
            heights: select(&named_heights, vertical_ends, "heights")?,
            for_heights: None,
            own_part: own_part(systems, datums),
            warnings: Vec::new(),
            point_warnings: PointWarnings::new(),
        };
        for selection in planner.shift.iter().chain(&planner.heights) {
            planner.warnings.extend(selection.warnings());
        }
        // The way to a geoid's datum may use the epoch too.
        if planner.shift.is_some() || planner.heights.is_none() || !geodetic[0].is_dynamic() {
            (planner.warnings).extend(epoch_warning(planner.shift.as_deref(), options.epoch));
        }
        if heights.iter().all(Option::is_none) {
            planner.select_for_heights(systems, installed)?;
        }
        let names = heights.map(|it| it.map_or("ellipsoidal height", |heights| &heights.name));
        if vertical_ends.is_none() && names[0] != names[1] {
            let pair = names.join(" and ");
            let warning = format!("no usable operation joins {pair}: heights stay unchanged");
            planner.warnings.push(warning);
            let unchanged = Operation::unregistered("no change of heights", None);
            let parts = planner.own_part.take().into_iter().chain([unchanged]);
            planner.own_part = parts.reduce(Operation::and);
        }
        match (&planner.own_part, options.accuracy) {
            (Some(part), Some(metres)) => {
                refusal(format!("{part} is not stated to be good to {metres} m"))
            }
            _ => Ok(planner),
        }
    }

    /// So that a grid, installed or not, does not decide which ellipsoid a height stands on.
    fn select_for_heights(
        &mut self,
        systems: [&Crs; 2],
        installed: &InstalledGrids,
    ) -> Result<(), Error> {
        let Some(shift) = self.shift.as_ref().filter(|it| !it.carries_heights()) else {
            return Ok(());
        };
        let are_declared = (systems.iter()).any(|crs| crs.is_geocentric() || crs.states_heights());
        // BeTA2007 is made for plane systems, whose heights it leaves as they are.
        if !are_declared && shift.request.ends.iter().any(|it| it.is_dhdn()) {
            return Ok(());
        }
        let request = Request {
            accuracy: None,
            is_for_heights: true,
            ..shift.request
        };
        let selection = Selection::automatic(request, installed)?;
        let is_too_coarse = |main: &Operation| {
            (shift.request.accuracy)
                .is_some_and(|metres| main.accuracy.is_none_or(|it| it > metres))
        };
        let pair = request.pair();
        let warning = match selection.main_operation() {
            None => Some(format!(
                "no usable operation carries ellipsoidal heights between {pair}: they stay unchanged"
            )),
            Some(main) if is_too_coarse(&main) => Some(format!(
                "a grid carries no ellipsoidal heights between {pair}: they take {main}"
            )),
            Some(_) => None,
        };
        self.warnings.extend(warning.filter(|_| are_declared));
        self.for_heights = (!selection.candidates.is_empty()).then(|| Arc::new(selection));
        Ok(())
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
        } = self.datums;
        if direction == Direction::Inverse {
            systems.reverse();
            uses_own_shift.reverse();
            ends = ends.map(|[source, target]| [target, source]);
        }
        let [source, target] = systems;
        let ends = ends.unwrap_or([Datum::wgs84(); 2]);
        let builder = StepBuilder {
            shift: self.shift.as_ref(),
            installed,
            point_warnings: &self.point_warnings,
        };
        let changes_heights = (self.heights.as_ref()).is_some_and(|it| !it.candidates.is_empty());
        // Whether the height is ellipsoidal before and after the change of the height system.
        let mut is_ellipsoidal = systems.map(|crs| crs.identity.heights.is_none());
        let is_so_throughout = is_ellipsoidal == [true; 2];
        if !changes_heights {
            is_ellipsoidal = [is_so_throughout; 2];
        }
        // A geoid needs the way through WGS 84 to be taken in two halves.
        let has_datums = systems.iter().all(|crs| crs.datum.shift != Shift::Unknown);
        let is_direct = uses_own_shift == [true; 2] && !(has_datums && changes_heights);
        Plan::joining(source, target, SETTINGS, |plan| {
            plan.warnings.extend_from_slice(&self.warnings);
            if uses_own_shift[0] && !is_direct {
                self.own_shift(plan, [&source.datum, &WGS84], is_ellipsoidal[0])?;
            }
            if let Some(selection) = &self.heights {
                builder.choose(plan, selection, direction, Effect::HeightOnly, ends)?;
            }
            self.registered_shift(plan, builder, direction, ends, is_so_throughout)?;
            match (is_direct, uses_own_shift[1]) {
                (true, _) => self.own_shift(plan, [&source.datum, &target.datum], is_so_throughout),
                (_, true) => self.own_shift(plan, [&WGS84, &target.datum], is_ellipsoidal[1]),
                _ => Ok(()),
            }
        })
    }

    /// By `+towgs84` and `+nadgrids`, which must leave heights in a height system alone.
    fn own_shift(
        &self,
        plan: &mut Plan,
        datums: [&crs::Datum; 2],
        is_ellipsoidal: bool,
    ) -> Result<(), Error> {
        let shift = |plan: &mut Plan| {
            plan.shift_datum_with_checks(datums, SETTINGS, Some(&self.point_warnings))
        };
        if is_ellipsoidal {
            return shift(plan);
        }
        let place = steps_of(plan, shift)?;
        if !place.is_empty() {
            let height = Vec::new();
            plan.push(Step::Split(Split { place, height }));
        }
        Ok(())
    }

    fn registered_shift(
        &self,
        plan: &mut Plan,
        builder: StepBuilder,
        direction: Direction,
        ends: [Datum; 2],
        is_ellipsoidal: bool,
    ) -> Result<(), Error> {
        let Some(shift) = &self.shift else {
            return Ok(());
        };
        let effect = match is_ellipsoidal {
            true => Effect::All,
            false => Effect::PlaceOnly,
        };
        let moved = |plan: &mut Plan| builder.choose(plan, shift, direction, effect, ends);
        let Some(for_heights) = &self.for_heights else {
            return moved(plan);
        };
        // The warnings of a point are those of the operation that moves its place.
        let quiet = StepBuilder {
            point_warnings: &PointWarnings::new(),
            ..builder
        };
        let carried = |plan: &mut Plan| quiet.choose(plan, for_heights, direction, effect, ends);
        let (place, height) = (steps_of(plan, moved)?, steps_of(plan, carried)?);
        plan.push(Step::Split(Split { place, height }));
        Ok(())
    }
}

/// The steps that `add` would add to `plan`, which gets their warnings.
fn steps_of(
    plan: &mut Plan,
    add: impl FnOnce(&mut Plan) -> Result<(), Error>,
) -> Result<Vec<Step>, Error> {
    let mut part = Plan::default();
    add(&mut part)?;
    part.warnings.into_iter().for_each(|it| plan.warn(it));
    Ok(part.steps)
}

fn own_part([source, target]: [&Crs; 2], datums: DatumEnds) -> Option<Operation> {
    let own = [&source.datum, &target.datum];
    let shifts = match datums.uses_own_shift {
        [true, true] => !source.datum.is_like(&target.datum),
        sides => (0..2).any(|side| sides[side] && !own[side].is_like(&WGS84)),
    };
    let names_no_datum =
        (0..2).any(|side| datums.uses_own_shift[side] && own[side].shift == Shift::Unknown);
    let name = match (shifts, names_no_datum) {
        (true, true) => "no datum shift, since a system names no datum",
        (true, false) => "the definition's +towgs84 or +nadgrids",
        _ if source.geoid_grids != target.geoid_grids => "the definition's +geoidgrids",
        _ => return None,
    };
    Some(Operation::unregistered(name, None))
}
