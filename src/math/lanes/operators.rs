//! The operator boilerplate that the kinds of lanes share.

/// Implements `+ - * /` between lanes and with `f64`, and negation.
///
/// Each operator comes as `|a, b| expression`. The type needs `From<f64>` and `Lanes`.
macro_rules! lane_operators {
    ([$($generics:tt)*] $lanes:ty, |$a:ident, $b:ident| $add:expr, $sub:expr, $mul:expr, $div:expr) => {
        lane_operators!(@one [$($generics)*] $lanes, Add, add, |$a, $b| $add);
        lane_operators!(@one [$($generics)*] $lanes, Sub, sub, |$a, $b| $sub);
        lane_operators!(@one [$($generics)*] $lanes, Mul, mul, |$a, $b| $mul);
        lane_operators!(@one [$($generics)*] $lanes, Div, div, |$a, $b| $div);

        impl<$($generics)*> std::ops::Neg for $lanes {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn neg(self) -> Self {
                Self::as_unit(self, (), (), #[inline(always)] |this, (), ()| this.xor_bits(Self::from(-0.0)))
            }
        }
    };
    (@one [$($generics:tt)*] $lanes:ty, $operator:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> std::ops::$operator for $lanes {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, $b: Self) -> Self {
                Self::as_unit(self, $b, (), #[inline(always)] |$a, $b, ()| $body)
            }
        }

        impl<$($generics)*> std::ops::$operator<f64> for $lanes {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: f64) -> Self {
                Self::as_unit(self, other, (), #[inline(always)] |$a, other, ()| {
                    let $b = Self::from(other);
                    $body
                })
            }
        }
    };
}

/// Implements `& | !` and `Mask`.
macro_rules! mask_operators {
    ([$($generics:tt)*] $mask:ty, |$a:ident, $b:ident| $and:expr, $or:expr, $not:expr, $any:expr) => {
        mask_operators!(@binary [$($generics)*] $mask, BitAnd, bitand, |$a, $b| $and);
        mask_operators!(@binary [$($generics)*] $mask, BitOr, bitor, |$a, $b| $or);

        impl<$($generics)*> std::ops::Not for $mask {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn not(self) -> Self {
                let $a = self;
                $not
            }
        }

        impl<$($generics)*> Mask for $mask {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn any(self) -> bool {
                let $a = self;
                $any
            }
        }
    };
    (@binary [$($generics:tt)*] $mask:ty, $operator:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> std::ops::$operator for $mask {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
    };
}

/// Methods of `Lanes` that are one expression each, always inlined.
macro_rules! lane_methods {
    ($(fn $name:ident($($argument:tt)*) -> $result:ty = $body:expr;)*) => {
        $(
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $name($($argument)*) -> $result {
                $body
            }
        )*
    };
}
