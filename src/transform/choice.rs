//! The step that gives each point the first operation that covers it.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::notices::Notices;
use super::offer::Offer;
use super::selection::Selection;
use super::step::Rescale;
use super::window::{Extent, Sort, Window, place};
use super::{Operation, Step};
use crate::error::PointError;
use crate::geodesy::block::Block;
use crate::math::{MAX_WIDTH, SHORT_WIDTH};
use crate::registry::Bounds;

/// Which coordinates a choice changes. Heights over a geoid are no part of a datum shift.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effect {
    All,
    PlaceOnly,
    HeightOnly,
}

impl Effect {
    fn changes(self, axis: usize) -> bool {
        self == Self::All || (axis == 2) == (self == Self::HeightOnly)
    }

    fn merged(self, given: [f64; 3], result: [f64; 3]) -> [f64; 3] {
        match self {
            Self::All => result,
            Self::PlaceOnly => [result[0], result[1], given[2]],
            Self::HeightOnly => [given[0], given[1], result[2]],
        }
    }
}

struct Candidate {
    window: Window,
    steps: Vec<Step>,
    /// Its grid may turn a point down.
    has_grid: bool,
    is_announced: AtomicBool,
    is_announced_as_stray: AtomicBool,
}

pub(crate) struct Choice {
    selection: Arc<Selection>,
    /// One for each offer of the selection.
    candidates: Vec<Candidate>,
    effect: Effect,
    /// Turns the coordinates into radians, if they are not. Only a choice that changes nothing has
    /// one, which lets degrees pass to the last bit.
    pub(super) view: Rescale,
    notices: Arc<Notices>,
    is_announced_as_unserved: AtomicBool,
}

impl Choice {
    /// `steps` has the steps of each offer.
    pub(super) fn new(
        selection: Arc<Selection>,
        steps: Vec<Vec<Step>>,
        effect: Effect,
        notices: Arc<Notices>,
    ) -> Self {
        let candidate = |(offer, steps): (&Offer, _)| Candidate {
            window: Window::of(match selection.is_bounded_by_its_grid() {
                true => Bounds::WORLD,
                false => offer.route.bounds,
            }),
            steps,
            has_grid: offer.route.has_grid,
            is_announced: AtomicBool::new(false),
            is_announced_as_stray: AtomicBool::new(false),
        };
        let offers = selection.offers.iter().zip(steps);
        Self {
            candidates: offers.map(candidate).collect(),
            selection,
            effect,
            view: Rescale::NONE,
            notices,
            is_announced_as_unserved: AtomicBool::new(false),
        }
    }

    pub(super) fn changes_heights_only(&self) -> bool {
        self.effect == Effect::HeightOnly
    }

    pub(super) fn changes_nothing(&self) -> bool {
        self.candidates.iter().all(|it| it.steps.is_empty())
    }

    pub(super) fn uses_height(&self) -> bool {
        (self.candidates.iter()).any(|it| it.steps.iter().any(Step::uses_height))
    }

    pub(super) fn run(&self, block: &mut Block) {
        let count = block.failures.len();
        if count == 1 {
            return self.run_alone(block);
        }
        let mut extent = [0.0; 4];
        block
            .runner
            .run(count, Extent(block, &self.view, &mut extent));
        let meets = |it: &(usize, &Candidate)| it.1.window.meets(extent);
        let mut near = self.candidates.iter().enumerate().filter(meets).peekable();
        // Surveys are local, so mostly one operation takes the whole block where it lies.
        if let Some(&(index, first)) = near.peek()
            && first.window.contains(extent)
            && !block.any_failure
            && self.run_whole(block, first)
        {
            return self.announce(index);
        }
        let windows: Vec<_> = near.map(|(index, it)| (index as f64, it.window)).collect();
        let mut chosen = vec![self.candidates.len() as f64; count];
        block
            .runner
            .run(count, Sort(block, &self.view, &windows, &mut chosen));
        self.run_groups(block, &chosen);
    }

    fn run_alone(&self, block: &mut Block) {
        if block.failures[0].is_some() {
            return;
        }
        let [longitude, latitude] = place(&self.view, block.axes[0][0], block.axes[1][0]);
        let holds = |it: &Candidate| it.window.holds(longitude, latitude);
        match self.candidates.iter().position(holds) {
            Some(index) if self.is_final(&self.candidates[index]) => {
                self.announce(index);
                (self.candidates[index].steps.iter()).for_each(|step| step.run(block));
            }
            _ => self.settle_in(block, 0, 0),
        }
    }

