//! The operation or the grid that a user names in place of the automatic choice.

use std::path::Path;
use std::sync::OnceLock;

use super::Options;
use super::candidate::{Candidate, Stage};
use super::grid_checks::{datums_in_header, has_axis};
use super::installed_grids::InstalledGrids;
use super::selection::{Request, Selection};
use super::surfaces::whole_accuracy;
use crate::error::{Code, Error};
use crate::files::SystemFiles;
use crate::grid::{GridKind, GridList, GridUse, Header};
use crate::registry::{self, Bounds, Datum, Leg, Route, plain_name};

struct UserGrid {
    file_name: String,
    grids: GridList,
}

/// What is named for one part of the way: the datum shift, or the heights.
#[derive(Default)]
pub(super) struct Named {
    operation: Option<registry::Operation>,
    grid: Option<UserGrid>,
}

impl Named {
    /// For the datum shift, and for the heights.
    pub(super) fn read(options: &Options) -> Result<[Self; 2], Error> {
        let mut parts = [Self::default(), Self::default()];
        if let Some(text) = &options.operation {
            let operation = find_operation(text)?;
            parts[usize::from(operation.source().is_vertical())].operation = Some(operation);
        }
        if let Some(path) = &options.grid {
            let (kind, grid) = load_grid(path)?;
            parts[usize::from(kind == GridKind::Vertical)].grid = Some(grid);
        }
        Ok(parts)
    }

    /// Such as "the grid a.gsb"; `None` if nothing is named.
    pub(super) fn label(&self) -> Option<String> {
        let grid = (self.grid.as_ref()).map(|grid| format!("the grid {}", grid.file_name));
        let operation = self
            .operation
            .map(|it| format!("the operation {}", it.name()));
        operation.or(grid)
    }

    pub(super) fn select(
        &self,
        request: Request,
        installed: &InstalledGrids,
    ) -> Result<Selection, Error> {
        let Some(label) = self.label() else {
            return Selection::automatic(request, installed);
        };
        let by_file = || {
            let matches = |it: &registry::Operation| {
                let ends = [it.source(), it.target()];
                ends.iter().filter(|end| request.ends.contains(end)).count()
            };
            let known = registry::Operation::with_grid(&self.grid.as_ref()?.file_name);
            // A grid's own operation is more accurate than its uses as an approximation.
            known
                .filter(|it| it.steps().count() == 1)
                .min_by_key(|it| (2 - matches(it), it.accuracy().to_bits()))
        };
        let (core, ends) = match (self.operation.or_else(by_file), &self.grid) {
            (Some(operation), _) => (
                self.candidate(operation, installed)?,
                [operation.source(), operation.target()],
            ),
            (None, Some(grid)) => unregistered(grid, request)?,
            (None, None) => return Selection::automatic(request, installed),
        };
        let mut candidates = completed(core, ends, request, installed)?;
        if candidates.is_empty() {
            let [from, to] = ends.map(Datum::short_name);
            return Err(refusal(format!(
                "{label} leads from {from} to {to}, and does not join {}",
                request.pair()
            )));
        }
        for Candidate { route, .. } in &mut candidates {
            route.accuracy = whole_accuracy(route, &request).unwrap_or(f64::INFINITY);
        }
        let best = candidates[0].described();
        candidates.retain(|candidate| request.is_met_by(&candidate.route));
        match request.accuracy {
            Some(metres) if candidates.is_empty() => Err(refusal(format!(
                "{best} is not stated to be good to {metres} m"
            ))),
            _ => Ok(Selection {
                is_named: true,
                ..Selection::of(request, candidates)
            }),
        }
    }

    fn candidate(
        &self,
        operation: registry::Operation,
        installed: &InstalledGrids,
    ) -> Result<Candidate, Error> {
        if self.grid.is_some() && operation.grids().count() != 1 {
            let name = operation.name();
            return Err(refusal(format!(
                "the operation {name} takes no single grid"
            )));
        }
        let load = |names, kind| match &self.grid {
            Some(grid) => Ok(grid.grids.clone()),
            None => installed.load(names, kind),
        };
        let stages = operation.steps().map(|step| Stage::of(step, load));
        Ok(Candidate {
            stages: stages.collect::<Result<_, _>>()?,
            own_grid: None,
            route: Route {
                legs: vec![Leg::leaving(operation.source(), operation)],
                accuracy: operation.accuracy(),
                bounds: operation.area().bounds(),
                has_grid: operation.has_grid(),
                territory: OnceLock::new(),
            },
        })
    }
}

fn refusal(message: String) -> Error {
    Error::new(Code::BadDefinition, message)
}

