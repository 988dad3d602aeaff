//! The warning of better operations whose grids are not installed.

use super::candidate::{described, described_as_unused};
use super::installed_grids::InstalledGrids;
use super::selection::Selection;
use crate::registry::Route;

impl Selection {
    pub(super) fn absent_grids(&self, installed: &InstalledGrids) -> Option<String> {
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
                let throughout = self
                    .candidates
                    .iter()
                    .find(|it| it.route.bounds.contains(part));
                let now = throughout
                    .or_else(|| self.usual_in(part))
                    .map(|candidate| &candidate.route);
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
            let better = described_as_unused(route, installed);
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
}
