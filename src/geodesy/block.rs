//! A block of points that stays in the first-level cache while each step runs over it.

use crate::error::PointError;
use crate::math::{Breadth, Kernel, Lanes, MAX_WIDTH, Mask, PointKernel, Runner};

/// Easting and northing, or longitude and latitude.
pub(crate) type Mapped = Result<(f64, f64), PointError>;

/// A formula that maps points to points, written once for all kinds of lanes.
pub(crate) trait LaneMap {
    /// Whether `map` reads or changes the third coordinate.
    const USES_HEIGHT: bool = false;
    const BREADTH: Breadth = Breadth::Wide;

    /// A point fails by getting a first or second coordinate that is not finite.
    fn map<L: Lanes>(&self, point: [L; 3]) -> [L; 3];

    /// Why `map` fails for this point.
    fn diagnose(&self, point: [f64; 3]) -> PointError;

    /// `map` for one point, with the bits that it would get in a batch.
    #[inline(always)]
    fn map_point(&self, runner: Runner, x: f64, y: f64, z: &mut f64) -> (f64, f64)
    where
        Self: Sized,
    {
        runner.run_on_point(Alone(self, z), x, y)
    }
}

struct Alone<'a, F>(&'a F, &'a mut f64);

impl<F: LaneMap> PointKernel for Alone<'_, F> {
    #[inline(always)]
    fn run<L: Lanes>(self, x: L, y: L) -> (L, L) {
        let Self(formula, height) = self;
        let [x, y, z] = formula.map([x, y, L::from(*height)]);
        if F::USES_HEIGHT {
            *height = z.first();
        }
        (x, y)
    }
}

/// What a formula is applied to: a block, or one point.
pub(crate) trait Subject {
    fn apply(&mut self, formula: &impl LaneMap);
}

impl Subject for Block<'_> {
    #[inline]
    fn apply(&mut self, formula: &impl LaneMap) {
        Block::apply(self, formula);
    }
}

/// A point outside a block. If it fails, its place is not finite, and the reason is not kept.
pub(crate) struct LonePoint<'a> {
    pub(crate) place: (f64, f64),
    pub(crate) height: &'a mut f64,
    pub(crate) runner: Runner,
}

impl Subject for LonePoint<'_> {
    #[inline(always)]
    fn apply(&mut self, formula: &impl LaneMap) {
        self.place = formula.map_point(self.runner, self.place.0, self.place.1, self.height);
    }
}

/// Coordinates and failures of some points, all four slices of one length.
///
/// The first failure of a point is kept, and its coordinates mean nothing from then on.
pub(crate) struct Block<'a> {
    pub(crate) axes: [&'a mut [f64]; 3],
    pub(crate) failures: &'a mut [Option<PointError>],
    pub(crate) any_failure: bool,
    pub(crate) runner: Runner,
}