fn find_operation(text: &str) -> Result<registry::Operation, Error> {
    let capitals = text.trim().to_ascii_uppercase();
    let code = capitals
        .rsplit(':')
        .next()
        .and_then(|it| it.trim().parse().ok());
    let is_code = !capitals.contains(':') || capitals.contains("EPSG:");
    let by_name =
        || registry::Operation::all().find(|it| plain_name(it.name()).eq(plain_name(text)));
    let found = code
        .filter(|_| is_code)
        .map_or_else(by_name, registry::Operation::find);
    found.ok_or_else(|| {
        refusal(format!(
            "{text:?} is no current operation of EPSG {} with a supported method; \
             `hochwert explain` lists those of a pair",
            registry::version()
        ))
    })
}

/// A bare name that is not in the current folder is searched for.
fn load_grid(path: &Path) -> Result<(GridKind, UserGrid), Error> {
    let load = |kind| {
        let grids = match path
            .to_str()
            .filter(|name| !name.contains(',') && !path.exists())
        {
            Some(name) => GridList::load(name, kind, &SystemFiles),
            None => GridList::of_file(path, kind),
        };
        grids.map(|grids| (kind, grids))
    };
    let (kind, grids) =
        load(GridKind::Horizontal).or_else(|error| load(GridKind::Vertical).map_err(|_| error))?;
    if grids.is_empty() {
        return Err(Error::grid(format!("{path:?} names no grid file")));
    }
    let file_name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into();
    Ok((kind, UserGrid { file_name, grids }))
}

/// A grid that the registry does not know, and the datums that it joins.
fn unregistered(grid: &UserGrid, request: Request) -> Result<(Candidate, [Datum; 2]), Error> {
    let [source, target] = request.ends;
    let name = &grid.file_name;
    let (stage, ends) = if request.is_vertical() {
        let heights = match request.ends {
            [Datum::ELLIPSOID, heights] | [heights, Datum::ELLIPSOID] => heights,
            _ => {
                return Err(refusal(format!(
                    "the grid {name} is taken for a geoid, so one system needs ellipsoidal heights"
                )));
            }
        };
        // It is taken to lie over the ellipsoid of the system that has ellipsoidal heights.
        let datum = request.geodetic_datums[usize::from(target == Datum::ELLIPSOID)];
        let geoid = Stage::Geoid(datum, GridUse::SubtractGeoid, grid.grids.clone());
        (geoid, [Datum::ELLIPSOID, heights])
    } else {
        let header = (grid.grids.origins().next()).map_or_else(Header::default, |it| it.1.clone());
        let (named, axes) = (
            datums_in_header(&header),
            [header.source_axes[0], header.target_axes[0]],
        );
        // An end that the header does not name is the system whose ellipsoid it has. Where it says
        // nothing at all, grids lead from an old datum to an earth-centred one.
        let fit = |ends: &[Datum; 2]| {
            let known = (0..2).filter(|&end| named[end] == Some(ends[end])).count();
            (known, has_axis(ends[1], Datum::wgs84().figure()[0]))
        };
        let is_possible = |ends: &[Datum; 2]| {
            (0..2).all(|end| {
                named[end].is_some() || axes[end] == 0.0 || has_axis(ends[end], axes[end])
            })
        };
        let orders = [[target, source], [source, target]];
        let guess = (orders.into_iter().filter(is_possible).max_by_key(fit)).ok_or_else(|| {
            refusal(format!(
                "the grid {name} leads from {} to {}, whose ellipsoids are not those of {}",
                header.source_system,
                header.target_system,
                request.pair()
            ))
        })?;
        let ends = [0, 1].map(|end| named[end].unwrap_or(guess[end]));
        (Stage::Grid(GridUse::Forward, grid.grids.clone()), ends)
    };
    let candidate = Candidate {
        route: Route {
            legs: Vec::new(),
            accuracy: f64::INFINITY,
            bounds: Bounds::WORLD,
            has_grid: true,
            territory: OnceLock::new(),
        },
        own_grid: Some(name.clone()),
        stages: vec![stage],
    };
    Ok((candidate, ends))
}

/// The ways that consist of `core`, which joins `ends`, and of one more operation if need be.
fn completed(
    core: Candidate,
    ends: [Datum; 2],
    request: Request,
    installed: &InstalledGrids,
) -> Result<Vec<Candidate>, Error> {
    let [source, target] = request.ends;
    if ends[0] != source && ends[1] != target {
        return match ends[1] == source || ends[0] == target {
            true => completed(core.turned(), [ends[1], ends[0]], request, installed),
            false => Ok(Vec::new()),
        };
    }
    if ends == request.ends {
        return Ok(vec![core]);
    }
    let is_first = ends[0] == source;
    let rest = Request {
        ends: if is_first {
            [ends[1], target]
        } else {
            [source, ends[0]]
        },
        areas: [request.area(), core.route.bounds],
        accuracy: None,
        ..request
    };
    let candidates = Selection::automatic(rest, installed)?.candidates;
    let joined = |other: &Candidate| match is_first {
        true => core.then(other),
        false => other.then(&core),
    };
    Ok((candidates
        .iter()
        .filter(|it| it.route.legs.len() == 1)
        .filter_map(joined))
    .collect())
}
