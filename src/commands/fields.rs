//! The numbers at the start of a line.

use crate::geodesy::dms::{leading_angle, leading_number};

/// Reads a line from the left.
pub(super) struct Fields<'a> {
    text: &'a [u8],
    end: usize,
    /// A decimal comma or a second point has cut a number short.
    is_cut: bool,
}

impl<'a> Fields<'a> {
    #[inline]
    pub(super) fn new(text: &'a [u8]) -> Self {
        Self {
            text,
            end: 0,
            is_cut: false,
        }
    }

    /// The next angle in radians, or the next number. If there is none, nothing is taken.
    #[inline]
    pub(super) fn next(&mut self, is_angle: bool) -> Option<f64> {
        let rest = self.text[self.end..].trim_ascii_start();
        let (value, length) = if is_angle {
            leading_angle(rest)
        } else {
            leading_number(rest)
        }?;
        self.end = self.text.len() - rest.len() + length;
        self.is_cut |= matches!(rest[length..], [b',' | b'.', b'0'..=b'9', ..]);
        Some(value)
    }

    /// How many bytes were taken, if each number was whole.
    #[inline]
    pub(super) fn length(&self) -> Option<usize> {
        (!self.is_cut).then_some(self.end)
    }
}
