//! Inverses by iteration, and the check that keeps every inverse inside its map's outline.

use std::f64::consts::{FRAC_PI_2, PI};

use super::frame::MAX_LONGITUDE;
use super::{Frame, Mapped, Projection};
use crate::error::PointError;

/// How far beyond the outline a point still counts as on it: 13 mm on the earth, which lets
/// coordinates through that were rounded to centimetres.
pub(super) const OUTLINE_TOLERANCE: f64 = 2e-9;

/// A forward formula, from longitude and latitude.
pub(super) type Formula<'a> = &'a dyn Fn(f64, f64) -> Mapped;

type Point = (f64, f64);

/// Takes an argument that rounding has carried past ±1.
pub(super) fn arcsine(sine: f64) -> f64 {
    sine.clamp(-1.0, 1.0).asin()
}

/// sin x / x
pub(super) fn sinc(angle: f64) -> f64 {
    if angle == 0.0 {
        1.0
    } else {
        angle.sin() / angle
    }
}

/// Where a rising function crosses zero between `low` and `high`, or the nearer end if it does not.
///
/// `function` gives the value and the slope. This is Newton's method, which bisects whenever a
/// step would leave the bracket or gain too little, so the slope may be rough, zero or infinite.
pub(super) fn rising_root(
    function: &dyn Fn(f64) -> (f64, f64),
    [mut low, mut high]: [f64; 2],
    guess: f64,
) -> f64 {
    const MAX_STEPS: usize = 120;
    let mut place = guess.max(low).min(high);
    let mut last_steps = [f64::INFINITY; 2];
    for _ in 0..MAX_STEPS {
        let (value, slope) = function(place);
        if value == 0.0 {
            break;
        } else if value > 0.0 {
            high = place;
        } else {
            low = place;
        }
        let newton = place - value / slope;
        let is_useful = slope.is_finite()
            && (low..=high).contains(&newton)
            && (newton - place).abs() <= 0.5 * last_steps[0];
        // Steps that are this short and no longer shrink are the function's rounding.
        if !is_useful && last_steps[1].max((value / slope).abs()) < 1e-14 * place.abs() {
            break;
        }
        let next = if is_useful {
            newton
        } else {
            0.5 * (low + high)
        };
        last_steps = [last_steps[1], (next - place).abs()];
        place = next;
        if last_steps[1] <= 4.0 * f64::EPSILON * place.abs() {
            break;
        }
    }
    place
}

/// [`rising_root`] for a function whose slope is not at hand: secants stand in for it.
pub(super) fn rising_root_by_secants(
    function: &dyn Fn(f64) -> f64,
    bracket: [f64; 2],
    guess: f64,
) -> f64 {
    let last = std::cell::Cell::new((f64::NAN, f64::NAN));
    let with_slope = |place: f64| {
        let value = function(place);
        let (last_place, last_value) = last.replace((place, value));
        (value, (value - last_value) / (place - last_place))
    };
    rising_root(&with_slope, bracket, guess)
}

/// The part of the globe that a map shows: all of it once, or more with `+over`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outline {
    max_longitude: f64,
}

impl Outline {
    /// The outline without `+over`.
    pub(super) const GLOBE: Self = Self { max_longitude: PI };

    pub(super) fn of(frame: &Frame) -> Self {
        let max_longitude = if frame.overrange {
            MAX_LONGITUDE + frame.central_meridian.abs()
        } else {
            PI
        };
        Self { max_longitude }
    }

    /// For a map that ends, or folds over, this far from its central meridian.
    pub(super) fn within(self, max_longitude: f64) -> Self {
        let max_longitude = self.max_longitude.min(max_longitude);
        Self { max_longitude }
    }

    pub(super) fn contains(self, (longitude, latitude): Point) -> bool {
        longitude.abs() <= self.max_longitude && latitude.abs() <= FRAC_PI_2
    }

    /// [`Self::confirm`] with the forward formula of `projection`.
    pub(super) fn confirm_for(
        self,
        projection: &dyn Projection,
        target: Point,
        answer: Point,
    ) -> Mapped {
        let forward = |longitude, latitude| projection.forward(longitude, latitude);
        self.confirm(&forward, target, answer)
    }

    /// The `answer` of a closed-form inverse, if `forward` maps it to `target` again.
    ///
    /// An answer beyond the outline is first moved onto it. So the formula may clamp the arguments
    /// of its roots and arcsines, and may give 0/0 for the longitude of a pole.
    pub(super) fn confirm(self, forward: Formula, target: Point, answer: Point) -> Mapped {
        let (longitude, latitude) = self.nearest(answer);
        let answer = (if longitude.is_nan() { 0.0 } else { longitude }, latitude);
        let search = Search {
            outline: self,
            forward,
            target,
        };
        match search.try_place(answer) {
            Some(trial) if search.accepts(&trial) => Ok(answer),
            // Where the outline runs nearly along a parallel, its nearest point lies on another.
            Some(trial) if trial.distance < 1e-3 => {
                search.descend(answer).ok_or(PointError::OutsideMap)
            }
            _ => Err(PointError::OutsideMap),
        }
    }

