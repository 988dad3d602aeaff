//! The ways from one datum to another: by one operation, or by two through a third datum.

use std::cmp::Reverse;
use std::sync::OnceLock;

use super::frames::routes_at_epoch;
use super::{Bounds, Datum, GridNames, Operation, OperationStep, Territory};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Leg {
    pub(crate) operation: Operation,
    pub(crate) is_reversed: bool,
}

impl Leg {
    pub(crate) fn leaving(start: Datum, operation: Operation) -> Self {
        Self {
            operation,
            is_reversed: operation.source() != start,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Route {
    pub(crate) legs: Vec<Leg>,
    /// The sum over the legs, in metres. It is infinite if one states none.
    pub(crate) accuracy: f64,
    /// Where all legs hold.
    pub(crate) bounds: Bounds,
    pub(crate) has_grid: bool,
    /// Looked up on demand, since most routes are dropped before that.
    pub(crate) territory: OnceLock<Territory>,
}

impl Route {
    /// `None` if the areas of the legs do not meet.
    pub(crate) fn of(legs: &[Leg]) -> Option<Self> {
        let operations = || legs.iter().map(|leg| leg.operation);
        let bounds = operations().try_fold(Bounds::WORLD, |bounds, operation| {
            bounds.intersection(operation.area().bounds())
        })?;
        Some(Self {
            legs: legs.into(),
            accuracy: total_accuracy(operations()),
            bounds,
            has_grid: operations().any(Operation::has_grid),
            territory: OnceLock::new(),
        })
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = OperationStep> + use<> {
        let mut steps = Vec::new();
        for leg in &self.legs {
            if leg.is_reversed {
                steps.extend(leg.operation.steps().rev().map(OperationStep::turned));
            } else {
                steps.extend(leg.operation.steps());
            }
        }
        steps.into_iter()
    }

    pub(crate) fn grids(&self) -> impl Iterator<Item = GridNames> {
        self.legs.iter().flat_map(|leg| leg.operation.grids())
    }

    pub(crate) fn uses_epoch(&self, year: f64) -> bool {
        self.legs.iter().any(|leg| leg.operation.uses_epoch(year))
    }

    /// Whether it passes between a dynamic frame and a plate as they lie in that year.
    pub(crate) fn follows_plate(&self, year: f64) -> bool {
        self.legs.iter().any(|Leg { operation, .. }| {
            operation.uses_epoch(year)
                && operation.source().is_dynamic() != operation.target().is_dynamic()
        })
    }

    /// Sorts the more accurate first, but what is made for the epoch before all else, and what is
    /// made for maps before any other geocentric operation. Of equals, a current one, then a grid,
    /// then the smaller area, then the newer one.
    fn rank(&self, epoch: Option<f64>) -> impl Ord + use<> {
        let is_made_for = |year| self.legs.iter().all(|leg| leg.operation.uses_epoch(year));
        let has = |mark: fn(Operation) -> bool| self.legs.iter().any(|leg| mark(leg.operation));
        // Numbers that are not negative sort as their bits do.
        (
            !epoch.is_some_and(is_made_for),
            has(Operation::is_geocentric),
            self.accuracy.to_bits(),
            has(Operation::is_superseded),
            !self.has_grid,
            self.bounds.size().to_bits(),
            Reverse(self.legs[0].operation.code()),
        )
    }
}

/// Rounded, so that 0.1 + 0.2 ties with 0.3.
pub(super) fn total_accuracy(operations: impl Iterator<Item = Operation>) -> f64 {
    let sum = operations.fold(0.0, |sum, operation| sum + operation.accuracy());
    (sum * 1e6).round() / 1e6
}

/// The routes that reach into `region` and whose operations are all `allowed`, the preferred first.
pub(crate) fn routes(
    ends: [Datum; 2],
    region: Bounds,
    epoch: Option<f64>,
    allowed: impl Fn(Operation) -> bool,
) -> Vec<Route> {
    let mut found = short_routes(ends, region, epoch, &allowed);
    if let Some(year) = epoch.filter(|_| ends.iter().any(|end| end.is_dynamic())) {
        found.retain(|route| route.legs.len() == 1);
        let chains = routes_at_epoch(ends, region, year, &allowed).into_iter();
        found.extend(chains.filter(|route| route.legs.len() > 1));
    }
    found
}

/// Those of one or two operations.
///
/// An operation that EPSG states between the two datums comes before any chain of two, whose
/// accuracy is only a sum. Only a grid with a null operation competes with them, as MGI to ETRS89
/// does for WGS 84. Where EPSG takes the two datums for the same, no other detour is of any use.
pub(super) fn short_routes(
    [source, target]: [Datum; 2],
    region: Bounds,
    epoch: Option<f64>,
    allowed: impl Fn(Operation) -> bool,
) -> Vec<Route> {
    let reaches = |bounds: Bounds| bounds.intersection(region).is_some();
    let serves = |operation: &Operation| reaches(operation.area().bounds()) && allowed(*operation);
    let mut first: Vec<Route> = (source.links_to(target).filter(serves))
        .filter_map(|operation| Route::of(&[Leg::leaving(source, operation)]))
        .collect();
    let accuracies = |is_wanted: fn(&Route, Bounds) -> bool| {
        let wanted = first.iter().filter(move |route| is_wanted(route, region));
        wanted.map(|route| route.accuracy)
    };
    let worst_direct = accuracies(|_, _| true).fold(0.0, f64::max);
    let everywhere = accuracies(|route, region| !route.has_grid && route.bounds.contains(region))
        .reduce(f64::min);

    let are_alike = first.iter().any(|route| route.legs[0].operation.is_null());

    let mut later = Vec::new();
    // WGS 84 has a thousand links, so the search starts from the other end.
    let is_turned = source.links().len() > target.links().len();
    let (near, far) = if is_turned {
        (target, source)
    } else {
        (source, target)
    };
    for (middle, one) in near.links() {
        let mut others = middle.links_to(far).peekable();
        if middle == far || others.peek().is_none() || !serves(&one) {
            continue;
        }
        for other in others {
            let pair = if is_turned {
                [other, one]
            } else {
                [one, other]
            };
            let accuracy = total_accuracy(pair.into_iter());
            let is_plain_grid =
                one.has_grid() && other.is_null() || other.has_grid() && one.is_null();
            let competes = accuracy < everywhere.unwrap_or(worst_direct) && is_plain_grid;
            if !competes && (are_alike || everywhere.is_some()) || !serves(&other) {
                continue;
            }
            let legs = [Leg::leaving(source, pair[0]), Leg::leaving(middle, pair[1])];
            let route = Route::of(&legs).filter(|route| reaches(route.bounds));
            if competes { &mut first } else { &mut later }.extend(route);
        }
    }
    first.sort_by_cached_key(|route| route.rank(epoch));
    later.sort_by_cached_key(|route| route.rank(epoch));
    first.append(&mut later);
    first
}
