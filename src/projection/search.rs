//! The last resort of an inverse, for the few points on a map's outline and at its poles.
//!
//! This is Newton's method in two dimensions, with differences for derivatives and halved steps.
//! It is scalar, because each point takes its own way through many rare cases.

use std::f64::consts::{FRAC_PI_2, PI};

/// How far beyond the outline a point still counts as on it: 13 mm on the earth, which lets
/// coordinates through that were rounded to centimetres.
pub(super) const OUTLINE_TOLERANCE: f64 = 2e-9;

pub(super) const NOWHERE: Point = (f64::NAN, f64::NAN);

type Point = (f64, f64);

pub(super) struct Search<'a> {
    pub(super) max_longitude: f64,
    /// NaN where the map has no point.
    pub(super) forward: &'a dyn Fn(f64, f64) -> Point,
    pub(super) target: Point,
}

#[derive(Clone, Copy)]
struct Trial {
    place: Point,
    /// From the image of `place` to the target.
    miss: Point,
    distance: f64,
}

impl Search<'_> {
    /// A closed form that misses by more is given up.
    pub(super) const NEAR: f64 = 1e-3;
    const MAX_STEPS: usize = 80;
    const MAX_HALVINGS: i32 = 12;
    const MAX_STARTS: usize = 6;
    /// In radians. Further than this a tangent says little.
    const MAX_STRIDE: f64 = 0.7;

    /// The `answer` of a closed-form inverse, moved onto the outline, if that is near the target.
    pub(super) fn confirm(&self, answer: Point) -> Point {
        // A formula may divide by 0 for the longitude of a pole.
        let (longitude, latitude) = self.nearest(answer);
        let is_pole = |trial: Trial| latitude.abs() == FRAC_PI_2 && self.accepts(&trial);
        let is_arbitrary = longitude.is_nan()
            || longitude.abs() > PI && self.try_place((0.0, latitude)).is_some_and(is_pole);
        let answer = (if is_arbitrary { 0.0 } else { longitude }, latitude);
        match self.try_place(answer) {
            Some(trial) if self.accepts(&trial) => answer,
            // Where the outline runs nearly along a parallel, its nearest point lies on another.
            Some(trial) if trial.distance < Self::NEAR => self.descend(answer).unwrap_or(NOWHERE),
            _ => NOWHERE,
        }
    }

    /// The place of the target. Any `guess` will do, but a good one saves a search of the globe.
    pub(super) fn find(&self, guess: Point) -> Point {
        self.descend(self.nearest(guess))
            .or_else(|| self.descend_from_graticule())
            .unwrap_or(NOWHERE)
    }

    fn nearest(&self, (longitude, latitude): Point) -> Point {
        (
            longitude.clamp(-self.max_longitude, self.max_longitude),
            latitude.clamp(-FRAC_PI_2, FRAC_PI_2),
        )
    }

    fn try_place(&self, place: Point) -> Option<Trial> {
        let (x, y) = (self.forward)(place.0, place.1);
        let miss = (self.target.0 - x, self.target.1 - y);
        let distance = dot(miss, miss).sqrt();
        distance.is_finite().then_some(Trial {
            place,
            miss,
            distance,
        })
    }

    /// What rounding is proportional to.
    fn magnitude(&self) -> f64 {
        self.target.0.abs().max(self.target.1.abs()).max(1.0)
    }

    fn accepts(&self, trial: &Trial) -> bool {
        trial.distance <= OUTLINE_TOLERANCE * self.magnitude()
    }

    fn descend(&self, start: Point) -> Option<Point> {
        let mut trial = self.try_place(start)?;
        for _ in 0..Self::MAX_STEPS {
            if trial.distance <= 2.0 * f64::EPSILON * self.magnitude() {
                break;
            }
            match self.improve(&trial) {
                Some(better) => trial = better,
                None => break,
            }
        }
        self.accepts(&trial).then_some(trial.place)
    }

    /// Starts from those nodes of a coarse graticule whose images lie nearest to the target.
    fn descend_from_graticule(&self) -> Option<Point> {
        const LATITUDES: [f64; 10] = [-1.55, -1.35, -1.0, -0.6, -0.2, 0.2, 0.6, 1.0, 1.35, 1.55];
        const MERIDIANS: usize = 12;
        let mut nodes = [(f64::INFINITY, (0.0, 0.0)); LATITUDES.len() * MERIDIANS];
        for (index, node) in nodes.iter_mut().enumerate() {
            let across =
                ((2 * (index % MERIDIANS) + 1) as f64 - MERIDIANS as f64) / MERIDIANS as f64;
            let place = (across * self.max_longitude, LATITUDES[index / MERIDIANS]);
            if let Some(trial) = self.try_place(place) {
                *node = (trial.distance, place);
            }
        }
        (0..Self::MAX_STARTS).find_map(|_| {
            let nearest = nodes.iter_mut().min_by(|a, b| a.0.total_cmp(&b.0))?;
            nearest.0 = f64::INFINITY;
            self.descend(nearest.1)
        })
    }

    fn improve(&self, trial: &Trial) -> Option<Trial> {
        let (longitude, latitude) = trial.place;
        // Towards a pole the parallels shrink, and the meridians' scale may have no bound.
        let from_pole = FRAC_PI_2 - latitude.abs();
        let east_step = (1e-7 / from_pole.sqrt()).min(1e-2).copysign(-longitude);
        let north_step = (1e-2 * from_pole).clamp(1e-14, 1e-7).copysign(-latitude);
        let east = self.tangent(trial, (east_step, 0.0))?;
        let north = self.tangent(trial, (0.0, north_step))?;

        let area = cross(east, north);
        let newton = (
            cross(trial.miss, north) / area,
            cross(east, trial.miss) / area,
        );
        self.advance(trial, newton)
            .filter(|better| better.distance < 0.99 * trial.distance)
            .or_else(|| {
                // On the outline and at a pole, only one of the two coordinates is free.
                let along_meridian = (0.0, dot(trial.miss, north) / dot(north, north));
                let along_parallel = (dot(trial.miss, east) / dot(east, east), 0.0);
                [newton, along_meridian, along_parallel]
                    .into_iter()
                    .filter_map(|step| self.advance(trial, step))
                    .min_by(|a, b| a.distance.total_cmp(&b.distance))
                    .filter(|better| better.distance < 0.9999 * trial.distance)
            })
    }

    /// The derivative along a small step in one coordinate. It is taken backwards at a domain's
    /// end, and where the map has a jump.
    fn tangent(&self, trial: &Trial, (east, north): Point) -> Option<Point> {
        const JUMP_RATIO: f64 = 2.0;
        let [ahead, behind] = [1.0, -1.0].map(|sign| {
            let (longitude, latitude) = trial.place;
            let place = (longitude + sign * east, latitude + sign * north);
            let beside = self.try_place(self.nearest(place))?;
            let step = (beside.place.0 - longitude) + (beside.place.1 - latitude);
            Some((
                (trial.miss.0 - beside.miss.0) / step,
                (trial.miss.1 - beside.miss.1) / step,
            ))
        });
        match (ahead, behind) {
            (Some(a), Some(b)) if dot(a, a) > JUMP_RATIO * dot(b, b) => behind,
            _ => ahead.or(behind),
        }
    }

    /// Takes as much of `step` as brings the image nearer to the target.
    fn advance(&self, trial: &Trial, step: Point) -> Option<Trial> {
        let length = step.0.abs() + step.1.abs();
        if !length.is_finite() {
            return None;
        }
        let (longitude, latitude) = trial.place;
        // A step that lands on a pole would lose the longitude.
        let max_latitude = FRAC_PI_2 - (FRAC_PI_2 - latitude.abs()) / 16.0;
        // Once rounding is all that is left, shorter steps gain nothing.
        let at_rounding = trial.distance < 1e-14;
        let halvings = if at_rounding { 0 } else { Self::MAX_HALVINGS };
        (0..=halvings).find_map(|halving| {
            let part = (Self::MAX_STRIDE / length).min(1.0) * 0.5_f64.powi(halving);
            let place = (
                longitude + part * step.0,
                (latitude + part * step.1).clamp(-max_latitude, max_latitude),
            );
            self.try_place(self.nearest(place))
                .filter(|next| next.distance < trial.distance)
        })
    }
}

