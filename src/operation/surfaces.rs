//! An ellipsoidal height stands on the ellipsoid of one datum. Only a Helmert step carries it to
//! another, since a grid or an offset moves places alone.

use super::selection::Request;
use crate::registry::{self, Datum, Method, OperationStep, Route, routes};

pub(super) fn carries_heights(operation: registry::Operation) -> bool {
    let is_spatial = |step: OperationStep| match step.method {
        Method::Helmert(..) | Method::Offset([0.0, 0.0]) => true,
        // A turn about the axis leaves the ellipsoid where it is.
        Method::Offset([_, 0.0]) => step.source.ellipsoid().is_like(&step.target.ellipsoid()),
        _ => false,
    };
    !operation.has_grid() && operation.steps().all(is_spatial)
}

/// The route's accuracy with that of the way to and from the ellipsoids of its geoids; `None` if
/// there is no such way.
pub(super) fn whole_accuracy(route: &Route, request: &Request) -> Option<f64> {
    let accuracy_of = |ends: [Datum; 2]| {
        let ways = routes(ends, route.bounds, request.epoch, carries_heights);
        let in_the_middle = ways
            .iter()
            .find(|way| way.bounds.holds(route.bounds.centre()));
        in_the_middle.or(ways.first()).map(|way| way.accuracy)
    };
    let changes = changes_of_ellipsoid(route, request).into_iter();
    let sum = route.accuracy + changes.map(accuracy_of).sum::<Option<f64>>()?;
    Some((sum * 1e6).round() / 1e6)
}

/// Ranks routes between height systems by their whole accuracy, and drops those that have none.
pub(super) fn rank_with_changes_of_ellipsoid(found: &mut Vec<Route>, request: &Request) {
    if !request.is_vertical() {
        return;
    }
    let (mut reached, mut unreached) = (Vec::new(), Vec::new());
    for mut route in found.drain(..) {
        let are_like = |[from, to]: &[Datum; 2]| from.ellipsoid().is_like(&to.ellipsoid());
        let accuracy = whole_accuracy(&route, request);
        route.accuracy = accuracy.unwrap_or(f64::INFINITY);
        if accuracy.is_some() {
            reached.push(route);
        } else if changes_of_ellipsoid(&route, request).iter().all(are_like) {
            unreached.push(route);
        }
    }
    // Between like ellipsoids, a geoid with a warning is better than none.
    *found = if reached.is_empty() {
        unreached
    } else {
        reached
    };
    found.sort_by_key(|route| (route.legs.len(), route.accuracy.to_bits()));
}

/// The pairs of datums between which a height has to be carried along the route.
fn changes_of_ellipsoid(route: &Route, request: &Request) -> Vec<[Datum; 2]> {
    let ([source, target], mut changes) = (request.geodetic_datums, Vec::new());
    let first = route.steps().next();
    let mut below = first.and_then(|step| (step.source == Datum::ELLIPSOID).then_some(source));
    for step in route.steps() {
        if let Method::Geoid(datum, _) = step.method {
            changes.extend(below.map(|below| [below, datum]));
            below = Some(datum).filter(|_| step.is_reversed);
        }
    }
    changes.extend(below.map(|below| [below, target]));
    changes.retain(|[from, to]| from != to);
    changes
}
