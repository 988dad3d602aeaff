//! Picks the operations that may serve between two datums, and says what the user should know.

use super::Operation;
use super::offer::{Offer, UNKNOWN_ACCURACY, described, described_as_unused};
use super::shelf::Shelf;
use crate::error::{Code, Error};
use crate::registry::{self, Bounds, Datum, Leg, Route, routes};

/// Systems are used beyond their areas, as UTM zone 32 is for all of Germany. In degrees.
const REACH: f64 = 5.0;

/// Where and how well two datums are to be joined.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub(super) ends: [Datum; 2],
    /// The areas of use of the two systems.
    pub(super) areas: [Bounds; 2],
    /// Their codes, for the operations that are defined between plane coordinates.
    pub(super) systems: [Option<u32>; 2],
    pub(super) accuracy: Option<f64>,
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
    }

    pub(super) fn is_met_by(&self, route: &Route) -> bool {
        (self.accuracy).is_none_or(|metres| route.accuracy <= metres.min(UNKNOWN_ACCURACY - 1.0))
    }

    pub(super) fn is_vertical(&self) -> bool {
        self.ends[0].is_vertical()
    }

    /// Such as "MGI and ETRS89".
    pub(super) fn pair(&self) -> String {
        self.ends.map(Datum::short_name).join(" and ")
    }
}

pub(super) struct Selection {
    pub(super) request: Request,
    /// A point takes the first that covers it.
    pub(super) offers: Vec<Offer>,
    /// Those that would serve somewhere if their grid were installed.
    lacking: Vec<Route>,
}

impl Selection {
    pub(super) fn of(request: Request, offers: Vec<Offer>) -> Self {
        Self {
            request,
            offers,
            lacking: Vec::new(),
        }
    }

    pub(super) fn automatic(request: Request, shelf: &Shelf) -> Result<Self, Error> {
        let search = |region, also_named: bool| {
            let mut found = routes(request.ends, region, |operation| {
                (operation.is_automatic() || also_named && operation.has_grid())
                    && request.fits(operation)
            });
            found.retain(|route| request.is_met_by(route));
            found
        };
        let mut region = request.region();
        let mut found = search(region, false);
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
        let mut selection = Self::of(request, Vec::new());
        for route in found {
            if selection.overshadows(&route, region) {
                continue;
            }
            if route.grids().all(|names| shelf.find(names).is_some()) {
                selection.offers.push(Offer::load(route, shelf)?);
            } else {
                selection.lacking.push(route);
            }
        }
        match request.accuracy {
            Some(metres) if selection.offers.is_empty() => Err(selection.too_coarse(metres, shelf)),
            _ => Ok(selection),
        }
    }

    /// Whether an earlier offer takes every point that `route` could.
    fn overshadows(&self, route: &Route, region: Bounds) -> bool {
        let bounds = route.bounds.intersection(region).unwrap_or(route.bounds);
        self.offers.iter().any(|Offer { route: earlier, .. }| {
            let is_shared = |names: registry::GridNames| {
                route.grids().any(|other| other.iter().eq(names.iter()))
            };
            earlier.bounds.contains(bounds) && earlier.grids().all(is_shared)
        })
    }

    fn too_coarse(&self, metres: f64, shelf: &Shelf) -> Error {
        let mut message = format!(
            "no operation between {} is good to {metres} m",
            self.request.pair()
        );
        let relaxed = Request {
            accuracy: None,
            ..self.request
        };
        if let Some(best) = (Self::automatic(relaxed, shelf).ok())
            .and_then(|selection| selection.main_offer().map(Offer::described))
        {
            message += &format!("; the best is {best}");
        }
        let Some(route) = self.lacking.first() else {
            return Error::new(Code::BadDefinition, message);
        };
        let better = described_as_unused(route, shelf);
        let grid = better.missing_grid.as_deref().unwrap_or_default();
        Error::grid(format!(
            "{message}; {better} needs the grid {grid}, which was not found"
        ))
    }

    /// With one offer that has a grid, the grid's own extent decides, as BeTA2007 has it.
    pub(super) fn is_bounded_by_its_grid(&self) -> bool {
        matches!(&self.offers[..], [only] if only.route.has_grid)
    }

