//! NEON, which every 64-bit ARM processor has.

use std::arch::aarch64::*;

use super::{Lanes, Mask};

/// Calls intrinsics that take no pointer.
macro_rules! cpu {
    ($call:expr) => {
        // SAFETY: NEON is part of AArch64.
        unsafe { $call }
    };
}

#[derive(Clone, Copy)]
pub(super) struct Neon(float64x2_t);

#[derive(Clone, Copy)]
pub(super) struct NeonMask(uint64x2_t);

impl Neon {
    #[inline(always)]
    fn bits(self) -> uint64x2_t {
        cpu!(vreinterpretq_u64_f64(self.0))
    }

    #[inline(always)]
    fn from_bits(bits: uint64x2_t) -> Self {
        Self(cpu!(vreinterpretq_f64_u64(bits)))
    }
}

impl From<f64> for Neon {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(cpu!(vdupq_n_f64(value)))
    }
}

lane_operators!([] Neon, |a, b|
    Self(cpu!(vaddq_f64(a.0, b.0))),
    Self(cpu!(vsubq_f64(a.0, b.0))),
    Self(cpu!(vmulq_f64(a.0, b.0))),
    Self(cpu!(vdivq_f64(a.0, b.0)))
);

mask_operators!([] NeonMask, |a, b|
    Self(cpu!(vandq_u64(a.0, b.0))),
    Self(cpu!(vorrq_u64(a.0, b.0))),
    Self(cpu!(veorq_u64(a.0, vdupq_n_u64(u64::MAX)))),
    cpu!(vmaxvq_u32(vreinterpretq_u32_u64(a.0))) != 0
);

impl Lanes for Neon {
    const WIDTH: usize = 2;
    type Mask = NeonMask;

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        // SAFETY: the slice holds what is read.
        Self(unsafe { vld1q_f64(values[..2].as_ptr()) })
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        // SAFETY: the slice holds what is written.
        unsafe { vst1q_f64(values[..2].as_mut_ptr(), self.0) }
    }

    #[inline(always)]
    fn gather_square(pairs: &[[f32; 2]], index: Self, row_length: usize) -> [Self; 8] {
        let mut indices = [0.0; 2];
        index.store(&mut indices);
        let [first, second] = indices.map(|index| f64::gather_square(pairs, index, row_length));
        std::array::from_fn(|k| Self::load(&[first[k], second[k]]))
    }

    lane_methods! {
        fn multiply_add(self, factor: Self, addend: Self) -> Self = Self(cpu!(vfmaq_f64(addend.0, self.0, factor.0)));
        fn sqrt(self) -> Self = Self(cpu!(vsqrtq_f64(self.0)));
        fn less_than(self, other: Self) -> NeonMask = NeonMask(cpu!(vcltq_f64(self.0, other.0)));
        fn less_or_equal(self, other: Self) -> NeonMask = NeonMask(cpu!(vcleq_f64(self.0, other.0)));
        fn blend(mask: NeonMask, if_true: Self, if_false: Self) -> Self = Self(cpu!(vbslq_f64(mask.0, if_true.0, if_false.0)));
        fn and_bits(self, other: Self) -> Self = Self::from_bits(cpu!(vandq_u64(self.bits(), other.bits())));
        fn or_bits(self, other: Self) -> Self = Self::from_bits(cpu!(vorrq_u64(self.bits(), other.bits())));
        fn xor_bits(self, other: Self) -> Self = Self::from_bits(cpu!(veorq_u64(self.bits(), other.bits())));
        fn shift_bits_left(self, count: u32) -> Self = Self::from_bits(cpu!(vshlq_u64(self.bits(), vdupq_n_s64(count.into()))));
        fn shift_bits_right(self, count: u32) -> Self =
            Self::from_bits(cpu!(vshlq_u64(self.bits(), vdupq_n_s64(-i64::from(count)))));
    }
}