    /// Whether nothing of the given coordinates is needed once the candidate's steps have run.
    fn is_final(&self, candidate: &Candidate) -> bool {
        !candidate.has_grid && (self.effect == Effect::All || candidate.steps.is_empty())
    }

    /// Returns false, with the block as it was, if the candidate's grid has failed a point.
    fn run_whole(&self, block: &mut Block, candidate: &Candidate) -> bool {
        let given =
            (!self.is_final(candidate)).then(|| block.axes.each_ref().map(|axis| axis.to_vec()));
        candidate.steps.iter().for_each(|step| step.run(block));
        let Some(given) = given else { return true };
        let has_failed = std::mem::take(&mut block.any_failure);
        for (axis, given) in given.iter().enumerate() {
            if has_failed || !self.effect.changes(axis) {
                block.axes[axis].copy_from_slice(given);
            }
        }
        if has_failed {
            block.failures.fill(None);
        }
        !has_failed
    }

    /// Sorts the points into a block for each candidate, runs those, and puts the results back.
    fn run_groups(&self, block: &mut Block, chosen: &[f64]) {
        let uncovered = self.candidates.len();
        let group_of = |(&group, failure): (&f64, &Option<PointError>)| match failure {
            None => group as u16 as usize,
            Some(_) => uncovered,
        };
        let groups: Vec<usize> = chosen.iter().zip(&*block.failures).map(group_of).collect();
        let mut counts = vec![0_usize; uncovered + 1];
        groups.iter().for_each(|&group| counts[group] += 1);
        let mut room = 0;
        let start_of = |&count: &usize| {
            let start = room;
            room += padded(count);
            start
        };
        let mut next: Vec<usize> = counts.iter().map(start_of).collect();

        let (mut storage, mut failures) = (vec![0.0; 3 * room], vec![None; room]);
        let (xs, rest) = storage.split_at_mut(room);
        let (ys, zs) = rest.split_at_mut(room);
        let [x, y, z] = &block.axes;
        let points = groups.iter().zip(x.iter().zip(y.iter()).zip(z.iter()));
        let gather = |(&group, ((&x, &y), &z)): (&usize, ((&f64, &f64), &f64))| {
            let slot = next[group];
            next[group] = slot + 1;
            (xs[slot], ys[slot], zs[slot]) = (x, y, z);
            slot
        };
        let slots: Vec<usize> = points.map(gather).collect();

        for (index, candidate) in self.candidates.iter().enumerate() {
            let count = counts[index];
            if count == 0 {
                continue;
            }
            let start = next[index] - count;
            let span = start..start + padded(count);
            let mut group = Block {
                axes: [&mut *xs, &mut *ys, &mut *zs].map(|axis| &mut axis[span.clone()]),
                failures: &mut failures[span],
                any_failure: false,
                runner: block.runner,
            };
            for axis in &mut group.axes {
                let last = axis[count - 1];
                axis[count..].fill(last);
            }
            candidate.steps.iter().for_each(|step| step.run(&mut group));
            if group.failures[..count].contains(&None) {
                self.announce(index);
            }
        }

        for (place, (&slot, &group)) in slots.iter().zip(&groups).enumerate() {
            if group != uncovered && failures[slot].is_none() {
                let [x, y, z] = &mut block.axes;
                let given = [x[place], y[place], z[place]];
                [x[place], y[place], z[place]] =
                    self.effect.merged(given, [xs[slot], ys[slot], zs[slot]]);
            } else if block.failures[place].is_none() {
                self.settle_in(block, place, group);
            }
        }
    }

    #[inline(never)]
    fn settle_in(&self, block: &mut Block, place: usize, first: usize) {
        match self.settle([0, 1, 2].map(|axis| block.axes[axis][place]), first) {
            Ok((point, _)) => (0..3).for_each(|axis| block.axes[axis][place] = point[axis]),
            Err(error) => (block.failures[place], block.any_failure) = (Some(error), true),
        }
    }

