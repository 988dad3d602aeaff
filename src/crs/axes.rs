//! `+axis`: the order and direction of the coordinates.

use crate::error::{Code, Error};
use crate::parameters::Parameters;

/// One letter of `enuwsd` for each coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Axes(pub(crate) [u8; 3]);

impl Axes {
    pub(super) fn read(parameters: &Parameters) -> Result<Self, Error> {
        let letters = parameters.text("axis").unwrap_or("enu").as_bytes();
        let names_once = |pair: &[u8; 2]| {
            letters
                .iter()
                .filter(|letter| pair.contains(letter))
                .count()
                == 1
        };
        match letters.try_into() {
            Ok(letters) if [b"ew", b"ns", b"ud"].into_iter().all(names_once) => Ok(Self(letters)),
            _ => Err(parameters.error("axis", Code::BadAxis)),
        }
    }

    /// For each coordinate, the one of east (0), north (1) and up (2) that it runs along.
    pub(crate) fn order(self) -> [usize; 3] {
        self.0.map(|letter| match letter {
            b'e' | b'w' => 0,
            b'n' | b's' => 1,
            _ => 2,
        })
    }

    /// For east, north and up: 1, or −1 if its coordinate counts the other way.
    pub(crate) fn signs(self) -> [f64; 3] {
        b"wsd".map(|opposite| {
            if self.0.contains(&opposite) {
                -1.0
            } else {
                1.0
            }
        })
    }
}
