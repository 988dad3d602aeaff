//! The vector layer: one trait for a group of doubles, and the run-time choice among its kinds.
//!
//! Every operation is one that IEEE 754 defines exactly, so all kinds with a fused multiply-add
//! give the same bits, whatever their width.
//!
//! Code that is generic over [`Lanes`] must be `#[inline(always)]` and keep lanes out of closures.
//! Otherwise it is compiled without the processor features of its caller, and crawls.

#![allow(unsafe_code)]

#[macro_use]
mod operators;
mod dispatch;
#[cfg(target_arch = "aarch64")]
mod neon;
mod pair;
mod scalar;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

pub use dispatch::VectorPath;
pub(crate) use dispatch::{Kernel, Runner};

/// Every lane count divides this.
pub(crate) const MAX_WIDTH: usize = 32;
/// The lane count that serves short batches.
pub(crate) const SHORT_WIDTH: usize = 8;

/// 1.5 · 2⁵². Added to a smaller number, it leaves the nearest integer in the low bits.
pub(crate) const ROUNDER: f64 = 6_755_399_441_055_744.0;

/// One truth value per lane.
pub(crate) trait Mask:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    fn any(self) -> bool;

    #[inline(always)]
    fn all(self) -> bool {
        !(!self).any()
    }
}

/// Doubles that are computed side by side. `f64` is the kind with one lane.
pub(crate) trait Lanes:
    Copy
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    const WIDTH: usize;
    /// Whether this kind is only run on one point, which spares it the set-up of a loop.
    const LONE: bool = false;
    type Mask: Mask;

    /// Reads the first `WIDTH` values.
    fn load(values: &[f64]) -> Self;
    /// Writes the first `WIDTH` values.
    fn store(self, values: &mut [f64]);
    /// Widens, for each lane, the two pairs from `index` on and the two from `index + row_length` on.
    ///
    /// # Panics
    /// If an index is out of range.
    fn gather_square(pairs: &[[f32; 2]], index: Self, row_length: usize) -> [Self; 8];

    fn multiply_add(self, factor: Self, addend: Self) -> Self;
    fn sqrt(self) -> Self;

    /// False for NaN, like the other comparisons.
    fn less_than(self, other: Self) -> Self::Mask;
    fn less_or_equal(self, other: Self) -> Self::Mask;
    fn blend(mask: Self::Mask, if_true: Self, if_false: Self) -> Self;

    fn and_bits(self, other: Self) -> Self;
    fn or_bits(self, other: Self) -> Self;
    fn xor_bits(self, other: Self) -> Self;
    fn shift_bits_left(self, count: u32) -> Self;
    fn shift_bits_right(self, count: u32) -> Self;

    /// `self * factor + addend`, rounded once where the processor can.
    #[inline(always)]
    fn madd(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self {
        self.multiply_add(factor.into(), addend.into())
    }

    #[inline(always)]
    fn select(mask: Self::Mask, if_true: impl Into<Self>, if_false: impl Into<Self>) -> Self {
        Self::blend(mask, if_true.into(), if_false.into())
    }

    /// Makes NaN, the mark of a failed point, of the lanes that are not `valid`.
    #[inline(always)]
    fn only_if(self, valid: Self::Mask) -> Self {
        Self::select(valid, self, f64::NAN)
    }

    #[inline(always)]
    fn below(self, other: impl Into<Self>) -> Self::Mask {
        self.less_than(other.into())
    }

    #[inline(always)]
    fn at_most(self, other: impl Into<Self>) -> Self::Mask {
        self.less_or_equal(other.into())
    }

    #[inline(always)]
    fn above(self, other: impl Into<Self>) -> Self::Mask {
        other.into().less_than(self)
    }

    #[inline(always)]
    fn at_least(self, other: impl Into<Self>) -> Self::Mask {
        other.into().less_or_equal(self)
    }

    #[inline(always)]
    fn finite(self) -> Self::Mask {
        self.abs().below(f64::INFINITY)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.and_bits(f64::from_bits(u64::MAX >> 1).into())
    }

    /// Negates the lanes in which `other` has its sign bit set.
    #[inline(always)]
    fn times_sign_of(self, other: Self) -> Self {
        self.xor_bits(other.and_bits((-0.0).into()))
    }

    /// `other` if either is NaN.
    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        Self::blend(other.less_than(self), self, other)
    }

    /// `other` if either is NaN.
    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        Self::blend(self.less_than(other), self, other)
    }

    /// NaN stays NaN.
    #[inline(always)]
    fn limited_to(self, low: f64, high: f64) -> Self {
        Self::from(high).smaller(Self::from(low).larger(self))
    }

    /// The nearest integer from 0 to `last`, which is a valid index even for NaN.
    #[inline(always)]
    fn nearest_index(self, last: f64) -> Self {
        self.larger(0.0.into())
            .smaller(last.into())
            .nearest_integer()
    }

    /// The nearest integer, ties to even, for magnitudes below 2⁵¹.
    #[inline(always)]
    fn nearest_integer(self) -> Self {
        (self + ROUNDER) - ROUNDER
    }
}

/// Asks for memory that will soon be used. Any address will do, since it is never read.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch cannot fault, and SSE is part of x86-64.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
