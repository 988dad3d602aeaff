//! The native way to transform coordinates.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::crs::Crs;
use crate::error::{Error, PointError};
use crate::geodesy::block::Block;
use crate::operation::{InstalledGrids, Operation, Options, Planner, Selection};
use crate::plan::{
    Direction, Failures, Plan, PointStore, PointWarnings, Points, thread_count,
    threads_from_environment,
};

/// Transforms between two systems. Geographic coordinates are degrees, longitude first.
///
/// Each point takes the most accurate of EPSG's operations that covers it. Threads may share a
/// transformer.
///
/// ```
/// let beta = hochwert::Transformer::new("DE_DHDN_3GK2", "ETRS89_UTM32")?;
/// let [east, north, _] = beta.forward([2490000.0, 5652000.0, 0.0])?;
/// assert_eq!(format!("{east:.4} {north:.4}"), "279488.0076 5654871.7129");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Transformer {
    source: Crs,
    target: Crs,
    forward: Plan,
    inverse: Plan,
    planner: Planner,
    threads: usize,
    /// It is the metre, or the user has been told.
    is_height_unit_known: AtomicBool,
}

impl Transformer {
    /// Takes two texts as [`Crs::new`] does, and loads the grids that they name.
    pub fn new(source: &str, target: &str) -> Result<Self, Error> {
        let [source, target] = Crs::pair(source, target)?;
        Self::between(source, target)
    }

    /// Like [`Transformer::new`], for systems that are read already.
    pub fn between(source: Crs, target: Crs) -> Result<Self, Error> {
        Self::with_options(source, target, &Options::new())
    }

    /// Like [`Transformer::between`], with options such as an accuracy, a grid or an epoch.
    pub fn with_options(source: Crs, target: Crs, options: &Options) -> Result<Self, Error> {
        source.require_inverse()?;
        let (systems, installed) = ([&source, &target], InstalledGrids::default());
        let planner = Planner::new(systems, options, &installed)?;
        Ok(Self {
            forward: planner.plan(systems, Direction::Forward, &installed)?,
            inverse: planner.plan(systems, Direction::Inverse, &installed)?,
            planner,
            is_height_unit_known: systems.iter().all(|it| it.vertical_unit == 1.0).into(),
            source,
            target,
            threads: threads_from_environment(),
        })
    }

    /// Splits large batches among this many threads; 0 means one for each core. The results stay
    /// the same. The default is `HOCHWERT_THREADS`, or else 1.
    pub fn set_threads(&mut self, threads: usize) {
        self.threads = thread_count(threads);
    }

    /// The system that [`Direction::Forward`] starts from.
    pub fn source(&self) -> &Crs {
        &self.source
    }

    /// The system that [`Direction::Forward`] leads to.
    pub fn target(&self) -> &Crs {
        &self.target
    }

    /// What may make the results other than intended, such as a misspelt parameter, or a better
    /// operation whose grid was not found.
    pub fn warnings(&self) -> &[String] {
        &self.forward.warnings
    }

    /// What the points so far have given cause for, such as lying outside the area of every
    /// operation. Each warning comes once, and the list only grows.
    pub fn point_warnings(&self) -> Vec<String> {
        self.planner.point_warnings.all()
    }

    pub(crate) fn raised_warnings(&self) -> &PointWarnings {
        &self.planner.point_warnings
    }

    /// What serves most of the systems' area: datum shift and heights together.
    pub fn operation(&self) -> Operation {
        self.combined(|selection| selection.main_operation())
    }

    /// What this point of the source system takes. Its accuracy is `None` if nothing covers it.
    pub fn operation_at(&self, point: [f64; 3]) -> Result<Operation, PointError> {
        let (mut point, mut taken) = (point, Vec::new());
        for step in &self.forward.steps {
            if let Some(choice) = step.choice() {
                taken.push((choice.changes_heights_only(), choice.taken_at(point)?));
            }
            point = Block::with_point(point, |block| step.run(block))?;
        }
        Ok(self.combined(|selection| {
            let chosen = taken
                .iter()
                .find(|it| it.0 == selection.request.is_vertical());
            match chosen {
                Some((_, taken)) => taken.map(|taken| selection.operation(taken)),
                None => selection.main_operation(),
            }
        }))
    }

