//! A projection in EPSG's terms (Guidance Note 7-2), as the words of a PROJ.4 string.

use std::fmt::Write;

use crate::geodesy::ellipsoid::Ellipsoid;
use crate::registry::Conversion;

const TRANSVERSE_MERCATOR: u32 = 9807;

/// What the parameters of EPSG's methods come down to.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Latitude,
    Longitude,
    Scale,
    FalseEasting,
    FalseNorthing,
    FirstParallel,
    SecondParallel,
    Azimuth,
    SkewAngle,
    Height,
    /// Krovak's cone, which is fixed.
    ConeAxis,
    PseudoParallel,
}

use Value::*;

impl Value {
    /// The first that a conversion has counts.
    fn codes(self) -> &'static [u32] {
        match self {
            Latitude => &[8821, 8801, 8811],
            Longitude => &[8802, 8812, 8822, 8833],
            Scale => &[8805, 8815, 8819, 1038],
            FalseEasting => &[8806, 8816, 8826],
            FalseNorthing => &[8807, 8817, 8827],
            FirstParallel => &[8823, 8832],
            SecondParallel => &[8824, 8823],
            Azimuth => &[8813],
            SkewAngle => &[8814, 8813],
            Height => &[1039],
            ConeAxis => &[1036, 8813],
            PseudoParallel => &[8818],
        }
    }
}

impl Conversion {
    pub(super) fn given(&self, codes: &[u32]) -> Option<f64> {
        let find = |code| self.parameters.iter().find(|(other, _)| other == code);
        codes.iter().find_map(find).map(|(_, value)| *value)
    }

    fn get(&self, value: Value) -> f64 {
        let default = if value == Scale { 1.0 } else { 0.0 };
        self.given(value.codes()).unwrap_or(default)
    }