    /// The place that `forward` maps to `target`. The map must be one-to-one within the outline.
    ///
    /// Any `guess` will do, but a good one saves a search of the whole globe.
    pub(super) fn invert(self, forward: Formula, target: Point, guess: Point) -> Mapped {
        let search = Search {
            outline: self,
            forward,
            target,
        };
        let from_guess = search.descend(self.nearest(guess));
        from_guess
            .or_else(|| search.descend_from_graticule())
            .ok_or(PointError::OutsideMap)
    }

    pub(super) fn nearest(self, (longitude, latitude): Point) -> Point {
        (
            longitude.clamp(-self.max_longitude, self.max_longitude),
            latitude.clamp(-FRAC_PI_2, FRAC_PI_2),
        )
    }
}

/// Newton's method in two dimensions, with differences for derivatives and halved steps.
struct Search<'a> {
    outline: Outline,
    forward: Formula<'a>,
    target: Point,
}

#[derive(Clone, Copy)]
struct Trial {
    place: Point,
    /// From the image of `place` to the target.
    miss: Point,
    distance: f64,
}

impl Search<'_> {
    const MAX_STEPS: usize = 80;
    const MAX_HALVINGS: i32 = 12;
    const MAX_STARTS: usize = 6;
    /// In radians. Further than this a tangent says little.
    const MAX_STRIDE: f64 = 0.7;

    fn try_place(&self, place: Point) -> Option<Trial> {
        let (x, y) = (self.forward)(place.0, place.1).ok()?;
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
            let across = (2 * (index % MERIDIANS) + 1) as f64 / MERIDIANS as f64 - 1.0;
            let place = (
                across * self.outline.max_longitude,
                LATITUDES[index / MERIDIANS],
            );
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

    /// The derivative along a small step in one coordinate, taken backwards at a domain's end.
    fn tangent(&self, trial: &Trial, (east, north): Point) -> Option<Point> {
        [1.0, -1.0].into_iter().find_map(|sign| {
            let (longitude, latitude) = trial.place;
            let place = (longitude + sign * east, latitude + sign * north);
            let beside = self.try_place(self.outline.nearest(place))?;
            let step = (beside.place.0 - longitude) + (beside.place.1 - latitude);
            Some((
                (trial.miss.0 - beside.miss.0) / step,
                (trial.miss.1 - beside.miss.1) / step,
            ))
        })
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
            self.try_place(self.outline.nearest(place))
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

    fn sinusoidal(longitude: f64, latitude: f64) -> Mapped {
        Ok((longitude * latitude.cos(), latitude))
    }

    fn hammer(longitude: f64, latitude: f64) -> Mapped {
        let (sin, cos) = (0.5 * longitude).sin_cos();
        let scale = (2.0 / (1.0 + latitude.cos() * cos)).sqrt();
        Ok((2.0 * scale * latitude.cos() * sin, scale * latitude.sin()))
    }

    #[test]
    fn roots_are_found_where_the_slope_vanishes_or_is_unknown() {
        let cubic = |x: f64| ((x - 1.0).powi(3), 3.0 * (x - 1.0).powi(2));
        assert!((rising_root(&cubic, [-5.0, 5.0], 4.0) - 1.0).abs() < 1e-14);
        let root = rising_root_by_secants(&|x| x.exp() - 2.0, [-30.0, 30.0], 20.0);
        assert!((root - 2.0_f64.ln()).abs() < 1e-15);
        assert!((rising_root(&|x| (x - 9.0, 1.0), [0.0, 2.0], 1.0) - 2.0).abs() < 1e-14);
    }

    #[test]
    fn the_whole_globe_is_inverted_from_a_bad_guess() {
        for forward in [sinusoidal, hammer] {
            for longitude in [-180.0, -179.999, -90.0, 0.0, 33.0, 170.0, 180.0_f64] {
                for latitude in [-90.0, -89.99999, -89.0, -50.0, 0.0, 75.0, 89.999, 90.0_f64] {
                    let place = (longitude.to_radians(), latitude.to_radians());
                    let target = forward(place.0, place.1).unwrap();
                    let found = Outline::GLOBE
                        .invert(&forward, target, (-2.0, 1.0))
                        .unwrap();
                    let error = ((found.0 - place.0) * place.1.cos()).hypot(found.1 - place.1);
                    assert!(error < 1e-12, "{longitude} {latitude}: {error}");
                }
            }
        }
    }

    #[test]
    fn points_beyond_the_outline_fail() {
        for target in [(2.83, 0.0), (0.0, 1.4143), (2.5, 1.0), (1e300, -1e300)] {
            let found = Outline::GLOBE.invert(&hammer, target, (0.0, 0.0));
            assert_eq!(found, Err(PointError::OutsideMap));
        }
    }

    #[test]
    fn a_closed_form_passes_the_antimeridian_only_with_over() {
        let inverse = |outline: Outline, x: f64| outline.confirm(&sinusoidal, (x, 0.0), (x, 0.0));
        assert_eq!(inverse(Outline::GLOBE, PI + 1e-9), Ok((PI, 0.0)));
        assert_eq!(inverse(Outline::GLOBE, 3.2), Err(PointError::OutsideMap));
        let max_longitude = MAX_LONGITUDE;
        assert_eq!(inverse(Outline { max_longitude }, 3.2), Ok((3.2, 0.0)));
    }
}
