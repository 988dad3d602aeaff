//! Picks the operations that may serve between two datums, and says what the user should know.

use super::Operation;
use super::absent_grids::{Lacking, Watch};
use super::candidate::{Candidate, UNKNOWN_ACCURACY, described_as_unused};
use super::contradictions::put_doubtful_chains_last;
use super::home::Home;
use super::installed_grids::InstalledGrids;
use super::surfaces::{carries_heights, rank_with_changes_of_ellipsoid};
use crate::error::{Code, Error};
use crate::plan::Taken;
use crate::registry::{self, Bounds, Datum, Leg, Route, routes};

/// Systems are used beyond their areas, as UTM zone 32 is for all of Germany. In degrees.
const REACH: f64 = 5.0;

/// Where and how well two datums are to be joined.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub(super) ends: [Datum; 2],
    /// The areas of use of the two systems.
    pub(super) areas: [Bounds; 2],
    /// Their codes, for the operations that are defined between plane coordinates.
    pub(super) systems: [Option<u32>; 2],
    pub(super) home: Home,
    pub(super) accuracy: Option<f64>,
    /// The year for which the coordinates hold.
    pub(super) epoch: Option<f64>,
    /// Those of the places that come in and leave.
    pub(super) geodetic_datums: [Datum; 2],
    /// Between geodetic datums: only operations that carry ellipsoidal heights will do.
    pub(super) is_for_heights: bool,
}

impl Request {
    /// Where points are expected.
    pub(super) fn area(&self) -> Bounds {
        let [source, target] = self.areas;
        source.intersection(target).unwrap_or(source)
    }

    /// Where points may still come from.
    fn region(&self) -> Bounds {
        let [source, target] = self.areas.map(|area| area.widened(REACH));
        source.intersection(target).unwrap_or(Bounds::WORLD)
    }

    fn fits(&self, operation: registry::Operation) -> bool {
        let are_ours = |codes: [u32; 2]| codes.iter().all(|&it| self.systems.contains(&Some(it)));
        operation.plane_systems().is_none_or(are_ours)
            && (!self.is_for_heights || carries_heights(operation))
    }

    pub(super) fn is_met_by(&self, route: &Route) -> bool {
        (self.accuracy).is_none_or(|metres| route.accuracy <= metres.min(UNKNOWN_ACCURACY - 1.0))
    }

    pub(crate) fn is_vertical(&self) -> bool {
        self.ends[0].is_vertical()
    }

    /// Such as "MGI and ETRS89".
    pub(crate) fn pair(&self) -> String {
        self.ends.map(Datum::short_name).join(" and ")
    }
}

pub(crate) struct Selection {
    pub(crate) request: Request,
    /// A point takes the first that covers it.
    pub(super) candidates: Vec<Candidate>,
    pub(super) lacking: Vec<Lacking>,
    pub(super) watches: Vec<Watch>,
    /// The user has named the operation or the grid.
    pub(super) is_named: bool,
}

impl Selection {
    pub(super) fn of(request: Request, candidates: Vec<Candidate>) -> Self {
        Self {
            request,
            candidates,
            lacking: Vec::new(),
            watches: Vec::new(),
            is_named: false,
        }
    }

    pub(super) fn automatic(request: Request, installed: &InstalledGrids) -> Result<Self, Error> {
        let search = |region, also_named: bool| {
            let mut found = routes(request.ends, region, request.epoch, |operation| {
                (operation.is_automatic()
                    || also_named && (operation.has_grid() || request.is_for_heights))
                    && request.fits(operation)
            });
            rank_with_changes_of_ellipsoid(&mut found, &request);
            found.retain(|route| request.is_met_by(route));
            found
        };
        let mut region = request.region();
        let mut found = search(region, false);
        if found.is_empty() && request.is_for_heights {
            // BeTA2007 carries none, so DHDN's Helmert sets do.
            found = search(region, true);
        }
        if found.is_empty() {
            // Whoever asks for more than BeTA2007 gives gets the grid of the state. Else an
            // operation from afar is better than none.
            match request.accuracy {
                Some(_) => found = search(region, true),
                None if region != Bounds::WORLD && !request.is_vertical() => {
                    region = Bounds::WORLD;
                    found = search(region, false);
                }
                None => {}
            }
        }
        let home = request.home;
        if home.is_named && found.iter().any(|route| home.is_served_by(route)) {
            found.retain(|route| home.is_served_by(route));
        }
        put_doubtful_chains_last(&mut found);
        let mut selection = Self::of(request, Vec::new());
        for route in found {
            if selection.overshadows(&route, region) {
                continue;
            }
            let absent = route.grids().filter(|&it| installed.find(it).is_none());
            let absent: Vec<_> = absent.collect();
            if absent.is_empty() {
                (selection.candidates).push(Candidate::load(route, installed)?);
            } else {
                selection.lacking.push(Lacking { route, absent });
            }
        }
        selection.watches = selection.new_watches();
        match request.accuracy {
            Some(metres) if selection.candidates.is_empty() => {
                Err(selection.too_coarse(metres, installed))
            }
            _ => Ok(selection),
        }
    }

