//! The ways out of a dynamic frame for coordinates of a known epoch: through other such frames to
//! one that is fixed to a plate, and from there as for any map.

use super::route::{short_routes, total_accuracy};
use super::{Bounds, Datum, Leg, Operation, Route};

const ETRS89: u32 = 6258;
/// The realisation that stands for plain ETRS89. The later ones lie some centimetres beside it.
const ETRF2000: u32 = 1186;

/// The preferred first. One of the `ends` is dynamic.
pub(super) fn routes_at_epoch(
    ends: [Datum; 2],
    region: Bounds,
    year: f64,
    allowed: &impl Fn(Operation) -> bool,
) -> Vec<Route> {
    // Both directions search from the same end, so that one undoes the other.
    let [start, goal] = {
        let mut sorted = ends;
        sorted.sort_by_key(|end| (!end.is_dynamic(), end.code()));
        sorted
    };
    let reaches = |bounds: Bounds| bounds.intersection(region).is_some();
    let serves = |it: Operation| !it.has_grid() && reaches(it.area().bounds()) && allowed(it);
    let mut groups = Vec::new();
    for (exit, head) in reachable(start, serves) {
        let tails = if exit == goal {
            vec![Vec::new()]
        } else if !exit.is_dynamic() && goal.is_plate_fixed() {
            tails([exit, goal], region, allowed)
        } else {
            continue;
        };
        let joined = |tail: &Vec<Leg>| {
            let mut legs = [&head[..], tail].concat();
            if start != ends[0] {
                legs.reverse();
                legs.iter_mut().for_each(|leg| leg.is_reversed ^= true);
            }
            Route::of(&legs).filter(|route| reaches(route.bounds))
        };
        let group: Vec<_> = tails.iter().filter_map(joined).collect();
        if let Some(best) = group.first() {
            let ignores_plate = !best.follows_plate(year);
            let rank = (exit != goal, ignores_plate, best.accuracy.to_bits());
            groups.push((rank, group));
        }
    }
    groups.sort_by_key(|(rank, _)| *rank);
    groups.into_iter().flat_map(|(_, group)| group).collect()
}

/// The dynamic frames, the datums next to them, and the ensembles of both, each with the way of
/// the fewest operations from `start`. Of equals it is the most accurate, then the widest.
fn reachable(start: Datum, serves: impl Fn(Operation) -> bool) -> Vec<(Datum, Vec<Leg>)> {
    let mut found = vec![(start, Vec::<Leg>::new())];
    let mut done = 0;
    while done < found.len() {
        let mut next = Vec::new();
        for (index, (here, legs)) in found.iter().enumerate().skip(done) {
            // An ensemble leads nowhere, and has up to a thousand links.
            if *here == Datum::wgs84() || here.code() == ETRS89 {
                continue;
            }
            for (there, operation) in here.links() {
                let leads_on = here.is_dynamic() || operation.code().is_none();
                let is_new = || !there.is_vertical() && found.iter().all(|it| it.0 != there);
                if leads_on && is_new() && serves(operation) {
                    let way = legs.iter().map(|leg| leg.operation).chain([operation]);
                    let rank = (
                        total_accuracy(way).to_bits(),
                        here.code() != ETRF2000,
                        operation.is_superseded(),
                        !operation.area().bounds().size().to_bits(),
                    );
                    next.push((rank, index, there, Leg::leaving(*here, operation)));
                }
            }
        }
        done = found.len();
        next.sort_by_key(|(rank, ..)| *rank);
        for (_, index, there, leg) in next {
            if found[done..].iter().all(|it| it.0 != there) {
                found.push((there, [&found[index].1[..], &[leg]].concat()));
            }
        }
    }
    found
}

/// The rest of the way, which stays on the plate.
fn tails(ends: [Datum; 2], region: Bounds, allowed: &impl Fn(Operation) -> bool) -> Vec<Vec<Leg>> {
    // Europe's operations to plain WGS 84 mostly mean ETRS89. Elsewhere that detour would take
    // frames for the same that lie metres apart.
    let may_pass_wgs84 = ends[0].code() == ETRS89 || ends[0] == Datum::wgs84();
    let may_pass = |it: Datum| it.is_plate_fixed() || may_pass_wgs84 && !it.is_dynamic();
    let stays = |it: Operation| {
        it.code().is_some() && may_pass(it.source()) && may_pass(it.target()) && allowed(it)
    };
    let mut routes = short_routes(ends, region, None, stays);
    // A datum that equals WGS 84 also beyond Europe, as Iceland's does, is no kind of ETRS89.
    routes.retain(|route| match route.legs[..] {
        [_, Leg { operation, .. }] if ends[0].code() == ETRS89 && operation.is_null() => {
            route.bounds.contains(operation.area().bounds())
        }
        _ => true,
    });
    routes.into_iter().map(|route| route.legs).collect()
}
