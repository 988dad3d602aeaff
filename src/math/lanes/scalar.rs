//! One lane: plain `f64` for any processor, and its twin that rounds as the vectors do.

use super::{Lanes, Mask, ROUNDER};

/// The two pairs from `index` on, and the two one row further.
#[inline(always)]
pub(super) fn square(pairs: &[[f32; 2]], index: u32, row_length: usize) -> [&[[f32; 2]; 2]; 2] {
    // Cut like this, one comparison of the index serves both rows.
    let upper = &pairs[row_length..];
    let (lower, index) = (&pairs[..upper.len()], index as usize);
    [lower, upper].map(|row| {
        row[index..index + 2]
            .try_into()
            .unwrap_or(&[[f32::NAN; 2]; 2])
    })
}

impl Mask for bool {
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
}

impl Lanes for f64 {
    const WIDTH: usize = 1;
    type Mask = bool;

    #[inline(always)]
    fn gather_square(pairs: &[[f32; 2]], index: Self, row_length: usize) -> [Self; 8] {
        // Faster than `as`, which first clamps.
        let index = (index + ROUNDER).to_bits() as u32;
        let [&[[a, b], [c, d]], &[[e, f], [g, h]]] = square(pairs, index, row_length);
        [a, b, c, d, e, f, g, h].map(f64::from)
    }

    lane_methods! {
        fn load(values: &[f64]) -> Self = values[0];
        fn store(self, values: &mut [f64]) -> () = values[0] = self;
        fn multiply_add(self, factor: Self, addend: Self) -> Self = self * factor + addend;
        fn sqrt(self) -> Self = f64::sqrt(self);
        fn abs(self) -> Self = f64::abs(self);
        fn less_than(self, other: Self) -> bool = self < other;
        fn less_or_equal(self, other: Self) -> bool = self <= other;
        fn blend(mask: bool, if_true: Self, if_false: Self) -> Self = if mask { if_true } else { if_false };
        fn and_bits(self, other: Self) -> Self = f64::from_bits(self.to_bits() & other.to_bits());
        fn or_bits(self, other: Self) -> Self = f64::from_bits(self.to_bits() | other.to_bits());
        fn xor_bits(self, other: Self) -> Self = f64::from_bits(self.to_bits() ^ other.to_bits());
        fn shift_bits_left(self, count: u32) -> Self = f64::from_bits(self.to_bits() << count);
        fn shift_bits_right(self, count: u32) -> Self = f64::from_bits(self.to_bits() >> count);
    }
}

/// NaN that the compiler cannot see through. So it branches, and a valid point does not wait for
/// its check.
#[cold]
#[inline]
fn failure() -> f64 {
    std::hint::black_box(f64::NAN)
}

/// One lane with a fused multiply-add, so that a lone point gets the bits it would get in a batch.
#[derive(Clone, Copy)]
pub(super) struct Fused(f64);

impl From<f64> for Fused {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(value)
    }
}

lane_operators!([] Fused, |a, b| Self(a.0 + b.0), Self(a.0 - b.0), Self(a.0 * b.0), Self(a.0 / b.0));

impl Lanes for Fused {
    const WIDTH: usize = 1;
    type Mask = bool;

    lane_methods! {
        fn load(values: &[f64]) -> Self = Self(values[0]);
        fn store(self, values: &mut [f64]) -> () = values[0] = self.0;
        fn gather_square(pairs: &[[f32; 2]], index: Self, row_length: usize) -> [Self; 8] =
            f64::gather_square(pairs, index.0, row_length).map(Self);
        fn multiply_add(self, factor: Self, addend: Self) -> Self = Self(self.0.mul_add(factor.0, addend.0));
        fn sqrt(self) -> Self = Self(self.0.sqrt());
        fn abs(self) -> Self = Self(self.0.abs());
        fn only_if(self, valid: bool) -> Self = if valid { self } else { Self(failure()) };
        fn less_than(self, other: Self) -> bool = self.0 < other.0;
        fn less_or_equal(self, other: Self) -> bool = self.0 <= other.0;
        fn blend(mask: bool, if_true: Self, if_false: Self) -> Self = if mask { if_true } else { if_false };
        fn and_bits(self, other: Self) -> Self = Self(self.0.and_bits(other.0));
        fn or_bits(self, other: Self) -> Self = Self(self.0.or_bits(other.0));
        fn xor_bits(self, other: Self) -> Self = Self(self.0.xor_bits(other.0));
        fn shift_bits_left(self, count: u32) -> Self = Self(self.0.shift_bits_left(count));
        fn shift_bits_right(self, count: u32) -> Self = Self(self.0.shift_bits_right(count));
    }
}
