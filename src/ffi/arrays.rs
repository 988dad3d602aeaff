//! The coordinate arrays of a C caller.

use std::ffi::c_int;
use std::ptr;

use crate::error::PointError;
use crate::plan::PointStore;

/// Where the statuses go, and how they are numbered.
type Statuses = (*mut c_int, fn(Option<PointError>) -> c_int);

/// Strided arrays that may interleave, and whose gaps are not ours, so no slice is made of them.
pub(super) struct RawPoints {
    /// The first value of each axis, and the doubles from one point to the next.
    axes: [(*mut f64, isize); 3],
    count: usize,
    statuses: Option<Statuses>,
    has_gaps: bool,
}

// SAFETY: `new` grants sole use of the points, and `split_at` gives each point to one half.
unsafe impl Send for RawPoints {}

impl RawPoints {
    /// A stride of 0 means 1. `None` if x or y is NULL, or the arrays would exceed all memory.
    ///
    /// # Safety
    /// Each pointer is NULL, or leads by its stride to `count` doubles that nothing else uses while
    /// the result lives.
    #[inline(always)]
    pub(super) unsafe fn new(axes: [(*mut f64, isize); 3], count: usize) -> Option<Self> {
        let axes = axes.map(|(first, stride)| (first, if stride == 0 { 1 } else { stride }));
        let fits = |&(_, stride): &(_, isize)| {
            stride.unsigned_abs().saturating_mul(count) <= isize::MAX as usize / 8
        };
        let given = count == 0 || !(axes[0].0.is_null() || axes[1].0.is_null());
        (given && axes.iter().all(fits)).then_some(Self {
            axes,
            count,
            statuses: None,
            has_gaps: false,
        })
    }

    /// # Safety
    /// `statuses` is NULL, or has room for one value for each point.
    pub(super) unsafe fn with_statuses(
        self,
        statuses: *mut c_int,
        number: fn(Option<PointError>) -> c_int,
    ) -> Self {
        Self {
            statuses: (!statuses.is_null()).then_some((statuses, number)),
            ..self
        }
    }

    /// As `pj_*` has them: see `PointStore::has_gaps`.
    #[inline(always)]
    pub(super) fn with_gaps(self) -> Self {
        Self {
            has_gaps: true,
            ..self
        }
    }

    /// The first of `length` values, and their stride.
    #[inline]
    fn span(&self, axis: usize, start: usize, length: usize) -> (*mut f64, isize) {
        let (first, stride) = self.axes[axis];
        assert!(start + length <= self.count && !first.is_null());
        (first.wrapping_offset(start as isize * stride), stride)
    }
}

// Packed C structs and Fortran common blocks hold doubles at any address.
impl PointStore for RawPoints {
    fn len(&self) -> usize {
        self.count
    }

    fn has_gaps(&self) -> bool {
        self.has_gaps
    }

    fn has_heights(&self) -> bool {
        !self.axes[2].0.is_null()
    }

    #[inline(always)]
    fn read(&self, axis: usize, start: usize, values: &mut [f64]) {
        let (first, stride) = self.span(axis, start, values.len());
        // SAFETY: `span` keeps to the points that `new` was promised, and `values` is our own.
        unsafe {
            if stride == 1 {
                ptr::copy_nonoverlapping(
                    first.cast::<u8>(),
                    values.as_mut_ptr().cast(),
                    size_of_val(values),
                );
            } else {
                for (index, value) in values.iter_mut().enumerate() {
                    *value = first.offset(index as isize * stride).read_unaligned();
                }
            }
        }
    }

    #[inline(always)]
    fn write(&mut self, axis: usize, start: usize, values: &[f64]) {
        let (first, stride) = self.span(axis, start, values.len());
        // SAFETY: as in `read`.
        unsafe {
            if stride == 1 {
                ptr::copy_nonoverlapping(
                    values.as_ptr().cast::<u8>(),
                    first.cast(),
                    size_of_val(values),
                );
            } else {
                for (index, value) in values.iter().enumerate() {
                    first
                        .offset(index as isize * stride)
                        .write_unaligned(*value);
                }
            }
        }
    }

    #[inline]
    fn address(&self, axis: usize, index: usize) -> *const f64 {
        let (first, stride) = self.axes[axis];
        first.wrapping_offset((index as isize).wrapping_mul(stride))
    }

    fn report(&mut self, start: usize, found: &[Option<PointError>]) {
        let Some((statuses, number)) = self.statuses else {
            return;
        };
        for (index, status) in (start..self.count).zip(found) {
            // SAFETY: `with_statuses` was promised room for `count` values.
            unsafe { statuses.add(index).write_unaligned(number(*status)) };
        }
    }

    fn split_at(self, index: usize) -> (Self, Self) {
        assert!(index <= self.count);
        let advanced = |(first, stride): (*mut f64, isize)| {
            (
                if first.is_null() {
                    first
                } else {
                    first.wrapping_offset(index as isize * stride)
                },
                stride,
            )
        };
        let tail = Self {
            axes: self.axes.map(advanced),
            count: self.count - index,
            statuses: self
                .statuses
                .map(|(statuses, number)| (statuses.wrapping_add(index), number)),
            has_gaps: self.has_gaps,
        };
        (
            Self {
                count: index,
                ..self
            },
            tail,
        )
    }
}
