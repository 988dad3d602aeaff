//! A datum: an ellipsoid, and the way from it to WGS84.

use crate::error::{Code, Error};
use crate::geodesy::dms::parse_number;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::helmert::Helmert;
use crate::parameters::{Parameter, Parameters};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shift {
    /// The definition names no datum, so no shift happens to or from it.
    Unknown,
    Helmert(Helmert),
    Grids {
        names: String,
        /// Serves if the grids are absent. Only built-in EPSG definitions have one.
        fallback: Option<Helmert>,
    },
}

impl Shift {
    pub(super) fn read(parameters: &Parameters, grid_is_optional: bool) -> Result<Self, Error> {
        let helmert = || parameters.get("towgs84").map(parse_helmert).transpose();
        Ok(match parameters.text("nadgrids") {
            Some(names) => Self::Grids {
                names: names.into(),
                fallback: if grid_is_optional { helmert()? } else { None },
            },
            None => helmert()?.map_or(Self::Unknown, Self::Helmert),
        })
    }
}

pub(crate) fn is_null_grid(names: &str) -> bool {
    matches!(names, "null" | "@null")
}

pub(super) fn parse_helmert(parameter: &Parameter) -> Result<Helmert, Error> {
    let fields = parameter.value().trim_end_matches(',').split(',');
    let values: Option<Vec<f64>> = fields.map(|field| parse_number(field.trim())).collect();
    match values.ok_or_else(|| parameter.error(Code::BadNumber))?[..] {
        [x, y, z] => Ok(Helmert([x, y, z, 0.0, 0.0, 0.0, 0.0])),
        [x, y, z, rx, ry, rz, scale] if scale > -1e6 => Ok(Helmert([x, y, z, rx, ry, rz, scale])),
        ref values if values.iter().all(|&value| value == 0.0) => Ok(Helmert::default()),
        // Decimal commas end up here.
        _ => Err(Error::new(
            Code::BadNumber,
            format!("{parameter}: it takes 3 shifts, or those, 3 rotations and a scale in ppm"),
        )),
    }
}

/// Within a metre on both axes.
pub(super) fn is_like_wgs84(ellipsoid: Ellipsoid) -> bool {
    let [own, wgs84] = [ellipsoid, Ellipsoid::WGS84].map(|it| [it.a, it.a * it.axis_ratio()]);
    (0..2).all(|axis| (own[axis] - wgs84[axis]).abs() < 1.0)
}

#[derive(Clone, Debug)]
pub(crate) struct Datum {
    pub(crate) ellipsoid: Ellipsoid,
    pub(crate) shift: Shift,
}

impl Datum {
    /// Programs write zeros where they know no shift. Only an ellipsoid like WGS 84's can mean them.
    pub(super) fn zero_shift_warning(&self) -> Option<String> {
        let is_zero = matches!(&self.shift, Shift::Helmert(it) if it.is_identity());
        (is_zero && !is_like_wgs84(self.ellipsoid)).then(|| {
            "the shift to WGS 84 (TOWGS84) is all zero, but the ellipsoid cannot be WGS 84's: \
             results may be hundreds of metres off; give the system's EPSG code or its true shift"
                .into()
        })
    }

    /// Equal as `pj_compare_datums` has it.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.shift == other.shift && self.ellipsoid.is_like(&other.ellipsoid)
    }
}
