//! Finds the few subgrids that may hold a point, among thousands.

use super::lattice::Extent;
use crate::geodesy::angle::{ARC_SECOND, without_whole_turns};

const FULL_TURN: f64 = 360.0 * 3600.0;

/// A raster of buckets over the whole grid, each with the subgrids that touch it.
pub(super) struct SubgridIndex {
    side: usize,
    /// Longitude and latitude of the middle in radians, and buckets per radian.
    middle: [f64; 2],
    scale: [f64; 2],
    /// The subgrids of bucket `k` are `members[starts[k]..starts[k + 1]]`.
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl SubgridIndex {
    /// `ranked` has each subgrid's number and extent, in the order in which they are tried.
    pub(super) fn new(whole: Extent, ranked: &[(usize, Extent)]) -> Self {
        let (width, height) = (whole.east - whole.west, whole.north - whole.south);
        // At a full turn, a longitude has no one place in the raster.
        let side = if width >= FULL_TURN {
            1
        } else {
            (8 * (ranked.len() - 1).isqrt()).clamp(1, 128)
        };
        // The buckets that an interval touches, and those that it covers, with room for rounding.
        let spans = |from: f64, to: f64, origin: f64, length: f64| {
            let [from, to] = [from, to].map(|seconds| (seconds - origin) / length * side as f64);
            let touched = (from - 1e-4) as usize..side.min((to + 1e-4) as usize + 1);
            (touched, (from + 1e-4).ceil() as usize..(to - 1e-4) as usize)
        };

        let mut buckets = vec![(Vec::new(), false); side * side];
        for &(number, extent) in ranked {
            let (columns, covered_columns) = spans(extent.west, extent.east, whole.west, width);
            let (rows, covered_rows) = spans(extent.south, extent.north, whole.south, height);
            for row in rows {
                for column in columns.clone() {
                    let (members, covered) = &mut buckets[row * side + column];
                    if !*covered {
                        members.push(number as u32);
                        *covered = covered_rows.contains(&row) && covered_columns.contains(&column);
                    }
                }
            }
        }

        let (mut starts, mut members) = (vec![0], Vec::new());
        for (bucket, _) in buckets {
            members.extend(bucket);
            starts.push(members.len() as u32);
        }
        Self {
            side,
            middle: [whole.west + width / 2.0, whole.south + height / 2.0]
                .map(|seconds| seconds * ARC_SECOND),
            scale: [width, height].map(|seconds| side as f64 / (seconds * ARC_SECOND)),
            starts,
            members,
        }
    }

    #[inline]
    pub(super) fn candidates(&self, longitude: f64, latitude: f64) -> &[u32] {
        let bucket_at = |from_middle: f64, scale: f64| {
            ((from_middle * scale + self.side as f64 / 2.0) as u32 as usize).min(self.side - 1)
        };
        let column = bucket_at(
            without_whole_turns(longitude - self.middle[0]),
            self.scale[0],
        );
        let bucket = bucket_at(latitude - self.middle[1], self.scale[1]) * self.side + column;
        &self.members[self.starts[bucket] as usize..self.starts[bucket + 1] as usize]
    }
}
