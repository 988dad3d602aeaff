//! The similarity transformation between geocentric frames, for small rotations.
//!
//! EPSG Guidance Note 7-2, method 1033 (position vector).

use super::angle::ARC_SECOND;
use super::block::LaneMap;
use crate::error::PointError;
use crate::math::Lanes;

/// The values of `+towgs84`: three shifts in metres, three rotations in arc seconds, scale in ppm.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Helmert(pub(crate) [f64; 7]);

impl Helmert {
    pub(crate) fn is_identity(&self) -> bool {
        self.0 == [0.0; 7]
    }

    pub(crate) fn is_translation(&self) -> bool {
        self.0[3..] == [0.0; 4]
    }

    pub(crate) fn translation(&self) -> [f64; 3] {
        [self.0[0], self.0[1], self.0[2]]
    }

    /// In radians.
    pub(crate) fn rotation(&self) -> [f64; 3] {
        [3, 4, 5].map(|index| self.0[index] * ARC_SECOND)
    }

    pub(crate) fn scale(&self) -> f64 {
        1.0 + self.0[6] / 1e6
    }

    /// The time-dependent method 1053: each value changes by its yearly rate.
    pub(crate) fn after(&self, years: f64, rates: [f64; 7]) -> Self {
        Self(std::array::from_fn(|it| self.0[it] + years * rates[it]))
    }

    pub(crate) fn forward(&self) -> Affine {
        Affine {
            matrix: rotation_matrix(self.rotation(), self.scale()),
            offset: self.translation(),
        }
    }

    /// Turns back by the opposite angles, as PROJ.4 does. That misses the exact inverse by the
    /// square of the angles: 0.9 mm for 2.5″.
    pub(crate) fn backward(&self) -> Affine {
        let matrix = rotation_matrix(self.rotation().map(|angle| -angle), self.scale().recip());
        let offset = Affine {
            matrix,
            offset: [0.0; 3],
        }
        .map(self.translation().map(|shift| -shift));
        Affine { matrix, offset }
    }
}

fn rotation_matrix([x, y, z]: [f64; 3], scale: f64) -> [[f64; 3]; 3] {
    [[1.0, -z, y], [z, 1.0, -x], [-y, x, 1.0]].map(|row| row.map(|cell| cell * scale))
}

/// `matrix · point + offset`
pub(crate) struct Affine {
    matrix: [[f64; 3]; 3],
    offset: [f64; 3],
}

impl Affine {
    /// Turns and scales about `pivot`, not the earth's centre: Molodensky-Badekas, method 1061.
    pub(crate) fn about(self, pivot: [f64; 3]) -> Self {
        let turned = |row: [f64; 3]| (0..3).map(|axis| row[axis] * pivot[axis]).sum::<f64>();
        let shift = |axis: usize| pivot[axis] - turned(self.matrix[axis]);
        Self {
            offset: [0, 1, 2].map(|axis| self.offset[axis] + shift(axis)),
            ..self
        }
    }

    #[inline(always)]
    fn row<L: Lanes>(&self, index: usize, [x, y, z]: [L; 3]) -> L {
        let [a, b, c] = self.matrix[index];
        x.madd(a, y.madd(b, z.madd(c, self.offset[index])))
    }
}

impl LaneMap for Affine {
    const USES_HEIGHT: bool = true;

    #[inline(always)]
    fn map<L: Lanes>(&self, point: [L; 3]) -> [L; 3] {
        [self.row(0, point), self.row(1, point), self.row(2, point)]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        PointError::NotFinite
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_example_of_epsg_guidance_note_7_2() {
        let wgs72 = [3657660.66, 255768.55, 5201382.11];
        let wgs84 = [3657660.78, 255778.43, 5201387.75];
        let helmert = Helmert([0.0, 0.0, 4.5, 0.0, 0.0, 0.554, 0.219]);
        for axis in 0..3 {
            assert!((helmert.forward().map(wgs72)[axis] - wgs84[axis]).abs() < 0.01);
            assert!((helmert.backward().map(wgs84)[axis] - wgs72[axis]).abs() < 0.01);
        }
    }
}
