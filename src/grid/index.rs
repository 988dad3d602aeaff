//! Finds the subgrid that holds a point, among thousands, mostly at the first try.
//!
//! Each axis is cut into fine steps. Neighbouring steps that no subgrid's edge parts form a band, and
//! two bands cross in a bucket. So a bucket lies wholly in one subgrid, unless it is a narrow one
//! along an edge, and all tables are small enough to stay in a cache.

use std::collections::BTreeMap;
use std::ops::Range;

use super::lattice::{Extent, whole};
use crate::geodesy::angle::{ARC_SECOND, wrap_longitude};
use crate::math::Lanes;

const FULL_TURN: f64 = 360.0 * 3600.0;
const MAX_STEPS: usize = 4096;
/// The share of a step by which rounding may move a point or an edge.
const SLACK: f64 = 1e-3;

pub(super) struct SubgridIndex {
    /// Longitude and latitude.
    axes: [Axis; 2],
    /// For each bucket, the number of the list of subgrids that touch it. The first lists hold one
    /// subgrid each, that of their own number.
    buckets: Vec<u32>,
    lists: Vec<Vec<usize>>,
}

impl SubgridIndex {
    /// `ranked` has each subgrid's number and extent, in the order in which they are tried.
    pub(super) fn new(whole: Extent, ranked: &[(usize, Extent)]) -> Self {
        let (max_steps, max_bands) = match ranked.len() {
            // At a full turn, a longitude has no one place in the raster.
            _ if whole.east - whole.west >= FULL_TURN => (1, 1),
            1 => (1, 1),
            ..=1000 => (MAX_STEPS, 400),
            _ => (MAX_STEPS, 160),
        };
        let axis = |bounds: fn(&Extent) -> [f64; 2]| {
            let all: Vec<_> = ranked.iter().map(|(_, extent)| bounds(extent)).collect();
            let mut axis = Axis::new(bounds(&whole), &all, max_steps);
            while axis.band_count > max_bands {
                axis = Axis::new(bounds(&whole), &all, axis.bands.len() * 3 / 4);
            }
            axis
        };
        let across = axis(|extent| [extent.west, extent.east]);
        let up = axis(|extent| [extent.south, extent.north]);

        let mut buckets = vec![(Vec::new(), false); across.band_count * up.band_count];
        for &(number, extent) in ranked {
            let [columns, covered_columns] = across.bands_of([extent.west, extent.east]);
            let [rows, covered_rows] = up.bands_of([extent.south, extent.north]);
            for row in rows {
                for column in columns.clone() {
                    let (members, covered) = &mut buckets[row * across.band_count + column];
                    if !*covered {
                        members.push(number);
                        *covered = covered_rows.contains(&row) && covered_columns.contains(&column);
                    }
                }
            }
        }

        let mut lists: Vec<_> = (0..ranked.len()).map(|number| vec![number]).collect();
        let mut numbers: BTreeMap<_, u32> = lists.iter().cloned().zip(0..).collect();
        let number_of = |(members, _): (Vec<usize>, bool)| {
            *numbers.entry(members).or_insert_with_key(|members| {
                lists.push(members.clone());
                lists.len() as u32 - 1
            })
        };
        Self {
            buckets: buckets.into_iter().map(number_of).collect(),
            lists,
            axes: [across, up],
        }
    }

    /// The steps that hold each point, or those at the edge.
    #[inline(always)]
    pub(super) fn steps<L: Lanes>(&self, longitude: L, latitude: L) -> [L; 2] {
        let [across, up] = &self.axes;
        [
            across.step(wrap_longitude(longitude - across.middle)),
            up.step(latitude - up.middle),
        ]
    }

    /// The number of the list for these steps. If a subgrid has that number, it is the only candidate.
    #[inline(always)]
    pub(super) fn list_at(&self, [column, row]: [f64; 2]) -> usize {
        let [across, up] = &self.axes;
        let bucket = up.band(whole(row)) * across.band_count + across.band(whole(column));
        self.buckets[bucket] as usize
    }

    /// In the order in which they are tried.
    pub(super) fn candidates(&self, list: usize) -> &[usize] {
        &self.lists[list]
    }
}

struct Axis {
    /// In radians.
    middle: f64,
    steps_per_radian: f64,
    last_step: f64,
    /// The band of each step.
    bands: Vec<u16>,
    band_count: usize,
}

impl Axis {
    /// All bounds are in arc seconds.
    fn new([from, to]: [f64; 2], subgrids: &[[f64; 2]], steps: usize) -> Self {
        let mut axis = Self {
            middle: (from + to) / 2.0 * ARC_SECOND,
            steps_per_radian: steps as f64 / ((to - from) * ARC_SECOND),
            last_step: (steps - 1) as f64,
            bands: Vec::new(),
            band_count: 0,
        };
        let mut starts_band = vec![false; steps + 1];
        starts_band[0] = true;
        for span in subgrids.iter().flat_map(|&bounds| axis.steps_of(bounds)) {
            (starts_band[span.start], starts_band[span.end]) = (true, true);
        }
        for &starts in &starts_band[..steps] {
            axis.band_count += usize::from(starts);
            axis.bands.push((axis.band_count - 1) as u16);
        }
        axis
    }

    /// The steps that an interval touches, and those that it covers.
    fn steps_of(&self, bounds: [f64; 2]) -> [Range<usize>; 2] {
        let steps = self.last_step + 1.0;
        let [from, to] = bounds.map(|seconds| {
            (seconds * ARC_SECOND - self.middle) * self.steps_per_radian + steps / 2.0
        });
        [
            [from - SLACK, to + SLACK + 1.0],
            [(from + SLACK).ceil(), to - SLACK],
        ]
        .map(|[start, end]| start.min(steps) as usize..end.min(steps) as usize)
    }

    /// `steps_of`, in bands.
    fn bands_of(&self, bounds: [f64; 2]) -> [Range<usize>; 2] {
        self.steps_of(bounds).map(|steps| match steps.is_empty() {
            true => 0..0,
            false => self.band(steps.start)..self.band(steps.end - 1) + 1,
        })
    }

    #[inline(always)]
    fn band(&self, step: usize) -> usize {
        self.bands[step].into()
    }

    #[inline(always)]
    fn step<L: Lanes>(&self, from_middle: L) -> L {
        let position = from_middle.madd(self.steps_per_radian, self.last_step / 2.0);
        position.nearest_index(self.last_step)
    }
}