    /// The axes that the method implies.
    pub(super) fn usual_axes(&self) -> &'static str {
        match self.method {
            9808 => "wsu",
            9826 => "wnu",
            1042 | 9819 | 9828 => "swu",
            _ => "enu",
        }
    }

    fn utm_zone(&self) -> Option<String> {
        let zone = (self.get(Longitude) + 183.0) / 6.0;
        let half = match self.get(FalseNorthing) {
            0.0 => "",
            1e7 => " +south",
            _ => return None,
        };
        let is_utm = [Latitude, Scale, FalseEasting].map(|it| self.get(it)) == [0.0, 0.9996, 5e5];
        (is_utm && zone.fract() == 0.0 && (1.0..=60.0).contains(&zone))
            .then(|| format!("+proj=utm +zone={zone}{half}"))
    }

    /// `None` for a method that the library does not have. `series` asks for the transverse
    /// Mercator of BeTA2007 in place of the exact one.
    pub(super) fn words(&self, ellipsoid: Ellipsoid, axes: &str, series: bool) -> Option<String> {
        let (latitude, scale) = (("lat_0", self.get(Latitude)), ("k_0", self.get(Scale)));
        let mut longitude = ("lon_0", self.get(Longitude));
        let mut origin = [FalseEasting, FalseNorthing].map(|it| self.get(it));
        let true_scale = ("lat_ts", self.get(FirstParallel));
        let mut parallels = [FirstParallel, SecondParallel].map(|it| self.get(it));
        parallels.sort_by(f64::total_cmp);
        let [first, second] = [("lat_1", parallels[0]), ("lat_2", parallels[1])];
        let pole = ("lat_0", 90_f64.copysign(true_scale.1));
        let [azimuth, skew] = [Azimuth, SkewAngle].map(|it| self.get(it).rem_euclid(360.0));

        let (name, values): (_, &[_]) = match self.method {
            TRANSVERSE_MERCATOR | 1111 | 9808 if ellipsoid.is_sphere() => {
                ("tmerc", &[latitude, scale])
            }
            TRANSVERSE_MERCATOR | 1111 | 9808 => match self.utm_zone() {
                Some(words) if axes.starts_with("en") => return Some(words),
                _ => (if series { "tmerc" } else { "etmerc" }, &[latitude, scale]),
            },
            9801 | 9826 | 1102 => {
                let parallel = self.given(&[8801]).unwrap_or(latitude.1);
                (
                    "lcc",
                    &[latitude, ("lat_1", parallel), ("lat_2", parallel), scale],
                )
            }
            9802 | 1051 => ("lcc", &[latitude, first, second, scale]),
            9803 => {
                // The grid is turned by 29.2985″ about the apex of the cone.
                longitude.1 += 29.2985 / 3600.0 / cone_constant(ellipsoid, parallels);
                ("lcc", &[latitude, first, second, scale])
            }
            9817 => ("lcca", &[latitude, scale]),
            9822 => ("aea", &[latitude, first, second]),
            1119 => ("eqdc", &[latitude, first, second]),
            9804 => ("merc", &[scale]),
            9805 => ("merc", &[true_scale]),
            1024 if true_scale.1 != 0.0 => return None,
            1024 | 9841 => ("webmerc", &[]),
            1028 | 1029 | 9823 | 9842 => ("eqc", &[true_scale]),
            9835 => ("cea", &[true_scale]),
            9834 => ("cea +R_A", &[true_scale]),
            9820 => ("laea", &[latitude]),
            1027 => ("laea +R_A", &[latitude]),
            9806 => ("cass", &[latitude]),
            9833 => ("cass +hyperbolic", &[latitude]),
            9809 => ("sterea", &[latitude, scale]),
            9810 => ("stere", &[latitude, scale]),
            9829 => ("stere", &[pole, true_scale]),
            9830 => {
                // The false origin lies on the standard parallel, not at the pole.
                origin[1] += parallel_radius(ellipsoid, true_scale.1).copysign(true_scale.1);
                ("stere", &[pole, true_scale])
            }
            9811 => ("nzmg", &[latitude]),
            9815 if azimuth == 90.0 && skew == 90.0 => ("somerc", &[latitude, scale]),
            9812 | 9815 => {
                longitude.0 = "lonc";
                let name = if self.method == 9812 {
                    "omerc +no_uoff"
                } else {
                    "omerc"
                };
                (
                    name,
                    &[latitude, ("alpha", azimuth), ("gamma", skew), scale],
                )
            }
            9813 => ("labrd", &[latitude, ("azi", azimuth), scale]),
            9818 => ("poly", &[latitude]),
            9827 | 9828 => ("bonne", &[("lat_1", latitude.1)]),
            1125 | 9832 => ("aeqd", &[latitude]),
            9831 => ("aeqd +guam", &[latitude]),
            1052 => ("col_urban", &[latitude, ("h_0", self.get(Height))]),
            1078 => ("eqearth", &[]),
            1130 => ("ortho", &[latitude, ("alpha", azimuth), scale]),
            9819 | 1041..=1043 if !self.has_krovaks_cone() => return None,
            9819 | 1041 => ("krovak", &[latitude, scale]),
            1042 | 1043 => ("mod_krovak", &[latitude, scale]),
            _ => return None,
        };
        let has = |key: &str| values.iter().any(|(other, _)| other.starts_with(key));
        if scale.1 != 1.0 && !has("k_0") || latitude.1 != 0.0 && !has("lat_0") && !has("lat_1") {
            return None;
        }
        // A false origin counts along the system's own axes. Krovak's counts west and south by itself.
        for (offset, opposite) in origin.iter_mut().zip(['w', 's']) {
            if axes.contains(opposite) && !name.ends_with("krovak") {
                *offset = 0.0 - *offset;
            }
        }
        let name = match name.strip_suffix(" +R_A") {
            Some(plain) if ellipsoid.is_sphere() => plain,
            _ => name,
        };
        let mut words = format!("+proj={name}");
        let placing = [longitude, ("x_0", origin[0]), ("y_0", origin[1])];
        for (key, value) in values.iter().chain(&placing) {
            write!(words, " +{key}={value}").ok()?;
        }
        Some(words)
    }

    fn has_krovaks_cone(&self) -> bool {
        (self.get(ConeAxis) - 30.288_139_75).abs() < 1e-6 && self.get(PseudoParallel) == 78.5
    }
}

/// In metres.
fn parallel_radius(ellipsoid: Ellipsoid, latitude: f64) -> f64 {
    let (sin, cos) = latitude.to_radians().sin_cos();
    ellipsoid.a * cos / ellipsoid.w_squared(sin).sqrt()
}

/// The n of Lambert's conformal conic with two standard parallels.
fn cone_constant(ellipsoid: Ellipsoid, parallels: [f64; 2]) -> f64 {
    let e = ellipsoid.eccentricity();
    let [first, second] = parallels.map(|latitude| {
        let sin = latitude.to_radians().sin();
        let isometric = sin.atanh() - e * (e * sin).atanh();
        (parallel_radius(ellipsoid, latitude).ln(), isometric)
    });
    (first.0 - second.0) / (second.1 - first.1)
}
