//! The arrays of a Rust caller.

use super::PointStore;
use crate::error::PointError;

/// Points that are transformed in place, easting or longitude first.
#[derive(Debug)]
pub struct Points<'a> {
    layout: Layout<'a>,
    count: usize,
    statuses: Option<&'a mut [Option<PointError>]>,
}

#[derive(Debug)]
enum Layout<'a> {
    /// The third is empty if there are no heights.
    Columns([&'a mut [f64]; 3]),
    Strided {
        values: &'a mut [f64],
        stride: usize,
        offsets: [usize; 3],
        has_heights: bool,
    },
}

impl<'a> Points<'a> {
    /// One slice for each coordinate.
    ///
    /// # Panics
    /// If the slices differ in length.
    pub fn columns(x: &'a mut [f64], y: &'a mut [f64], z: Option<&'a mut [f64]>) -> Self {
        let count = x.len();
        assert!(
            y.len() == count && z.as_ref().is_none_or(|z| z.len() == count),
            "the coordinate slices differ in length"
        );
        Self {
            layout: Layout::Columns([x, y, z.unwrap_or_default()]),
            count,
            statuses: None,
        }
    }

    /// Records of `stride` values each, with the coordinates at the offsets `x`, `y` and `z`.
    ///
    /// # Panics
    /// If `values` is no whole number of records, or the offsets are equal or reach past a record.
    pub fn strided(
        values: &'a mut [f64],
        stride: usize,
        x: usize,
        y: usize,
        z: Option<usize>,
    ) -> Self {
        let offsets = [x, y, z.unwrap_or(0)];
        assert!(
            offsets.iter().all(|&offset| offset < stride),
            "an offset reaches past the record"
        );
        assert!(
            x != y && z != Some(x) && z != Some(y),
            "two coordinates have one offset"
        );
        assert!(
            values.len().is_multiple_of(stride),
            "the last record is cut"
        );
        let count = values.len() / stride;
        Self {
            layout: Layout::Strided {
                values,
                stride,
                offsets,
                has_heights: z.is_some(),
            },
            count,
            statuses: None,
        }
    }

    /// Asks for the status of each point: `None`, or why it failed.
    ///
    /// # Panics
    /// Unless there is one status for each point.
    pub fn with_statuses(self, statuses: &'a mut [Option<PointError>]) -> Self {
        assert_eq!(statuses.len(), self.count, "one status for each point");
        Self {
            statuses: Some(statuses),
            ..self
        }
    }
}

impl PointStore for Points<'_> {
    fn len(&self) -> usize {
        self.count
    }

    fn has_heights(&self) -> bool {
        match &self.layout {
            Layout::Columns([_, _, z]) => z.len() == self.count,
            Layout::Strided { has_heights, .. } => *has_heights,
        }
    }

    #[inline]
    fn read(&self, axis: usize, start: usize, into: &mut [f64]) {
        match &self.layout {
            Layout::Columns(axes) => into.copy_from_slice(&axes[axis][start..][..into.len()]),
            Layout::Strided {
                values,
                stride,
                offsets,
                ..
            } => {
                for (value, record) in into
                    .iter_mut()
                    .zip(values[start * stride..].chunks_exact(*stride))
                {
                    *value = record[offsets[axis]];
                }
            }
        }
    }

    #[inline]
    fn write(&mut self, axis: usize, start: usize, from: &[f64]) {
        match &mut self.layout {
            Layout::Columns(axes) => axes[axis][start..][..from.len()].copy_from_slice(from),
            Layout::Strided {
                values,
                stride,
                offsets,
                ..
            } => {
                for (value, record) in from
                    .iter()
                    .zip(values[start * *stride..].chunks_exact_mut(*stride))
                {
                    record[offsets[axis]] = *value;
                }
            }
        }
    }

    #[inline]
    fn address(&self, axis: usize, index: usize) -> *const f64 {
        match &self.layout {
            Layout::Columns(axes) => axes[axis].as_ptr().wrapping_add(index),
            Layout::Strided {
                values,
                stride,
                offsets,
                ..
            } => values.as_ptr().wrapping_add(index * stride + offsets[axis]),
        }
    }

    fn report(&mut self, start: usize, found: &[Option<PointError>]) {
        if let Some(statuses) = &mut self.statuses {
            statuses[start..][..found.len()].copy_from_slice(found);
        }
    }

    fn split_at(self, index: usize) -> (Self, Self) {
        let (head, tail) = match self.layout {
            Layout::Columns(axes) => {
                let [x, y, z] = axes.map(|axis| axis.split_at_mut(index.min(axis.len())));
                (
                    Layout::Columns([x.0, y.0, z.0]),
                    Layout::Columns([x.1, y.1, z.1]),
                )
            }
            Layout::Strided {
                values,
                stride,
                offsets,
                has_heights,
            } => {
                let (head, tail) = values.split_at_mut(index * stride);
                let part = |values| Layout::Strided {
                    values,
                    stride,
                    offsets,
                    has_heights,
                };
                (part(head), part(tail))
            }
        };
        let statuses = self
            .statuses
            .map(|statuses| statuses.split_at_mut(index))
            .unzip();
        (
            Self {
                layout: head,
                count: index,
                statuses: statuses.0,
            },
            Self {
                layout: tail,
                count: self.count - index,
                statuses: statuses.1,
            },
        )
    }
}
