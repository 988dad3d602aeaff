//! World maps with curved parallels, and the globular maps from which some of them grew.

mod aitoff;
mod circular;
mod compromise;
mod globular;
mod hammer;
mod lagrange;

use super::numerical::Outline;
use super::registry::Entry;
use super::{Built, Frame, Mapped, Projection};
use crate::error::PointError;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"aitoff", c"Aitoff\n\tMisc, Sph", aitoff::build),
    Entry::new(c"apian", c"Apian Globular I\n\tMisc, Sph", globular::apian),
    Entry::new(c"august", c"August Epicycloidal\n\tMisc, Sph", lagrange::august),
    Entry::new(c"bacon", c"Bacon Globular\n\tMisc, Sph", globular::bacon),
    Entry::new(c"hammer", c"Hammer & Eckert-Greifendorff\n\tMisc, Sph\n\tW= M=", hammer::build),
    Entry::new(c"lagrng", c"Lagrange\n\tMisc, Sph\n\tW= lat_1=", lagrange::build),
    Entry::new(c"larr", c"Larrivee\n\tMisc, Sph", compromise::larrivee),
    Entry::new(c"lask", c"Laskowski\n\tMisc, Sph", compromise::laskowski),
    Entry::new(c"nicol", c"Nicolosi Globular\n\tMisc, Sph", circular::nicolosi),
    Entry::new(c"ortel", c"Ortelius Oval\n\tMisc, Sph", globular::ortelius),
    Entry::new(c"vandg", c"van der Grinten (I)\n\tMisc, Sph", circular::van_der_grinten),
    Entry::new(c"vandg2", c"van der Grinten II\n\tMisc, Sph", circular::van_der_grinten_2),
    Entry::new(c"vandg3", c"van der Grinten III\n\tMisc, Sph", circular::van_der_grinten_3),
    Entry::new(c"vandg4", c"van der Grinten IV\n\tMisc, Sph", circular::van_der_grinten_4),
    Entry::new(c"wag7", c"Wagner VII\n\tMisc, Sph", hammer::wagner_7),
    Entry::new(c"wintri", c"Winkel Tripel\n\tMisc, Sph\n\tlat_1=", aitoff::winkel_tripel),
];

type Formula = Box<dyn Fn(f64, f64) -> (f64, f64) + Send + Sync>;

/// How a map is inverted.
enum Inverse {
    /// By a formula, which may give anything for a point beyond the outline.
    Closed(Formula),
    /// By iteration, from the guess that the formula gives. NaN marks a point of several places.
    Iterated(Formula),
    /// Not at all, because the map overlaps itself.
    Ambiguous,
}

/// A map of the sphere. Where it has no point, its formula gives NaN.
struct WorldMap {
    forward: Formula,
    inverse: Inverse,
    outline: Outline,
}

/// The last line of a constructor.
fn world_map(
    frame: &mut Frame,
    forward: impl Fn(f64, f64) -> (f64, f64) + Send + Sync + 'static,
    inverse: Inverse,
) -> Built {
    frame.use_sphere();
    Ok(Box::new(WorldMap {
        forward: Box::new(forward),
        inverse,
        outline: Outline::of(frame),
    }))
}

impl Projection for WorldMap {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        Ok((self.forward)(longitude, latitude))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let forward = |longitude, latitude| self.forward(longitude, latitude);
        match &self.inverse {
            Inverse::Closed(answer) => self.outline.confirm(&forward, (x, y), answer(x, y)),
            Inverse::Iterated(guess) => match guess(x, y) {
                (longitude, _) if longitude.is_nan() => Err(PointError::NoConvergence),
                guess => self.outline.invert(&forward, (x, y), guess),
            },
            Inverse::Ambiguous => Err(PointError::NoConvergence),
        }
    }

    fn has_inverse(&self) -> bool {
        !matches!(self.inverse, Inverse::Ambiguous)
    }
}
