//! One way between two datums, with its grids loaded.

use super::Operation;
use super::installed_grids::InstalledGrids;
use crate::error::Error;
use crate::grid::{GridKind, GridList, GridUse};
use crate::registry::{Bounds, Datum, Leg, Method, OperationStep, Route};

/// EPSG writes this where nobody knows.
pub(super) const UNKNOWN_ACCURACY: f64 = 999.0;

#[derive(Clone)]
pub(super) enum Stage {
    Formula(OperationStep),
    Grid(GridUse, GridList),
    /// The grid holds heights over the ellipsoid of this datum.
    Geoid(Datum, GridUse, GridList),
}

impl Stage {
    /// `load` gives the step's grid, if it has one.
    pub(super) fn of(
        step: OperationStep,
        load: impl FnOnce(crate::registry::GridNames, GridKind) -> Result<GridList, Error>,
    ) -> Result<Self, Error> {
        let stage = match step.method {
            Method::Grid(names) => Self::Grid(GridUse::Forward, load(names, GridKind::Horizontal)?),
            Method::HeightGrid(names) => {
                Self::Grid(GridUse::AddGeoid, load(names, GridKind::Vertical)?)
            }
            Method::Geoid(frame, names) => {
                let grids = load(names, GridKind::Vertical)?;
                Self::Geoid(frame, GridUse::SubtractGeoid, grids)
            }
            _ => return Ok(Self::Formula(step)),
        };
        Ok(if step.is_reversed {
            stage.turned()
        } else {
            stage
        })
    }

    pub(super) fn turned(self) -> Self {
        let opposite = |grid_use| match grid_use {
            GridUse::Forward => GridUse::Backward,
            GridUse::Backward => GridUse::Forward,
            GridUse::AddGeoid => GridUse::SubtractGeoid,
            GridUse::SubtractGeoid => GridUse::AddGeoid,
        };
        match self {
            Self::Formula(step) => Self::Formula(step.turned()),
            Self::Grid(grid_use, grids) => Self::Grid(opposite(grid_use), grids),
            Self::Geoid(frame, grid_use, grids) => Self::Geoid(frame, opposite(grid_use), grids),
        }
    }
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) route: Route,
    /// The user's grid, if the registry does not know it and so it is no leg of the route.
    pub(super) own_grid: Option<String>,
    pub(super) stages: Vec<Stage>,
}

impl Candidate {
    pub(super) fn load(route: Route, installed: &InstalledGrids) -> Result<Self, Error> {
        let stage = |step| Stage::of(step, |names, kind| installed.load(names, kind));
        Ok(Self {
            stages: route.steps().map(stage).collect::<Result<_, _>>()?,
            own_grid: None,
            route,
        })
    }

    pub(super) fn turned(mut self) -> Self {
        self.route.legs.reverse();
        for leg in &mut self.route.legs {
            leg.is_reversed = !leg.is_reversed;
        }
        self.stages = self.stages.into_iter().rev().map(Stage::turned).collect();
        self
    }

    /// This one and then `next`, unless their areas do not meet.
    pub(super) fn then(&self, next: &Self) -> Option<Self> {
        let mut route = Route::of(&[&self.route.legs[..], &next.route.legs].concat())?;
        let own_grid = self.own_grid.clone().or(next.own_grid.clone());
        if own_grid.is_some() {
            (route.accuracy, route.has_grid) = (f64::INFINITY, true);
        }
        Some(Self {
            route,
            own_grid,
            stages: [&self.stages[..], &next.stages].concat(),
        })
    }

    pub(super) fn described(&self) -> Operation {
        let mut operation = described(&self.route);
        if let Some(file) = &self.own_grid {
            let rest = if operation.name.is_empty() { "" } else { " + " };
            operation.name = format!("the grid {file}{rest}{}", operation.name);
            operation.area = "the extent of the grid".into();
            operation.changes_heights |= matches!(self.stages[..], [Stage::Geoid(..), ..]);
        }
        operation
    }
}

pub(super) fn described(route: &Route) -> Operation {
    let name = |leg: &Leg| match leg.is_reversed {
        true => format!("inverse of {}", leg.operation.name()),
        false => leg.operation.name().into(),
    };
    let operations = || route.legs.iter().map(|leg| leg.operation);
    let areas = operations().map(|operation| operation.area());
    let smallest = areas.min_by(|a, b| a.bounds().size().total_cmp(&b.bounds().size()));
    let Bounds {
        west,
        south,
        east,
        north,
    } = route.bounds;
    Operation {
        name: route.legs.iter().map(name).collect::<Vec<_>>().join(" + "),
        codes: operations().filter_map(|it| it.code()).collect(),
        accuracy: Some(route.accuracy).filter(|&metres| metres < UNKNOWN_ACCURACY),
        area: smallest.map_or("World", |area| area.name()).into(),
        bounds: [west, south, east, north].map(|degrees| (degrees * 1e9).round() / 1e9),
        changes_heights: operations().any(|it| it.target().is_vertical()),
        is_in_use: true,
        missing_grid: None,
    }
}

/// A route as it is told to users when no point takes it.
pub(super) fn described_as_unused(route: &Route, installed: &InstalledGrids) -> Operation {
    let absent = route.grids().find(|names| installed.find(*names).is_none());
    Operation {
        is_in_use: false,
        missing_grid: absent.map(|names| names.iter().collect::<Vec<_>>().join(" or ")),
        ..described(route)
    }
}
