//! AVX2 with FMA, and AVX-512.

use std::arch::x86_64::*;

use super::{Lanes, Mask};

/// Calls intrinsics that take no pointer.
macro_rules! cpu {
    ($call:expr) => {
        // SAFETY: only `dispatch` names these types, once it has found their processor features.
        unsafe { $call }
    };
}

/// Four times two neighbouring pairs, turned so that each result holds one of the four floats.
#[inline(always)]
fn gather_four(pairs: &[[f32; 2]], index: __m128i) -> [__m128; 4] {
    #[inline(always)]
    fn two_pairs(pairs: &[[f32; 2]], index: u32) -> __m128 {
        let both = &pairs[index as usize..index as usize + 2];
        // SAFETY: the slice holds the four floats that are read, and the load may be unaligned.
        unsafe { _mm_loadu_ps(both.as_ptr().cast()) }
    }
    // SAFETY: both types are 16 bytes in which every pattern is valid.
    let index: [u32; 4] = unsafe { std::mem::transmute(index) };
    let (mut a, mut b) = (two_pairs(pairs, index[0]), two_pairs(pairs, index[1]));
    let (mut c, mut d) = (two_pairs(pairs, index[2]), two_pairs(pairs, index[3]));
    cpu!(_MM_TRANSPOSE4_PS(&mut a, &mut b, &mut c, &mut d));
    [a, b, c, d]
}

#[derive(Clone, Copy)]
pub(super) struct Avx2(__m256d);

#[derive(Clone, Copy)]
pub(super) struct Avx2Mask(__m256d);

impl From<f64> for Avx2 {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(cpu!(_mm256_set1_pd(value)))
    }
}

lane_operators!([] Avx2, |a, b|
    Self(cpu!(_mm256_add_pd(a.0, b.0))),
    Self(cpu!(_mm256_sub_pd(a.0, b.0))),
    Self(cpu!(_mm256_mul_pd(a.0, b.0))),
    Self(cpu!(_mm256_div_pd(a.0, b.0)))
);

mask_operators!([] Avx2Mask, |a, b|
    Self(cpu!(_mm256_and_pd(a.0, b.0))),
    Self(cpu!(_mm256_or_pd(a.0, b.0))),
    Self(cpu!(_mm256_xor_pd(a.0, _mm256_castsi256_pd(_mm256_set1_epi64x(-1))))),
    cpu!(_mm256_movemask_pd(a.0)) != 0
);

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Mask = Avx2Mask;

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        // SAFETY: the slice holds what is read; for the processor see `cpu!`.
        Self(unsafe { _mm256_loadu_pd(values[..4].as_ptr()) })
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        // SAFETY: the slice holds what is written; for the processor see `cpu!`.
        unsafe { _mm256_storeu_pd(values[..4].as_mut_ptr(), self.0) }
    }

    #[inline(always)]
    fn gather_two_pairs(pairs: &[[f32; 2]], index: Self) -> [Self; 4] {
        let [a, b, c, d] = gather_four(pairs, cpu!(_mm256_cvttpd_epi32(index.0)));
        cpu!([
            Self(_mm256_cvtps_pd(a)),
            Self(_mm256_cvtps_pd(b)),
            Self(_mm256_cvtps_pd(c)),
            Self(_mm256_cvtps_pd(d))
        ])
    }

    lane_methods! {
        fn multiply_add(self, factor: Self, addend: Self) -> Self = Self(cpu!(_mm256_fmadd_pd(self.0, factor.0, addend.0)));
        fn sqrt(self) -> Self = Self(cpu!(_mm256_sqrt_pd(self.0)));
        fn less_than(self, other: Self) -> Avx2Mask = Avx2Mask(cpu!(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0)));
        fn less_or_equal(self, other: Self) -> Avx2Mask = Avx2Mask(cpu!(_mm256_cmp_pd::<_CMP_LE_OQ>(self.0, other.0)));
        fn blend(mask: Avx2Mask, if_true: Self, if_false: Self) -> Self =
            Self(cpu!(_mm256_blendv_pd(if_false.0, if_true.0, mask.0)));
        fn and_bits(self, other: Self) -> Self = Self(cpu!(_mm256_and_pd(self.0, other.0)));
        fn or_bits(self, other: Self) -> Self = Self(cpu!(_mm256_or_pd(self.0, other.0)));
        fn xor_bits(self, other: Self) -> Self = Self(cpu!(_mm256_xor_pd(self.0, other.0)));
        fn shift_bits_left(self, count: u32) -> Self = Self(cpu!(_mm256_castsi256_pd(
            _mm256_sllv_epi64(_mm256_castpd_si256(self.0), _mm256_set1_epi64x(count.into()))
        )));
        fn shift_bits_right(self, count: u32) -> Self = Self(cpu!(_mm256_castsi256_pd(
            _mm256_srlv_epi64(_mm256_castpd_si256(self.0), _mm256_set1_epi64x(count.into()))
        )));
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx512(__m512d);

