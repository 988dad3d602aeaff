//! Operations that contradict those beside them.

use super::candidate::Candidate;
use crate::registry::Route;

/// `contradictions.py` beside it finds them: the code, the metres, and the name.
const TABLE: &str = include_str!("../../data/registry/contradictions.tsv");

/// The code of each, and by how many metres it differs.
fn rows() -> impl Iterator<Item = (u32, &'static str)> {
    TABLE.lines().filter_map(|line| {
        let mut fields = line.split('\t');
        Some((fields.next()?.parse().ok()?, fields.next()?))
    })
}

fn uses(route: &Route, code: u32) -> bool {
    (route.legs.iter()).any(|leg| leg.operation.code() == Some(code))
}

/// What EPSG states for a pair keeps its rank. A chain is our own doing, so any other comes first.
pub(super) fn put_doubtful_chains_last(routes: &mut [Route]) {
    if routes.iter().any(|route| route.legs.len() > 1) {
        let codes: Vec<_> = rows().map(|(code, _)| code).collect();
        let is_doubtful = |route: &Route| codes.iter().any(|&code| uses(route, code));
        routes.sort_by_cached_key(|route| route.legs.len() > 1 && is_doubtful(route));
    }
}

impl Candidate {
    pub(super) fn contradiction(&self) -> Option<String> {
        let (code, metres) = rows().find(|&(code, _)| uses(&self.route, code))?;
        Some(format!(
            "points take {}, but EPSG:{code} differs by {metres} m or more from the operations \
             beside it, far beyond their stated accuracies: check the results at a known point",
            self.described()
        ))
    }
}
