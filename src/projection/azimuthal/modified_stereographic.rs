//! `mil_os`, `lee_os`, `gs48`, `gs50` and `alsk`: complex polynomials of a stereographic map.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 26. Each is fitted to one region,
//! and fixes its own centre; the American ones fix their figure as well.

use super::complex_polynomial::ComplexPolynomial;
use super::stereographic::Stereographic;
use crate::error::PointError;
use crate::geodesy::conformal_sphere::ConformalSphere;
use crate::geodesy::direction::Turn;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// With the eccentricity rounded as it was for the fits.
const CLARKE_1866: Ellipsoid = Ellipsoid {
    a: 6_378_206.4,
    e2: 0.006_768_66,
};
const CLARKE_SPHERE: Ellipsoid = Ellipsoid::sphere(6_370_997.0);

const MILLER: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[(0.9245, 0.0), (0.0, 0.0), (0.01943, 0.0)],
    radius: 3.8,
};

const LEE: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[(0.721316, 0.0), (0.0, 0.0), (-0.0088162, -0.00617325)],
    radius: 4.5,
};

#[rustfmt::skip]
const STATES_48: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[(0.98879, 0.0), (0.0, 0.0), (-0.050909, 0.0), (0.0, 0.0), (0.075528, 0.0)],
    radius: 1.2,
};

#[rustfmt::skip]
const STATES_50_SPHERE: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[
        (0.984299, 0.0), (0.0211642, 0.0037608), (-0.1036018, -0.0575102),
        (-0.0329095, -0.0320119), (0.0499471, 0.1223335), (0.026046, 0.0899805),
        (0.0007388, -0.1435792), (0.0075848, -0.1334108), (-0.0216473, 0.0776645),
        (-0.0225161, 0.0853673),
    ],
    radius: 0.85,
};

#[rustfmt::skip]
const STATES_50_ELLIPSOID: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[
        (0.9827497, 0.0), (0.0210669, 0.0053804), (-0.1031415, -0.0571664),
        (-0.0323337, -0.0322847), (0.0502303, 0.1211983), (0.0251805, 0.0895678),
        (-0.0012315, -0.1416121), (0.0072202, -0.1317091), (-0.0194029, 0.0759677),
        (-0.0210072, 0.0834037),
    ],
    radius: 0.85,
};

#[rustfmt::skip]
const ALASKA_SPHERE: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[
        (0.9972523, 0.0), (0.0052513, -0.0041175), (0.0074606, 0.0048125),
        (-0.0153783, -0.1968253), (0.0636871, -0.1408027), (0.3660976, -0.2937382),
    ],
    radius: 0.7,
};

#[rustfmt::skip]
const ALASKA_ELLIPSOID: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[
        (0.9945303, 0.0), (0.0052083, -0.0027404), (0.0072721, 0.0048181),
        (-0.0151089, -0.1932526), (0.0642675, -0.1381226), (0.3582802, -0.2884586),
    ],
    radius: 0.7,
};

/// For Europe and Africa.
pub(super) fn build_miller(_: &Parameters, frame: &mut Frame) -> Built {
    centred_as_on_sphere(frame, [20.0, 18.0], MILLER)
}

/// For the Pacific.
pub(super) fn build_lee(_: &Parameters, frame: &mut Frame) -> Built {
    centred_as_on_sphere(frame, [-165.0, -10.0], LEE)
}

pub(super) fn build_48_states(_: &Parameters, frame: &mut Frame) -> Built {
    frame.ellipsoid.a = CLARKE_SPHERE.a;
    centred_as_on_sphere(frame, [-96.0, 39.0], STATES_48)
}

pub(super) fn build_50_states(_: &Parameters, frame: &mut Frame) -> Built {
    let polynomial = on_clarke(frame, STATES_50_SPHERE, STATES_50_ELLIPSOID);
    centred(frame, [-120.0, 45.0], polynomial)
}

pub(super) fn build_alaska(_: &Parameters, frame: &mut Frame) -> Built {
    let polynomial = on_clarke(frame, ALASKA_SPHERE, ALASKA_ELLIPSOID);
    centred(frame, [-152.0, 64.0], polynomial)
}

/// Puts Clarke's sphere or ellipsoid in place of the frame's, and gives the fit for it.
fn on_clarke(
    frame: &mut Frame,
    for_sphere: ComplexPolynomial,
    for_ellipsoid: ComplexPolynomial,
) -> ComplexPolynomial {
    if frame.ellipsoid.is_sphere() {
        frame.ellipsoid = CLARKE_SPHERE;
        for_sphere
    } else {
        frame.ellipsoid = CLARKE_1866;
        for_ellipsoid
    }
}

fn centred(frame: &mut Frame, centre: [f64; 2], polynomial: ComplexPolynomial) -> Built {
    let sphere = sphere_about(frame, centre);
    modified(frame, sphere, polynomial)
}

/// For the fits that exist on the sphere alone. Given an ellipsoid, PROJ maps its conformal
/// latitudes, but takes the centre's latitude for a conformal one already.
fn centred_as_on_sphere(
    frame: &mut Frame,
    centre: [f64; 2],
    polynomial: ComplexPolynomial,
) -> Built {
    let mut sphere = sphere_about(frame, centre);
    sphere.origin = Turn::new(frame.origin_latitude);
    modified(frame, sphere, polynomial)
}

/// `centre` is longitude and latitude in degrees.
fn sphere_about(frame: &mut Frame, centre: [f64; 2]) -> ConformalSphere {
    [frame.central_meridian, frame.origin_latitude] = centre.map(f64::to_radians);
    ConformalSphere::with_same_longitudes(&frame.ellipsoid, frame.origin_latitude)
}

struct ModifiedStereographic {
    base: Stereographic,
    polynomial: ComplexPolynomial,
}

fn modified(frame: &Frame, sphere: ConformalSphere, polynomial: ComplexPolynomial) -> Built {
    vectorised(ModifiedStereographic {
        base: Stereographic::new(frame, sphere, 1.0),
        polynomial: polynomial.reaching(frame),
    })
}

impl LaneProjection for ModifiedStereographic {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        self.polynomial.at(self.base.forward(longitude, latitude))
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (x, y) = self.polynomial.solve((x, y));
        self.base.inverse(x, y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_fit_is_one_to_one_on_its_disc() {
        MILLER.assert_one_to_one();
        LEE.assert_one_to_one();
        STATES_48.assert_one_to_one();
        STATES_50_SPHERE.assert_one_to_one();
        STATES_50_ELLIPSOID.assert_one_to_one();
        ALASKA_SPHERE.assert_one_to_one();
        ALASKA_ELLIPSOID.assert_one_to_one();
    }
}
