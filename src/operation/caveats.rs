//! What the user should know of an operation once a point has taken it.

use super::candidate::{Candidate, UNKNOWN_ACCURACY};
use super::selection::Selection;

impl Selection {
    pub(super) fn caveat(&self, index: usize) -> Option<String> {
        let Candidate {
            route, own_grid, ..
        } = &self.candidates[index];
        let taken = || self.candidates[index].described();
        let better_grid =
            self.candidates[..index]
                .iter()
                .find(|Candidate { route: other, .. }| {
                    other.has_grid
                        && other.accuracy <= route.accuracy
                        && other.bounds.intersection(route.bounds).is_some()
                        && other
                            .territory()
                            .regions()
                            .meets(route.territory().regions())
                });
        let [source, target] = self.request.ends;
        let is_detour = route.legs.len() > 1
            && !route.has_grid
            && source
                .links_to(target)
                .any(|it| it.is_automatic() && it.plane_systems().is_none());
        let of_place = if let Some(better) = better_grid {
            Some(format!(
                "points outside the grid of {} take {}",
                better.described(),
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
        };
        let both = of_place.into_iter().chain(self.caveat_of_time(index));
        both.reduce(|first, second| format!("{first}; {second}"))
    }
}