impl Block<'_> {
    /// Runs `work` on a block of one point.
    #[inline(always)]
    pub(crate) fn with_point(
        point: [f64; 3],
        work: impl FnOnce(&mut Block),
    ) -> Result<[f64; 3], PointError> {
        let (point, failure) = Self::outcome(point, work);
        failure.map_or(Ok(point), Err)
    }

    /// The same, with the coordinates that a failed point is left with.
    #[inline(always)]
    pub(crate) fn outcome(
        point: [f64; 3],
        work: impl FnOnce(&mut Block),
    ) -> ([f64; 3], Option<PointError>) {
        // Side by side, two coordinates would be loaded at once, and that waits for both stores to
        // reach the cache.
        let mut storage = [[0.0; 2]; 3];
        (storage[0][0], storage[1][0], storage[2][0]) = (point[0], point[1], point[2]);
        let mut failures = [None];
        let [x, y, z] = &mut storage;
        work(&mut Block {
            axes: [&mut x[..1], &mut y[..1], &mut z[..1]],
            failures: &mut failures,
            any_failure: false,
            runner: Runner::current(),
        });
        ([x[0], y[0], z[0]], failures[0])
    }

    /// Applies a formula on lanes: the widest of which the block is a whole number.
    #[inline]
    pub(crate) fn apply(&mut self, formula: &impl LaneMap) {
        let (runner, count) = (self.runner, self.failures.len());
        let block = &mut *self;
        if runner
            .run_on_vectors(count, Sweep { block, formula })
            .is_ok()
        {
            return;
        }
        for index in 0..count {
            let [x, y, mut z] = self.point(index);
            let (x, y) = formula.map_point(runner, x, y, &mut z);
            if !(x.abs() + y.abs()).is_finite() {
                self.diagnose(index, &[f64::NAN], &|point| formula.diagnose(point));
            }
            let [xs, ys, zs] = &mut self.axes;
            (xs[index], ys[index], zs[index]) = (x, y, z);
        }
    }

    /// Applies a formula point by point.
    pub(crate) fn apply_each(
        &mut self,
        formula: &dyn Fn([f64; 3]) -> Result<[f64; 3], PointError>,
    ) {
        for index in 0..self.failures.len() {
            if self.failures[index].is_some() {
                continue;
            }
            match formula(self.point(index)) {
                Ok(point) if point[0].is_finite() && point[1].is_finite() => {
                    self.set_point(index, point);
                }
                Ok(_) => self.fail(index, PointError::OutsideDomain),
                Err(error) => self.fail(index, error),
            }
        }
    }

    /// Runs `first`, then `second` on the points that it fails, then `last` on those that still
    /// fail. Where `last` gives `None`, the first failure stands; with an error of its own, the
    /// point has the coordinates of the second try.
    pub(crate) fn in_three_tries(
        &mut self,
        first: &dyn Fn(&mut Block),
        second: &dyn Fn(&mut Block),
        last: &dyn Fn((f64, f64)) -> Option<Mapped>,
    ) {
        for start in (0..self.failures.len()).step_by(MAX_WIDTH) {
            let range = start..self.failures.len().min(start + MAX_WIDTH);
            let count = range.len();
            let (mut given, mut failed_before) = ([[0.0; MAX_WIDTH]; 3], [None; MAX_WIDTH]);
            for (copy, axis) in given.iter_mut().zip(&self.axes) {
                copy[..count].copy_from_slice(&axis[range.clone()]);
            }
            failed_before[..count].copy_from_slice(&self.failures[range.clone()]);

            let mut part = Block {
                axes: self.axes.each_mut().map(|axis| &mut axis[range.clone()]),
                failures: &mut self.failures[range],
                any_failure: false,
                runner: self.runner,
            };
            first(&mut part);
            if !part.any_failure {
                continue;
            }
            let (mut axes, mut failures) = (given, failed_before);
            let mut again = Block {
                axes: axes.each_mut().map(|axis| &mut axis[..count]),
                failures: &mut failures[..count],
                any_failure: false,
                runner: self.runner,
            };
            second(&mut again);
            for index in 0..count {
                if part.failures[index].is_none() || failed_before[index].is_some() {
                    continue;
                }
                let [x, y, z] = given.each_ref().map(|axis| axis[index]);
                match again.failures[index].map(|_| last((x, y))) {
                    None => part.set_point(index, again.point(index)),
                    Some(Some(Ok((x, y)))) => part.set_point(index, [x, y, z]),
                    Some(Some(Err(error))) => {
                        part.set_point(index, again.point(index));
                        part.fail(index, error);
                    }
                    Some(None) => {}
                }
            }
            self.any_failure |= part.failures.iter().any(Option::is_some);
        }
    }

    fn set_point(&mut self, index: usize, point: [f64; 3]) {
        for (axis, value) in self.axes.iter_mut().zip(point) {
            axis[index] = value;
        }
        self.failures[index] = None;
    }

    pub(crate) fn point(&self, index: usize) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.axes[axis][index])
    }

    fn fail(&mut self, index: usize, error: PointError) {
        self.failures[index] = Some(error);
        self.any_failure = true;
    }

    /// Records why lanes failed, while the block still holds the formula's input.
    #[cold]
    #[inline(never)]
    fn diagnose(&mut self, start: usize, probes: &[f64], reason: &dyn Fn([f64; 3]) -> PointError) {
        for (index, probe) in (start..).zip(probes) {
            if !probe.is_finite() && self.failures[index].is_none() {
                self.fail(index, reason(self.point(index)));
            }
        }
    }
}

struct Sweep<'a, 'b, F> {
    block: &'a mut Block<'b>,
    formula: &'a F,
}

impl<F: LaneMap> Kernel for Sweep<'_, '_, F> {
    const BREADTH: Breadth = F::BREADTH;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { block, formula } = self;
        for group in 0..block.failures.len() / L::WIDTH {
            let start = group * L::WIDTH;
            let [xs, ys, zs] = &block.axes;
            let z = if F::USES_HEIGHT {
                L::load(&zs[start..])
            } else {
                L::from(0.0)
            };
            let [x, y, z] = formula.map([L::load(&xs[start..]), L::load(&ys[start..]), z]);

            let probe = x.abs() + y.abs();
            if !probe.below(f64::INFINITY).all() {
                let mut probes = [0.0; MAX_WIDTH];
                probe.store(&mut probes);
                block.diagnose(start, &probes[..L::WIDTH], &|point| formula.diagnose(point));
            }

            let [xs, ys, zs] = &mut block.axes;
            x.store(&mut xs[start..]);
            y.store(&mut ys[start..]);
            if F::USES_HEIGHT {
                z.store(&mut zs[start..]);
            }
        }
    }
}