    /// What a point takes. Outside its area of use, an operation has no known accuracy.
    pub(super) fn operation_at(&self, point: [f64; 3]) -> Result<Option<Operation>, PointError> {
        let (_, index) = self.settle(point, 0)?;
        let [longitude, latitude] = place(&self.view, point[0], point[1]);
        Ok(index.map(|index| {
            let mut operation = self.selection.offers[index].described();
            if !self.candidates[index].window.holds(longitude, latitude) {
                operation.accuracy = None;
            }
            operation
        }))
    }

    /// One point's result and the candidate that gave it, from the one at `first` on.
    fn settle(
        &self,
        point: [f64; 3],
        first: usize,
    ) -> Result<([f64; 3], Option<usize>), PointError> {
        let [longitude, latitude] = place(&self.view, point[0], point[1]);
        for (index, candidate) in self.candidates.iter().enumerate().skip(first) {
            if candidate.window.holds(longitude, latitude)
                && let Some(result) = self.attempt(candidate, point)?
            {
                self.announce(index);
                return Ok((result, Some(index)));
            }
        }
        self.stray(point)
    }

    /// `None` if the candidate's grid does not hold the point.
    #[inline]
    fn attempt(
        &self,
        candidate: &Candidate,
        point: [f64; 3],
    ) -> Result<Option<[f64; 3]>, PointError> {
        let run = |block: &mut Block| candidate.steps.iter().for_each(|step| step.run(block));
        if candidate.steps.is_empty() {
            return Ok(Some(point));
        }
        match Block::with_point(point, run) {
            Ok(result) => Ok(Some(self.effect.merged(point, result))),
            Err(PointError::OutsideGrid | PointError::NoConvergence) if candidate.has_grid => {
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }

    /// A point that no operation covers takes the nearest one, with a warning.
    #[cold]
    fn stray(&self, point: [f64; 3]) -> Result<([f64; 3], Option<usize>), PointError> {
        let Selection {
            request, offers, ..
        } = &*self.selection;
        if request.accuracy.is_some() {
            return Err(PointError::NoOperation);
        }
        let place = place(&self.view, point[0], point[1]).map(f64::to_degrees);
        let distances = offers
            .iter()
            .map(|offer| offer.route.bounds.distance(place));
        let mut by_distance: Vec<_> = distances.enumerate().collect();
        by_distance.sort_by(|a, b| a.1.total_cmp(&b.1));
        for (index, _) in by_distance {
            let candidate = &self.candidates[index];
            // An offset between two height systems says nothing of other places.
            if (candidate.has_grid || !request.is_vertical())
                && let Some(result) = self.attempt(candidate, point)?
            {
                self.notices.raise(&candidate.is_announced_as_stray, || {
                    let nearest = offers[index].described();
                    format!(
                        "no operation between {} covers some points: they take the nearest, \
                         {nearest}, which was made for {} and may be far less accurate there",
                        request.pair(),
                        nearest.area
                    )
                });
                return Ok((result, Some(index)));
            }
        }
        if self.candidates.iter().any(|it| it.has_grid) {
            return Err(PointError::OutsideGrid);
        }
        self.notices.raise(&self.is_announced_as_unserved, || {
            let pair = request.pair();
            format!("no operation between {pair} covers some points: their heights stay unchanged")
        });
        Ok((point, None))
    }

    #[inline]
    fn announce(&self, index: usize) {
        let is_announced = &self.candidates[index].is_announced;
        self.notices
            .raise(is_announced, || self.selection.caveat(index));
    }
}

/// For a few points, short vectors waste less than wide ones.
fn padded(count: usize) -> usize {
    count.next_multiple_of(if count <= 2 * SHORT_WIDTH {
        SHORT_WIDTH
    } else {
        MAX_WIDTH
    })
}

impl fmt::Display for Choice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let ([only], [offer]) = (&self.candidates[..], &self.selection.offers[..]) else {
            let (count, pair) = (self.candidates.len(), self.selection.request.pair());
            return write!(out, "by place, one of {count} operations between {pair}");
        };
        if only.steps.is_empty() {
            let area = offer.described().area;
            return write!(out, "no change; check that the point lies in {area}");
        }
        let steps: Vec<_> = only.steps.iter().map(ToString::to_string).collect();
        out.write_str(&steps.join("; "))
    }
}