fn dot(a: Point, b: Point) -> f64 {
    a.0 * b.0 + a.1 * b.1
}

fn cross(a: Point, b: Point) -> f64 {
    a.0 * b.1 - a.1 * b.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sinusoidal(longitude: f64, latitude: f64) -> Point {
        (longitude * latitude.cos(), latitude)
    }

    fn hammer(longitude: f64, latitude: f64) -> Point {
        let (sin, cos) = (0.5 * longitude).sin_cos();
        let scale = (2.0 / (1.0 + latitude.cos() * cos)).sqrt();
        (2.0 * scale * latitude.cos() * sin, scale * latitude.sin())
    }

    fn on_globe(forward: &dyn Fn(f64, f64) -> Point, target: Point) -> Search<'_> {
        Search {
            max_longitude: PI,
            forward,
            target,
        }
    }

    #[test]
    fn the_whole_globe_is_inverted_from_a_bad_guess() {
        for forward in [sinusoidal, hammer] {
            for longitude in [-180.0, -179.999, -90.0, 0.0, 33.0, 170.0, 180.0_f64] {
                for latitude in [-90.0, -89.99999, -89.0, -50.0, 0.0, 75.0, 89.999, 90.0_f64] {
                    let place = (longitude.to_radians(), latitude.to_radians());
                    let found = on_globe(&forward, forward(place.0, place.1)).find((-2.0, 1.0));
                    let error = ((found.0 - place.0) * place.1.cos()).hypot(found.1 - place.1);
                    assert!(error < 1e-12, "{longitude} {latitude}: {error}");
                }
            }
        }
    }

    #[test]
    fn points_beyond_the_outline_fail() {
        for target in [(2.83, 0.0), (0.0, 1.4143), (2.5, 1.0), (1e300, -1e300)] {
            assert!(on_globe(&hammer, target).find((0.0, 0.0)).0.is_nan());
        }
    }

    #[test]
    fn a_closed_form_is_moved_onto_the_outline_from_near_it_alone() {
        let inverse = |x: f64| on_globe(&sinusoidal, (x, 0.0)).confirm((x, 0.0));
        assert_eq!(inverse(PI + 1e-9), (PI, 0.0));
        assert!(inverse(3.2).0.is_nan());
    }
}