    /// What to tell the user once a point has taken this offer.
    pub(super) fn caveat(&self, index: usize) -> Option<String> {
        let Offer {
            route, own_grid, ..
        } = &self.offers[index];
        let taken = || self.offers[index].described();
        let better_grid = self.offers[..index]
            .iter()
            .find(|Offer { route: other, .. }| {
                other.has_grid
                    && other.accuracy <= route.accuracy
                    && other.bounds.intersection(route.bounds).is_some()
            });
        let [source, target] = self.request.ends;
        let is_detour = route.legs.len() > 1
            && !route.has_grid
            && source
                .links_to(target)
                .any(|it| it.is_automatic() && it.plane_systems().is_none());
        let epoch = route.legs.iter().find_map(|leg| leg.operation.epoch());
        if let Some(better) = better_grid {
            Some(format!(
                "points outside the grid of {} take {}",
                better.described(),
                taken()
            ))
        } else if let Some(year) = epoch {
            Some(format!(
                "{} depends on time and is applied at its reference epoch {year}: coordinates of \
                 another epoch may be off by centimetres for each year between",
                taken()
            ))
        } else if is_detour {
            let pair = self.request.pair();
            Some(format!(
                "no direct operation between {pair} serves some points: they take {}",
                taken()
            ))
        } else {
            (route.accuracy >= UNKNOWN_ACCURACY && own_grid.is_none())
                .then(|| format!("points take {}", taken()))
        }
    }

    /// The offers that reach into an area, with how much of it each covers.
    fn offers_in(&self, area: Bounds) -> impl Iterator<Item = (&Offer, f64)> + Clone {
        let share = move |offer: &Offer| Some(offer.route.bounds.intersection(area)?.size());
        (self.offers.iter()).filter_map(move |offer| Some((offer, share(offer)?)))
    }

    /// The first that covers about as much of an area as any.
    fn usual_in(&self, area: Bounds) -> Option<&Offer> {
        let most = self
            .offers_in(area)
            .fold(0.0, |most, (_, size)| size.max(most));
        let usual = self.offers_in(area).find(|(_, size)| *size >= 0.6 * most);
        usual.map(|(offer, _)| offer)
    }

    /// The one for most of the systems' area.
    pub(super) fn main_offer(&self) -> Option<&Offer> {
        self.usual_in(self.request.area()).or(self.offers.first())
    }

    /// What holds before any point is seen.
    pub(super) fn warnings(&self, shelf: &Shelf) -> impl Iterator<Item = String> {
        let pair = || self.request.pair();
        let unjoined = self.offers.is_empty().then(|| {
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
        unjoined.into_iter().chain(self.absent_grids(shelf))
    }

    fn absent_grids(&self, shelf: &Shelf) -> Option<String> {
        const NAMED: usize = 2;
        // A newer edition of a grid often gains a few per cent.
        const NOTABLE: f64 = 0.9;
        let area = self.request.area();
        let mut gains: Vec<_> = (self.lacking.iter())
            .filter_map(|route| {
                let part = route
                    .bounds
                    .intersection(area)
                    .filter(|it| it.size() > 0.0)?;
                let throughout = self.offers.iter().find(|it| it.route.bounds.contains(part));
                let now = throughout
                    .or_else(|| self.usual_in(part))
                    .map(|offer| &offer.route);
                now.is_none_or(|now| route.accuracy < NOTABLE * now.accuracy)
                    .then_some((route, now))
            })
            .collect();
        gains.sort_by_key(|(route, _)| !route.bounds.holds(area.centre()));
        let mut files = Vec::new();
        gains.retain(|(route, _)| {
            let file = route.grids().last().and_then(|names| names.iter().next());
            let is_new = !files.contains(&file);
            files.push(file);
            is_new
        });
        let tell = |&(route, now): &(&Route, Option<&Route>)| {
            let better = described_as_unused(route, shelf);
            let grid = better.missing_grid.as_deref().unwrap_or_default();
            let instead = match now.map(|now| described(now).accuracy) {
                Some(Some(metres)) => format!(" in place of {metres} m"),
                _ => String::new(),
            };
            format!("{grid} would give {better}{instead} for {}", better.area)
        };
        let named: Vec<_> = gains.iter().take(NAMED).map(tell).collect();
        let rest = match gains.len().checked_sub(NAMED) {
            Some(more @ 1..) => format!("; `hochwert explain` lists {more} more"),
            _ => String::new(),
        };
        (!named.is_empty()).then(|| {
            let named = named.join("; ");
            format!("a better operation needs a grid that was not found: {named}{rest}")
        })
    }

    /// The offers, then what lacks a grid, then what serves only by name.
    pub(super) fn operations(&self) -> Vec<Operation> {
        let Request { ends, .. } = self.request;
        let is_known = |operation| {
            let routes = self.offers.iter().map(|it| &it.route).chain(&self.lacking);
            (routes.flat_map(|route| &route.legs)).any(|leg| leg.operation == operation)
        };
        let mut others: Vec<_> = (ends[0].links_to(ends[1]))
            .filter(|&operation| self.request.fits(operation) && !is_known(operation))
            .filter_map(|operation| Route::of(&[Leg::leaving(ends[0], operation)]))
            .filter(|route| route.bounds.intersection(self.request.area()).is_some())
            .collect();
        others.sort_by(|a, b| a.accuracy.total_cmp(&b.accuracy));
        let shelf = Shelf::default();
        let unused = (self.lacking.iter().chain(&others)).map(|it| described_as_unused(it, &shelf));
        (self.offers.iter().map(Offer::described).chain(unused)).collect()
    }
}