    /// EPSG's operations for this pair. Those in use come first, in the order in which a point
    /// tries them; then those that lack a grid or serve only by name. Those for heights follow.
    pub fn operations(&self) -> Vec<Operation> {
        self.selections().flat_map(Selection::operations).collect()
    }

    fn selections(&self) -> impl Iterator<Item = &Selection> {
        (self.planner.shift.iter().chain(&self.planner.heights)).map(|it| &**it)
    }

    fn combined(&self, pick: impl Fn(&Selection) -> Option<Operation>) -> Operation {
        let parts = self.selections().map(|selection| {
            let name = format!("no operation between {}", selection.request.pair());
            pick(selection).unwrap_or_else(|| Operation::unregistered(&name, None))
        });
        (parts
            .chain(self.planner.own_part.clone())
            .reduce(Operation::and))
        .unwrap_or_else(|| Operation::unregistered("no datum shift needed", Some(0.0)))
    }

    /// The steps of the forward way, in words for people. The wording may change.
    pub fn steps(&self) -> Vec<String> {
        self.forward.steps.iter().map(ToString::to_string).collect()
    }

    /// One point from the source to the target.
    pub fn forward(&self, point: [f64; 3]) -> Result<[f64; 3], PointError> {
        self.run_point(Direction::Forward, point)
    }

    /// One point from the target to the source.
    pub fn inverse(&self, point: [f64; 3]) -> Result<[f64; 3], PointError> {
        self.run_point(Direction::Inverse, point)
    }

    fn run_point(&self, direction: Direction, point: [f64; 3]) -> Result<[f64; 3], PointError> {
        self.watch_for_heights(|| point[2] != 0.0);
        self.plan(direction).run_point(point, true)
    }

    /// A unit of height that no system states matters only to those who pass heights.
    #[inline]
    fn watch_for_heights(&self, has_heights: impl FnOnce() -> bool) {
        if !self.is_height_unit_known.load(Ordering::Acquire) && has_heights() {
            self.raised_warnings()
                .raise(&self.is_height_unit_known, || {
                    let guesses = [&self.source, &self.target].map(Crs::height_unit_warning);
                    let text =
                        (guesses.into_iter().flatten()).reduce(|one, other| one + "; " + &other);
                    text.filter(|_| {
                        self.shifts_heights() || self.rescales_heights() || self.needs_heights()
                    })
                });
        }
    }

    /// Whether heights pass to another surface.
    pub(crate) fn shifts_heights(&self) -> bool {
        self.operation().changes_heights || self.source.geoid_grids != self.target.geoid_grids
    }

    /// Whether they get another unit or direction.
    pub(crate) fn rescales_heights(&self) -> bool {
        let scale = |crs: &Crs| crs.vertical_unit * crs.axes.signs()[2];
        scale(&self.source) != scale(&self.target)
    }

    /// Transforms points in place. One that fails becomes infinite, and the others go on.
    /// Absent heights count as 0.
    ///
    /// # Panics
    /// If a system is geocentric and the points have no third coordinate.
    pub fn transform(&self, direction: Direction, points: Points) -> Result<(), Failures> {
        assert!(
            points.has_heights() || !self.needs_heights(),
            "a geocentric system needs z"
        );
        self.run(direction, points)
    }

    pub(crate) fn needs_heights(&self) -> bool {
        self.source.is_geocentric() || self.target.is_geocentric()
    }

    pub(crate) fn run(
        &self,
        direction: Direction,
        mut points: impl PointStore,
    ) -> Result<(), Failures> {
        let plan = self.plan(direction);
        self.watch_for_heights(|| {
            points.has_heights() && (0..points.len()).any(|index| points.point(index)[2] != 0.0)
        });
        // A lone point that fails takes the long way too, which marks it.
        if points.len() == 1
            && let Ok(result) = plan.run_point(points.point(0), points.has_heights())
        {
            points.set_point(0, result);
            points.report(0, &[None]);
            return Ok(());
        }
        plan.run(points, self.threads)
    }

    fn plan(&self, direction: Direction) -> &Plan {
        match direction {
            Direction::Forward => &self.forward,
            Direction::Inverse => &self.inverse,
        }
    }
}

impl fmt::Debug for Transformer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Transformer");
        fields
            .field("source", &self.source)
            .field("target", &self.target)
            .finish_non_exhaustive()
    }
}
