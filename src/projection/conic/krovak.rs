//! `krovak`: Křovák's oblique conformal cone on Gauss's sphere, for Czechia and Slovakia.
//!
//! EPSG Guidance Note 7-2, "Krovak". As in PROJ.4, the ellipsoid, the cone's axis and its standard
//! parallel are fixed, whatever the definition says.

use super::cone::Cone;
use super::lambert_conformal::ConformalRadii;
use crate::geodesy::angle::{ARC_SECOND, DEGREE};
use crate::geodesy::conformal_sphere::ConformalSphere;
use crate::geodesy::direction::{Direction, MAX_OBLIQUE_ISOMETRIC, Turn};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::isometric::on_sphere;
use crate::geodesy::latitude::Latitude;
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// With the eccentricity of the Czechoslovak survey.
const BESSEL: Ellipsoid = Ellipsoid {
    a: 6_377_397.155,
    e2: 0.006_674_372_230_614,
};
const AXIS_COLATITUDE: f64 = (30.0 + 17.0 / 60.0) * DEGREE + 17.303_11 * ARC_SECOND;
const PSEUDO_STANDARD_PARALLEL: f64 = 78.5 * DEGREE;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    frame.ellipsoid = BESSEL;
    if !parameters.has("lat_0") {
        frame.origin_latitude = 49.5 * DEGREE;
    }
    if !parameters.has("lon_0") {
        // 42°30′ east of Ferro
        frame.central_meridian = (24.0 + 50.0 / 60.0) * DEGREE;
    }
    if !parameters.has("k") && !parameters.has("k_0") {
        frame.scale_factor = 0.9999;
    }
    let sphere = ConformalSphere::gaussian(&BESSEL, frame.origin_latitude, frame.overrange);
    let parallel = Latitude::new(PSEUDO_STANDARD_PARALLEL);
    let radius = frame.scale_factor * sphere.radius * parallel.cos / parallel.sin;
    vectorised(Krovak {
        sphere,
        tilt: Turn::new(-AXIS_COLATITUDE),
        radii: ConformalRadii::new(parallel.sin, on_sphere(parallel), radius),
        cone: Cone::new(frame, parallel.sin, 0.0),
        axis_sign: if parameters.flag("czech")? { -1.0 } else { 1.0 },
    })
}

struct Krovak {
    sphere: ConformalSphere,
    /// Makes the cone's axis the polar one.
    tilt: Turn,
    radii: ConformalRadii,
    cone: Cone,
    /// -1 for westings and southings.
    axis_sign: f64,
}

#[inline(always)]
fn short_of_far_pole<L: Lanes>(isometric: L) -> L {
    isometric.only_if(isometric.above(-MAX_OBLIQUE_ISOMETRIC))
}

impl LaneProjection for Krovak {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let place = self
            .sphere
            .direction(longitude, latitude)
            .centred_on(self.tilt);
        let radius = self.radii.at(short_of_far_pole(place.isometric()));
        self.cone.place(place.longitude(), radius * self.axis_sign)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (longitude, radius_squared) = self.cone.locate(x * self.axis_sign, y * self.axis_sign);
        let isometric = short_of_far_pole(self.radii.isometric(radius_squared));
        let place = Direction::from_isometric(longitude, isometric);
        self.sphere
            .geographic(place.centred_on(self.tilt.reversed()))
    }
}
