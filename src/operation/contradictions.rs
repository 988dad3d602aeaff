//! The warning of an operation that contradicts those beside it.

use super::candidate::Candidate;

/// `contradictions.py` beside it finds them: the code, the metres, and the name.
const TABLE: &str = include_str!("../../data/registry/contradictions.tsv");

impl Candidate {
    pub(super) fn contradiction(&self) -> Option<String> {
        let mut codes = self.route.legs.iter().filter_map(|it| it.operation.code());
        let (code, metres) = codes.find_map(|code| {
            let mut rows = TABLE.lines().filter_map(|line| line.split_once('\t'));
            let (_, rest) = rows.find(|(first, _)| first.parse() == Ok(code))?;
            Some((code, rest.split('\t').next()?))
        })?;
        Some(format!(
            "points take {}, but EPSG:{code} differs by {metres} m or more from the operations \
             beside it, far beyond their stated accuracies: check the results at a known point",
            self.described()
        ))
    }
}
