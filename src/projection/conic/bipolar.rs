//! `bipc`: Miller and Briesemeister's bipolar oblique conic conformal projection of the Americas.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 17. Two conformal cones have their
//! poles 104° apart; near the line between the poles, each is stretched to meet the other.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::PointError;
use crate::geodesy::angle::DEGREE;
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, rising_root_by_secants};
use crate::projection::{Built, Frame, Mapped, Projection};

const POLE_DISTANCE: f64 = 104.0 * DEGREE;
/// The distances of the standard circles from each pole.
const STANDARD_CIRCLES: [f64; 2] = [31.0 * DEGREE, 73.0 * DEGREE];
/// The bearing of the line between the poles at its middle, which `ns` turns back.
const CENTRE_AZIMUTH: Turn = Turn {
    sin: 0.717_153_513_311_436,
    cos: 0.696_915_230_386_783_7,
};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    // Equations 17-1 to 17-9.
    let [near, far] = STANDARD_CIRCLES;
    let constant = (near.sin() / far.sin()).ln() / ((0.5 * near).tan() / (0.5 * far).tan()).ln();
    let power = |distance: f64| (0.5 * distance).tan().powf(constant);
    let true_factor = near.sin() / (constant * power(near));
    let middle = 0.5 * POLE_DISTANCE;
    let middle_scale = constant * true_factor * power(middle) / middle.sin();

    let (south, north) = (Turn::new(-20.0 * DEGREE), Turn::new(45.0 * DEGREE));
    let span = ((POLE_DISTANCE.cos() - south.sin * north.sin) / (south.cos * north.cos)).acos();
    let west = -110.0 * DEGREE;
    Ok(Box::new(Bipolar {
        southern: Pole::new(west, south, (west + span, 45.0 * DEGREE), 1.0),
        northern: Pole::new(west + span, north, (west, -20.0 * DEGREE), -1.0),
        constant,
        factor: 2.0 * true_factor / (1.0 + middle_scale),
        span: power(near) + power(far),
        is_upright: parameters.flag("ns")?,
    }))
}

struct Pole {
    longitude: f64,
    latitude: Turn,
    /// The sign of its y. Azimuths count clockwise from the upper pole and anticlockwise from the
    /// lower one.
    side: f64,
    /// Of the other pole.
    azimuth: f64,
}

impl Pole {
    fn new(longitude: f64, latitude: Turn, other: (f64, f64), side: f64) -> Self {
        let mut pole = Self {
            longitude,
            latitude,
            side,
            azimuth: 0.0,
        };
        pole.azimuth = pole.sight(other.0, other.1).1;
        pole
    }

    /// The distance and the azimuth of a place.
    fn sight(&self, longitude: f64, latitude: f64) -> (f64, f64) {
        let place = Direction::new(longitude - self.longitude, Latitude::new(latitude));
        let Direction {
            out, east, north, ..
        } = place.centred_on(self.latitude);
        (
            east.hypot(north).atan2(out),
            (self.side * east).atan2(north),
        )
    }

    fn place(&self, distance: f64, azimuth: f64) -> (f64, f64) {
        let ((sin, cos), bearing) = (distance.sin_cos(), Turn::new(azimuth));
        let place = Direction::unit(cos, self.side * sin * bearing.sin, sin * bearing.cos)
            .centred_on(self.latitude.reversed());
        (self.longitude + place.longitude(), place.latitude())
    }
}

struct Bipolar {
    southern: Pole,
    northern: Pole,
    /// n
    constant: f64,
    /// F
    factor: f64,
    /// T: the distance between the poles on the map, over F.
    span: f64,
    is_upright: bool,
}

impl Bipolar {
    /// On the map, from the distance to a pole and the map's angle from the line between the poles.
    fn radius(&self, distance: f64, angle: f64) -> f64 {
        let own = (0.5 * distance).tan().powf(self.constant);
        // Snyder takes the tangent of this half angle too. PROJ does not, and we draw PROJ's map.
        let other = (0.5 * (POLE_DISTANCE - distance)).powf(self.constant);
        let stretched_sector = ((own + other) / self.span).acos();
        self.factor * own / (stretched_sector - angle.abs()).max(0.0).cos()
    }

    fn pole_northing(&self) -> f64 {
        0.5 * self.factor * self.span
    }

    fn skewed(&self, longitude: f64, latitude: f64) -> Mapped {
        let (mut pole, mut sight) = (&self.northern, self.northern.sight(longitude, latitude));
        if sight.1 > pole.azimuth {
            (pole, sight) = (&self.southern, self.southern.sight(longitude, latitude));
        }
        let (distance, azimuth) = sight;
        // The cones are cut open along two meridians, which leaves the south pole no one place.
        if distance > POLE_DISTANCE || latitude < 1e-10 - FRAC_PI_2 {
            return Err(PointError::OutsideDomain);
        }
        let angle = self.constant * (pole.azimuth - azimuth);
        let radius = self.radius(distance, angle);
        Ok((
            radius * angle.sin(),
            pole.side * (self.pole_northing() - radius * angle.cos()),
        ))
    }

    fn on_cone(&self, pole: &Pole, x: f64, y: f64) -> Mapped {
        let from_pole = self.pole_northing() - pole.side * y;
        let (radius, angle) = (x.hypot(from_pole), x.atan2(from_pole));
        let miss = |distance| self.radius(distance, angle) - radius;
        let distance = rising_root_by_secants(&miss, [0.0, POLE_DISTANCE], radius.min(1.5));
        let azimuth = pole.azimuth - angle / self.constant;
        let (longitude, latitude) = pole.place(distance, azimuth);

        // How far the point lies beyond the cone's rim, its cut, or its border with the other cone.
        let (from_north, azimuth_from_north) = self.northern.sight(longitude, latitude);
        let on_northern = (self.northern.azimuth - azimuth_from_north) * from_north.sin();
        let beyond = [
            miss(distance).abs(),
            (azimuth.abs() - PI) * radius,
            if pole.side > 0.0 {
                on_northern
            } else {
                -angle * radius
            },
        ];
        if beyond.iter().all(|&length| length <= OUTLINE_TOLERANCE) {
            Ok((longitude, latitude))
        } else {
            Err(PointError::OutsideMap)
        }
    }
}

impl Projection for Bipolar {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let (x, y) = self.skewed(longitude, latitude)?;
        Ok(if self.is_upright {
            CENTRE_AZIMUTH.apply(-x, -y)
        } else {
            (x, y)
        })
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let (x, y) = if self.is_upright {
            CENTRE_AZIMUTH.reversed().apply(-x, -y)
        } else {
            (x, y)
        };
        // Behind the poles, each cone reaches over to the other's side.
        let mut poles = [&self.northern, &self.southern];
        if x < 0.0 {
            poles.reverse();
        }
        self.on_cone(poles[0], x, y)
            .or_else(|_| self.on_cone(poles[1], x, y))
    }
}