#[derive(Clone, Copy)]
pub(super) struct Avx512Mask(__mmask8);

impl From<f64> for Avx512 {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(cpu!(_mm512_set1_pd(value)))
    }
}

lane_operators!([] Avx512, |a, b|
    Self(cpu!(_mm512_add_pd(a.0, b.0))),
    Self(cpu!(_mm512_sub_pd(a.0, b.0))),
    Self(cpu!(_mm512_mul_pd(a.0, b.0))),
    Self(cpu!(_mm512_div_pd(a.0, b.0)))
);

mask_operators!([] Avx512Mask, |a, b| Self(a.0 & b.0), Self(a.0 | b.0), Self(!a.0), a.0 != 0);

impl Lanes for Avx512 {
    const WIDTH: usize = 8;
    type Mask = Avx512Mask;

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        // SAFETY: the slice holds what is read; for the processor see `cpu!`.
        Self(unsafe { _mm512_loadu_pd(values[..8].as_ptr()) })
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        // SAFETY: the slice holds what is written; for the processor see `cpu!`.
        unsafe { _mm512_storeu_pd(values[..8].as_mut_ptr(), self.0) }
    }

    #[inline(always)]
    fn gather_two_pairs(pairs: &[[f32; 2]], index: Self) -> [Self; 4] {
        #[inline(always)]
        fn widen(low: __m128, high: __m128) -> Avx512 {
            Avx512(cpu!(_mm512_cvtps_pd(_mm256_set_m128(high, low))))
        }
        let index = cpu!(_mm512_cvttpd_epi32(index.0));
        let low = gather_four(pairs, cpu!(_mm256_castsi256_si128(index)));
        let high = gather_four(pairs, cpu!(_mm256_extracti128_si256::<1>(index)));
        [
            widen(low[0], high[0]),
            widen(low[1], high[1]),
            widen(low[2], high[2]),
            widen(low[3], high[3]),
        ]
    }

    lane_methods! {
        fn multiply_add(self, factor: Self, addend: Self) -> Self = Self(cpu!(_mm512_fmadd_pd(self.0, factor.0, addend.0)));
        fn sqrt(self) -> Self = Self(cpu!(_mm512_sqrt_pd(self.0)));
        fn less_than(self, other: Self) -> Avx512Mask = Avx512Mask(cpu!(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0)));
        fn less_or_equal(self, other: Self) -> Avx512Mask =
            Avx512Mask(cpu!(_mm512_cmp_pd_mask::<_CMP_LE_OQ>(self.0, other.0)));
        fn blend(mask: Avx512Mask, if_true: Self, if_false: Self) -> Self =
            Self(cpu!(_mm512_mask_blend_pd(mask.0, if_false.0, if_true.0)));
        fn and_bits(self, other: Self) -> Self = Self(cpu!(_mm512_and_pd(self.0, other.0)));
        fn or_bits(self, other: Self) -> Self = Self(cpu!(_mm512_or_pd(self.0, other.0)));
        fn xor_bits(self, other: Self) -> Self = Self(cpu!(_mm512_xor_pd(self.0, other.0)));
        fn shift_bits_left(self, count: u32) -> Self = Self(cpu!(_mm512_castsi512_pd(
            _mm512_sllv_epi64(_mm512_castpd_si512(self.0), _mm512_set1_epi64(count.into()))
        )));
        fn shift_bits_right(self, count: u32) -> Self = Self(cpu!(_mm512_castsi512_pd(
            _mm512_srlv_epi64(_mm512_castpd_si512(self.0), _mm512_set1_epi64(count.into()))
        )));
    }
}
