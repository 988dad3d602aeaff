//! Two vectors in flight. Our formulas are long chains, and one chain fills the gaps of the other.

use super::{Lanes, Mask};

#[derive(Clone, Copy)]
pub(super) struct Pair<T>(T, T);

impl<L: Lanes> Pair<L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn abreast(first: L, second: L) -> Self {
        let (first, second) = first.in_step(second);
        Self(first, second)
    }
}

impl<L: Lanes> From<f64> for Pair<L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(value: f64) -> Self {
        let half = L::from(value);
        Self(half, half)
    }
}

lane_operators!([L: Lanes] Pair<L>, |a, b|
    Self(a.0 + b.0, a.1 + b.1),
    Self(a.0 - b.0, a.1 - b.1),
    Self(a.0 * b.0, a.1 * b.1),
    Self(a.0 / b.0, a.1 / b.1)
);

mask_operators!([M: Mask] Pair<M>, |a, b|
    Self(a.0 & b.0, a.1 & b.1),
    Self(a.0 | b.0, a.1 | b.1),
    Self(!a.0, !a.1),
    (a.0 | a.1).any()
);

impl<L: Lanes> Lanes for Pair<L> {
    const WIDTH: usize = 2 * L::WIDTH;
    type Mask = Pair<L::Mask>;

    #[cfg(not(debug_assertions))]
    #[inline(always)]
    fn as_unit<A, B, C, R>(a: A, b: B, c: C, operation: impl FnOnce(A, B, C) -> R) -> R {
        L::as_unit(a, b, c, operation)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, values: &mut [f64]) {
        self.0.store(values);
        self.1.store(&mut values[L::WIDTH..]);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather_square(pairs: &[[f32; 2]], index: Self, row_length: usize) -> [Self; 8] {
        let low = L::gather_square(pairs, index.0, row_length);
        let high = L::gather_square(pairs, index.1, row_length);
        let mut both = [index; 8];
        for k in 0..8 {
            both[k] = Self(low[k], high[k]);
        }
        both
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_step(self, other: Self) -> (Self, Self) {
        let (second, third) = self.1.in_step(other.0);
        (Self(self.0, second), Self(third, other.1))
    }

    lane_methods! {
        fn load(values: &[f64]) -> Self = Self(L::load(values), L::load(&values[L::WIDTH..]));
        fn multiply_add(self, factor: Self, addend: Self) -> Self =
            Self::abreast(self.0.multiply_add(factor.0, addend.0), self.1.multiply_add(factor.1, addend.1));
        fn larger(self, other: Self) -> Self = Self(self.0.larger(other.0), self.1.larger(other.1));
        fn smaller(self, other: Self) -> Self = Self(self.0.smaller(other.0), self.1.smaller(other.1));
        fn sqrt(self) -> Self = Self(self.0.sqrt(), self.1.sqrt());
        fn less_than(self, other: Self) -> Self::Mask = Pair(self.0.less_than(other.0), self.1.less_than(other.1));
        fn less_or_equal(self, other: Self) -> Self::Mask =
            Pair(self.0.less_or_equal(other.0), self.1.less_or_equal(other.1));
        fn blend(mask: Self::Mask, if_true: Self, if_false: Self) -> Self =
            Self(L::blend(mask.0, if_true.0, if_false.0), L::blend(mask.1, if_true.1, if_false.1));
        fn and_bits(self, other: Self) -> Self = Self(self.0.and_bits(other.0), self.1.and_bits(other.1));
        fn or_bits(self, other: Self) -> Self = Self(self.0.or_bits(other.0), self.1.or_bits(other.1));
        fn xor_bits(self, other: Self) -> Self = Self(self.0.xor_bits(other.0), self.1.xor_bits(other.1));
        fn shift_bits_left(self, count: u32) -> Self = Self(self.0.shift_bits_left(count), self.1.shift_bits_left(count));
        fn shift_bits_right(self, count: u32) -> Self =
            Self(self.0.shift_bits_right(count), self.1.shift_bits_right(count));
    }
}
