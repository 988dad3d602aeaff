//! What can go wrong, with the numbers that PROJ.4 gave it.

use std::ffi::CStr;

macro_rules! codes {
    ($($number:literal $name:ident $text:literal)*) => {
        /// The values of `pj_errno`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($name = $number),*
        }

        impl Code {
            pub(crate) fn from_number(number: i32) -> Option<Self> {
                match number {
                    $($number => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub(crate) fn text(self) -> &'static CStr {
                match self {
                    $(Self::$name => $text),*
                }
            }
        }
    };
}

codes! {
    2 NoSuchFile c"no such file"
    -1 NoParameters c"the definition is empty, or an argument is NULL or negative"
    -2 NoInitEntry c"the init file has no such entry"
    -3 InitWithoutColon c"+init needs the form file:entry"
    -4 NoProjection c"the definition names no projection"
    -5 UnknownProjection c"unknown projection"
    -6 EccentricityIsOne c"the eccentricity must be less than 1"
    -7 UnknownUnit c"unknown unit"
    -8 BadBoolean c"a switch must be T or F"
    -9 UnknownEllipsoid c"unknown ellipsoid or datum"
    -10 ZeroReciprocalFlattening c"the reciprocal flattening is 0"
    -11 BadRadiusLatitude c"the latitude for the radius is beyond 90 degrees"
    -12 NegativeEccentricity c"the squared eccentricity is negative"
    -13 NoMajorAxis c"the major axis or radius is absent or not positive"
    -14 OutOfRange c"latitude or longitude is out of range"
    -15 NotFinite c"a coordinate is not a finite number"
    -16 BadNumber c"malformed number or angle"
    -17 NoConvergence c"the inverse does not converge"
    -18 NoLatitudeConvergence c"the latitude does not converge"
    -19 OutsideMap c"the point lies outside the outline of the map"
    -20 OutsideDomain c"the point lies outside the domain of the projection"
    -21 OppositeParallels c"the standard parallels are opposite, so there is no cone"
    -22 ParallelAtPole c"lat_1 must be less than 90 degrees"
    -23 ParallelAtEquator c"lat_1 must not be 0"
    -24 TrueScaleAtPole c"lat_ts must be less than 90 degrees"
    -25 CoincidentPoints c"the control points coincide"
    -26 NothingToRotate c"o_proj must name the projection to rotate"
    -27 BadWOrM c"W and M must be positive"
    -28 BadSatellite c"lsat must be 1 to 5"
    -29 BadPath c"the satellite's path is out of range"
    -30 BadHeight c"h must be positive"
    -31 BadScale c"the scale factor must be positive"
    -32 BadCentreOrAzimuth c"lat_0 must not be 0 or 90 degrees here, nor alpha 90 degrees"
    -33 BadControlLatitudes c"lat_1 and lat_2 must differ, and lie off the equator and the poles"
    -34 NeedsEllipsoid c"this projection needs an ellipsoid, not a sphere"
    -35 BadZone c"the UTM zone must be 1 to 60"
    -36 BadChebyshevArgument c"an argument of the Chebyshev series is out of range"
    -37 UnknownRotatedProjection c"unknown projection in o_proj"
    -38 UnreadableGrid c"a grid file is absent or damaged"
    -39 NeedsMAndN c"m and n must both be given, and be positive"
    -40 BadN c"n must be given, above 0 and at most 1"
    -41 NeedsTwoParallels c"lat_1 and lat_2 must both be given"
    -42 EqualParallels c"lat_1 and lat_2 must differ in magnitude"
    -43 OriginOffCone c"lat_0 lies 90 degrees from the mean of the parallels"
    -44 BadDefinition c"the definition cannot be understood"
    -45 NeedsHeights c"a geocentric transformation needs z"
    -46 UnknownPrimeMeridian c"unknown prime meridian"
    -47 BadAxis c"axis must name each of east/west, north/south and up/down once"
    -48 OutsideGrid c"the point lies outside every grid"
    -49 BadSweep c"sweep must be x or y"
}

/// A definition, an argument or a grid that cannot be used. The message names the culprit.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    code: Code,
    message: String,
}

impl Error {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { code, message }
    }

    /// The standard wording of `code`, said of `subject`.
    pub(crate) fn about(code: Code, subject: impl std::fmt::Display) -> Self {
        Self::from(code).within(subject)
    }

    /// A fault in a grid file. Whoever opened the file adds its name.
    pub(crate) fn grid(message: impl Into<String>) -> Self {
        Self::new(Code::UnreadableGrid, message)
    }

    /// Puts the file, entry or parameter in front of the message.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        Self::new(self.code, format!("{place}: {}", self.message))
    }

    pub(crate) fn code(&self) -> Code {
        self.code
    }

    /// The number that `pj_errno` has for this error, such as -38 for an absent grid.
    pub fn number(&self) -> i32 {
        self.code as i32
    }
}

impl From<Code> for Error {
    fn from(code: Code) -> Self {
        Self::new(code, code.text().to_string_lossy())
    }
}

/// Why one point has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.text().to_string_lossy())]
#[non_exhaustive]
pub enum PointError {
    /// A coordinate is NaN or infinite.
    NotFinite,
    /// The latitude is beyond a pole, or the longitude beyond what the projection takes.
    OutOfRange,
    /// The projection has no value there, such as on the far side of an orthographic globe.
    OutsideDomain,
    /// No place on the globe is mapped to these plane coordinates.
    OutsideMap,
    /// An iteration found no answer.
    NoConvergence,
    /// No grid of the list covers the point.
    OutsideGrid,
    /// The part of the grid file that covers the point can no longer be read.
    UnreadableGrid,
    /// No operation of the required accuracy covers the point.
    NoOperation,
    /// PROJ.4 has NaN there, and so has a lenient `pj_*`. No other interface meets this.
    #[doc(hidden)]
    NoValue,
}

impl PointError {
    pub(crate) fn code(self) -> Code {
        match self {
            Self::NotFinite => Code::NotFinite,
            Self::OutOfRange => Code::OutOfRange,
            Self::OutsideDomain | Self::NoValue => Code::OutsideDomain,
            Self::OutsideMap => Code::OutsideMap,
            Self::NoConvergence => Code::NoConvergence,
            Self::OutsideGrid | Self::NoOperation => Code::OutsideGrid,
            Self::UnreadableGrid => Code::UnreadableGrid,
        }
    }

    pub(crate) fn text(self) -> &'static CStr {
        match self {
            Self::NoOperation => c"no operation of the required accuracy covers the point",
            _ => self.code().text(),
        }
    }
}
