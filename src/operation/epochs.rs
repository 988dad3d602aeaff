//! What the user should know of an epoch that is missing, unused, or not an operation's own.

use super::selection::Selection;
use crate::registry::Datum;

const OPTION: &str = "--epoch, or the option `epoch`";

/// What holds before any point is seen. `shift` is `None` on one datum.
pub(super) fn epoch_warning(shift: Option<&Selection>, epoch: Option<f64>) -> Option<String> {
    let Some(year) = epoch else {
        return Some(format!(
            "{}: without the year of the coordinates ({OPTION}), results may be a metre or more off",
            shift?.drift()?
        ));
    };
    let reason = match shift {
        Some(shift) if shift.uses_epoch(year) => return None,
        Some(shift) => {
            let pair = shift.request.pair();
            let ends = shift.request.ends;
            let more = if let Some(drift) = shift.drift() {
                format!("; {drift}, so results may be a metre or more off")
            } else if ends.contains(&Datum::wgs84()) && !ends.iter().any(|it| it.is_dynamic()) {
                "; for GNSS results name their frame in place of plain WGS 84, such as EPSG:9989 \
                 (ITRF2020) or EPSG:10605 (G2296)"
                    .into()
            } else {
                String::new()
            };
            format!("no operation in use between {pair} depends on it{more}")
        }
        None => "no operation of EPSG shifts the datum here, and points are not moved from one \
                 epoch to another"
            .into(),
    };
    Some(format!("the epoch {year} is not used: {reason}"))
}

impl Selection {
    fn uses_epoch(&self, year: f64) -> bool {
        self.candidates.iter().any(|it| it.route.uses_epoch(year))
    }

    /// Says so if the two datums drift apart.
    fn drift(&self) -> Option<String> {
        let ends = self.request.ends;
        let frame = ends.iter().find(|it| it.is_dynamic())?.short_name();
        let plate = ends.iter().find(|it| it.is_plate_fixed())?.short_name();
        Some(format!(
            "{frame} is a dynamic frame, and {plate} moves through it by centimetres a year"
        ))
    }

    /// What holds once a point has taken this candidate.
    pub(super) fn caveat_of_time(&self, index: usize) -> Option<String> {
        let candidate = &self.candidates[index];
        let (route, epoch) = (&candidate.route, self.request.epoch);
        let unfit = (route.legs.iter().map(|leg| leg.operation))
            .filter(|it| !epoch.is_some_and(|year| it.uses_epoch(year)))
            .find_map(|it| Some((it, it.epoch()?)));
        if let Some((operation, own)) = unfit {
            let name = operation.name();
            return Some(match operation.has_rates() {
                true => format!(
                    "{name} depends on time and is applied at its reference epoch {own}: give the \
                     year of the coordinates ({OPTION})"
                ),
                false => format!(
                    "{name} holds only at the epoch {own}: coordinates of another epoch may be off \
                     by centimetres for each year between"
                ),
            });
        }
        // If no candidate uses the epoch, that has been told already.
        let year = epoch.filter(|&year| self.uses_epoch(year))?;
        let taken = || candidate.described();
        match self.drift() {
            Some(drift) => (!route.follows_plate(year)).then(|| {
                format!(
                    "{drift}, but points take {}, which leaves that out whatever the epoch",
                    taken()
                )
            }),
            None => (!route.uses_epoch(year)).then(|| {
                format!(
                    "the epoch {year} is not used by points that take {}",
                    taken()
                )
            }),
        }
    }
}
