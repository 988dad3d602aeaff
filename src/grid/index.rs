//! Finds the few subgrids that may hold a point, among thousands.

use super::lattice::Extent;
use crate::geodesy::angle::{ARC_SECOND, wrap_longitude};
use crate::math::Lanes;

const FULL_TURN: f64 = 360.0 * 3600.0;

/// A raster of buckets over the whole grid, each with the subgrids that touch it.
pub(super) struct SubgridIndex {
    side: f64,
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
            (16 * (ranked.len() - 1).isqrt()).clamp(1, 160)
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
            side: side as f64,
            middle: [whole.west + width / 2.0, whole.south + height / 2.0]
                .map(|seconds| seconds * ARC_SECOND),
            scale: [width, height].map(|seconds| side as f64 / (seconds * ARC_SECOND)),
            starts,
            members,
        }
    }

    /// The number of the bucket that holds each point, or of one at the edge.
    #[inline(always)]
    pub(super) fn bucket<L: Lanes>(&self, longitude: L, latitude: L) -> L {
        let column = self.along(0, wrap_longitude(longitude - self.middle[0]));
        self.along(1, latitude - self.middle[1])
            .madd(self.side, column)
    }

    #[inline(always)]
    fn along<L: Lanes>(&self, axis: usize, from_middle: L) -> L {
        let position = from_middle.madd(self.scale[axis], self.side / 2.0 - 0.5);
        position.nearest_index(self.side - 1.0)
    }

    #[inline]
    pub(super) fn candidates(&self, bucket: f64) -> &[u32] {
        let bucket = bucket as u32 as usize;
        &self.members[self.starts[bucket] as usize..self.starts[bucket + 1] as usize]
    }
}