    /// Whether an earlier candidate takes every point that `route` could.
    fn overshadows(&self, route: &Route, region: Bounds) -> bool {
        let bounds = route.bounds.intersection(region).unwrap_or(route.bounds);
        self.candidates
            .iter()
            .any(|Candidate { route: earlier, .. }| {
                let is_shared = |names: registry::GridNames| {
                    route.grids().any(|other| other.iter().eq(names.iter()))
                };
                let territory = |route| self.request.home.territory_of(route);
                earlier.bounds.contains(bounds)
                    && earlier.grids().all(is_shared)
                    && territory(earlier).contains(territory(route))
            })
    }

    fn too_coarse(&self, metres: f64, installed: &InstalledGrids) -> Error {
        let mut message = format!(
            "no operation between {} is good to {metres} m",
            self.request.pair()
        );
        let relaxed = Request {
            accuracy: None,
            ..self.request
        };
        if let Some(best) = (Self::automatic(relaxed, installed).ok())
            .and_then(|selection| selection.main_operation())
        {
            message += &format!("; the best is {best}");
        }
        let Some(Lacking { route, .. }) = self.lacking.first() else {
            return Error::new(Code::BadDefinition, message);
        };
        let better = described_as_unused(route, installed);
        let grid = better.missing_grid.as_deref().unwrap_or_default();
        Error::grid(format!(
            "{message}; {better} needs the grid {grid}, which was not found"
        ))
    }

    /// With one candidate that has a grid, the grid's own extent decides, as BeTA2007 has it.
    pub(super) fn is_bounded_by_its_grid(&self) -> bool {
        matches!(&self.candidates[..], [only] if only.route.has_grid)
    }

    /// The first that covers about as much of an area as any, of those for the home country's land.
    pub(super) fn usual_in(&self, area: Bounds) -> Option<&Candidate> {
        let home = self.request.home;
        let share = |Candidate { route, .. }: &Candidate| {
            let size = route.bounds.intersection(area)?.size();
            route.territory().land.meets(home.regions).then_some(size)
        };
        let mut shares: Vec<_> = (self.candidates.iter())
            .filter_map(|candidate| Some((candidate, share(candidate)?)))
            .collect();
        // The systems' area may be far larger than the named country.
        let is_national = |it: &(&Candidate, f64)| it.0.route.territory().land.is_one_country();
        if home.is_named && shares.iter().any(is_national) {
            shares.retain(is_national);
        }
        let most = shares.iter().fold(0.0, |most, (_, size)| size.max(most));
        let usual = shares.into_iter().find(|(_, size)| *size >= 0.6 * most);
        usual.map(|(candidate, _)| candidate)
    }

    /// The one for most of the systems' area.
    pub(crate) fn main_operation(&self) -> Option<Operation> {
        let main = self
            .usual_in(self.request.area())
            .or(self.candidates.first());
        main.map(Candidate::described)
    }

    /// Outside its area of use, an operation has no known accuracy.
    pub(crate) fn operation(&self, taken: Taken) -> Operation {
        let operation = self.candidates[taken.index].described();
        Operation {
            accuracy: operation.accuracy.filter(|_| taken.covers_the_point),
            ..operation
        }
    }

    /// What holds before any point is seen.
    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        let pair = || self.request.pair();
        let unjoined = self.candidates.is_empty().then(|| {
            if self.request.is_vertical() {
                format!(
                    "no usable operation joins {}: heights stay unchanged",
                    pair()
                )
            } else {
                format!(
                    "no usable operation joins {}: no datum shift happens, and results may be \
                     hundreds of metres off",
                    pair()
                )
            }
        });
        let home = self.request.home;
        let is_foreign = |candidate: &Candidate| !home.is_served_by(&candidate.route);
        let foreign = (home.is_named
            && unjoined.is_none()
            && self.candidates.iter().all(is_foreign))
        .then(|| {
            format!(
                "no usable operation between {} was made for the named country: points take \
                     those of others",
                pair()
            )
        });
        [unjoined, foreign, self.absent_grids()]
            .into_iter()
            .flatten()
    }

    /// The candidates, then what lacks a grid, then what serves only by name.
    pub(crate) fn operations(&self) -> Vec<Operation> {
        let Request { ends, .. } = self.request;
        let is_known = |operation| {
            let routes = self
                .candidates
                .iter()
                .map(|it| &it.route)
                .chain(self.lacking.iter().map(|it| &it.route));
            (routes.flat_map(|route| &route.legs)).any(|leg| leg.operation == operation)
        };
        let mut others: Vec<_> = (ends[0].links_to(ends[1]))
            .filter(|&operation| self.request.fits(operation) && !is_known(operation))
            .filter_map(|operation| Route::of(&[Leg::leaving(ends[0], operation)]))
            .filter(|route| route.bounds.intersection(self.request.area()).is_some())
            .collect();
        others.sort_by(|a, b| a.accuracy.total_cmp(&b.accuracy));
        let installed = InstalledGrids::default();
        let unused = (self.lacking.iter().map(|it| &it.route).chain(&others))
            .map(|it| described_as_unused(it, &installed));
        (self
            .candidates
            .iter()
            .map(Candidate::described)
            .chain(unused))
        .collect()
    }
}
