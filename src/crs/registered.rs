//! Systems whose datum the EPSG registry knows, from a code or from well-known text.

use std::fmt::Write;

use super::{Crs, Shift};
use crate::error::{Code, Error};
use crate::files::SystemFiles;
use crate::parameters::Parameter;
use crate::registry::{self, Bounds, Conversion, Datum, System, SystemKind, ellipsoid_of};

const BELGIAN_LAMBERT: u32 = 9803;

/// What is known of a system besides its PROJ.4 string.
#[derive(Clone, Default)]
pub(crate) struct Identity {
    pub(crate) name: Option<String>,
    /// The entry for the whole, which may be compound.
    pub(crate) whole: Option<System>,
    pub(crate) horizontal: Option<System>,
    /// With longitudes from Greenwich. Without it, `+towgs84` and `+nadgrids` shift.
    pub(crate) datum: Option<Datum>,
    pub(crate) heights: Option<Heights>,
    /// Of `heights`, or else of ellipsoidal heights. Without it they count as the easting does.
    pub(super) height_axis: Option<HeightAxis>,
}

#[derive(Clone, Copy)]
pub(super) struct HeightAxis {
    /// In metres.
    pub(super) unit: f64,
    pub(super) is_depth: bool,
}

impl HeightAxis {
    fn of(system: System) -> Self {
        Self {
            unit: system.unit(),
            is_depth: system.axes().ends_with('d'),
        }
    }
}

/// Heights that do not count from the ellipsoid.
#[derive(Clone)]
pub(crate) struct Heights {
    pub(crate) name: String,
    /// `None` if the registry does not know it.
    pub(crate) datum: Option<Datum>,
    pub(crate) system: Option<System>,
}

impl Heights {
    pub(super) fn of(system: System) -> Self {
        Self {
            name: system.name(),
            datum: Some(system.datum()),
            system: Some(system),
        }
    }
}

impl Identity {
    /// The area of use of the horizontal part, or else the world.
    pub(crate) fn bounds(&self) -> Bounds {
        (self.horizontal).map_or(Bounds::WORLD, |system| system.area().bounds())
    }
}

#[derive(Clone)]
pub(super) enum Coordinates {
    Geographic,
    Geocentric,
    Projected(Conversion),
    /// The words of a PROJ.4 string for the projection alone.
    Spelled(String),
}

/// A horizontal system, in the parts that both the registry and well-known text give.
#[derive(Clone)]
pub(super) struct Outline {
    pub(super) coordinates: Coordinates,
    /// The major axis and the reciprocal flattening, which is 0 for a sphere.
    pub(super) figure: [f64; 2],
    /// In degrees.
    pub(super) prime_meridian: f64,
    /// In metres; of a geographic system, in degrees.
    pub(super) unit: f64,
    pub(super) axes: &'static str,
    pub(super) datum: Option<Datum>,
    /// `+towgs84` or `+nadgrids`, in place of the datum's usual one.
    pub(super) shift: Option<String>,
}

impl Outline {
    /// `None` for a vertical or compound system.
    pub(super) fn of(system: System) -> Option<Self> {
        let datum = system.datum();
        Some(Self {
            coordinates: match system.kind() {
                SystemKind::Geographic | SystemKind::Geographic3d => Coordinates::Geographic,
                SystemKind::Geocentric => Coordinates::Geocentric,
                _ => Coordinates::Projected(system.conversion()?),
            },
            figure: datum.figure(),
            prime_meridian: datum.prime_meridian(),
            unit: system.unit(),
            axes: system.axes(),
            datum: Some(datum),
            shift: None,
        })
    }

    /// The PROJ.4 string. Its one shift is for other programs: ours choose by place.
    pub(super) fn definition(&self, heights: Option<HeightAxis>) -> Result<String, Error> {
        let is_on_dhdn = self.datum.is_some_and(Datum::is_dhdn);
        let mut words = match &self.coordinates {
            Coordinates::Geographic => "+proj=longlat".into(),
            Coordinates::Geocentric => "+proj=geocent".into(),
            Coordinates::Spelled(words) if self.figure[1] == 0.0 => words.replace(" +R_A", ""),
            Coordinates::Spelled(words) => words.clone(),
            Coordinates::Projected(conversion) => conversion
                .words(ellipsoid_of(self.figure), self.axes, is_on_dhdn)
                .ok_or_else(|| lacking_method(conversion.method))?,
        };
        let is_on_major_sphere = words.contains("+f=0");
        let mut add = |word: std::fmt::Arguments| {
            let _infallible = write!(words, " +{word}");
        };
        match (self.figure, ellipsoid_name(self.figure)) {
            ([a, _], _) if is_on_major_sphere => add(format_args!("a={a}")),
            (_, Some(name)) => add(format_args!("ellps={name}")),
            ([radius, 0.0], _) => add(format_args!("R={radius}")),
            ([a, reciprocal], _) => add(format_args!("a={a} +rf={reciprocal}")),
        }
        match (&self.shift, self.datum.and_then(Datum::usual_shift)) {
            (Some(shift), _) => add(format_args!("{shift}")),
            _ if is_on_dhdn => add(format_args!("nadgrids=BETA2007.gsb")),
            (_, Some([x, y, z, 0.0, 0.0, 0.0, 0.0])) => add(format_args!("towgs84={x},{y},{z}")),
            (_, Some([x, y, z, rx, ry, rz, scale])) => {
                add(format_args!("towgs84={x},{y},{z},{rx},{ry},{rz},{scale}"))
            }
            (None, None) => {}
        }
        if self.prime_meridian != 0.0 {
            add(format_args!("pm={}", self.prime_meridian));
        }
        if !matches!(self.coordinates, Coordinates::Geographic) {
            add(format_args!("{}", unit_word("", self.unit)));
        }
        if let Some(heights) = heights {
            add(format_args!("{}", unit_word("v", heights.unit)));
        }
        let is_depth = heights.is_some_and(|heights| heights.is_depth);
        if is_depth || self.axes != "enu" {
            let vertical = if is_depth { 'd' } else { 'u' };
            add(format_args!("axis={}{vertical}", &self.axes[..2]));
        }
        add(format_args!("no_defs"));
        Ok(words)
    }

    pub(super) fn build(&self, mut identity: Identity) -> Result<Crs, Error> {
        if identity.heights.is_some() && matches!(self.coordinates, Coordinates::Geocentric) {
            let message = "a geocentric system cannot have a height system beside it";
            return Err(Error::new(Code::BadDefinition, message));
        }
        let definition = self.definition(identity.height_axis)?;
        let mut crs = Crs::from_definition(&definition, &SystemFiles)?;
        // A parameter that the projection has passed over would give a wrong place.
        if let Some(warning) = crs.warnings.first() {
            let message = format!("this form of the projection is not supported: {warning}");
            return Err(Error::new(Code::UnknownProjection, message));
        }
        if crs.is_geographic() && self.unit != 1.0 {
            let name = identity.name.as_deref().unwrap_or_default();
            crs.warnings.push(format!(
                "{name} is defined in units of {}°, but its coordinates are degrees here",
                self.unit
            ));
        }
        if matches!(&self.coordinates, Coordinates::Projected(it) if it.method == BELGIAN_LAMBERT) {
            crs.warnings.push(
                "the Belgian Lambert method turns its grid by 29.2985″, which PROJ leaves out: \
                 coordinates that PROJ made with it are 750 m off, and need +init=epsg:31300"
                    .into(),
            );
        }
        if definition.starts_with("+proj=gnom ") && self.figure[1] != 0.0 {
            crs.warnings.push(
                "the gnomonic map lies on the sphere of the major axis, as Esri defines it: \
                 coordinates that PROJ 9.2 or later made on the ellipsoid are kilometres off"
                    .into(),
            );
        }
        // The sphere of `+R_A` is the projection's alone, where PROJ.4 shifts the datum to it.
        if definition.contains("+R_A") || definition.contains("+f=0") {
            crs.datum.ellipsoid = ellipsoid_of(self.figure);
        }
        identity.datum = self.datum.map(Datum::base);
        crs.identity = identity;
        Ok(crs)
    }
}

impl Crs {
    /// A system of the registry, with `vertical` as its heights unless it has its own.
    pub(crate) fn registered(code: u32, vertical: Option<u32>) -> Result<Self, Error> {
        let refusal = |message: String| Error::new(Code::BadDefinition, message);
        let whole = find(code)?;
        let (horizontal, heights) = match (whole.parts(), vertical.map(find).transpose()?) {
            (_, Some(other)) if other.kind() != SystemKind::Vertical => {
                return Err(refusal(format!("{} is no height system", label(other))));
            }
            (Some(_), Some(_)) => {
                return Err(refusal(format!("{} has heights already", label(whole))));
            }
            (Some((horizontal, heights)), None) => (horizontal, Some(heights)),
            (None, heights) => (whole, heights),
        };
        let outline = Outline::of(horizontal).ok_or_else(|| {
            refusal(format!(
                "{} has heights alone: join it to a horizontal system, as in EPSG:4326+{code}",
                label(whole)
            ))
        })?;
        let identity = Identity {
            name: Some(match vertical.and(heights) {
                Some(heights) => format!("{} + {}", whole.name(), heights.name()),
                None => whole.name(),
            }),
            whole: vertical.is_none().then_some(whole),
            horizontal: Some(horizontal),
            datum: None,
            heights: heights.map(Heights::of),
            height_axis: heights.map(HeightAxis::of),
        };
        let mut crs = (outline.build(identity)).map_err(|error| error.within(label(whole)))?;
        let named = [Some(whole), vertical.and(heights)].into_iter().flatten();
        crs.warnings.extend(named.filter_map(deprecation));
        Ok(crs)
    }

    /// Whether this PROJ.4 definition is on the datum of a system of the registry: it has the same
    /// shift, or it has its shift from `+init=epsg:N` with a code on that datum.
    pub(crate) fn stands_on_datum_of(&self, registered: &Self) -> bool {
        let mut keys = self.parameters.iter().map(|(parameter, _)| parameter);
        let datum_of_code = |value: &str| {
            let (file, code) = value.split_once(':')?;
            let system = System::find(code.parse().ok()?)?;
            let horizontal = system.parts().map_or(system, |(horizontal, _)| horizontal);
            (file.eq_ignore_ascii_case("epsg")).then(|| horizontal.datum().base())
        };
        let init = keys.find(|it| it.key() == "init");
        let is_unchanged = |init: &&Parameter| {
            let plain = Self::from_words([init.text()], &SystemFiles);
            plain.is_ok_and(|plain| plain.datum.is_like(&self.datum))
        };
        // Between BeTA2007 and PROJ.4's Helmert set for DHDN, the difference is what is asked for.
        let is_by_grid = matches!(registered.datum.shift, Shift::Grids { .. });
        let by_code = init.filter(|it| datum_of_code(it.value()) == registered.identity.datum);
        self.datum.is_like(&registered.datum)
            || !is_by_grid && by_code.filter(is_unchanged).is_some()
    }
}

fn find(code: u32) -> Result<System, Error> {
    System::find(code).ok_or_else(|| {
        let version = registry::version();
        let message = format!("EPSG:{code} is no coordinate reference system of EPSG {version}");
        Error::new(Code::NoInitEntry, message)
    })
}

/// EPSG deprecates a system for a fault, so its successor may lie elsewhere.
pub(super) fn deprecation(system: System) -> Option<String> {
    system.is_deprecated().then(|| match system.successor() {
        Some(successor) => replacement_warning(&label(system), &label(successor)),
        None => format!(
            "{} is deprecated, and has no single successor",
            label(system)
        ),
    })
}

pub(super) fn replacement_warning(old: &str, new: &str) -> String {
    format!("{old} is deprecated: its successor is {new}, whose results may differ")
}

pub(super) fn label(system: System) -> String {
    format!("EPSG:{} ({})", system.code(), system.name())
}

fn lacking_method(method: u32) -> Error {
    Error::new(
        Code::UnknownProjection,
        match method {
            9824 => "this stands for all zones at once: give the code of one zone".into(),
            _ => format!("the projection, EPSG method {method}, is not supported in this form"),
        },
    )
}

fn ellipsoid_name(figure: [f64; 2]) -> Option<&'static str> {
    match figure {
        [6_378_137.0, 298.257_223_563] => Some("WGS84"),
        [6_378_137.0, 298.257_222_101] => Some("GRS80"),
        [6_377_397.155, 299.152_812_8] => Some("bessel"),
        [6_378_388.0, 297.0] => Some("intl"),
        [6_378_245.0, 298.3] => Some("krass"),
        _ => None,
    }
}

fn unit_word(prefix: &str, metres: f64) -> String {
    match metres {
        1.0 => format!("{prefix}units=m"),
        0.3048 => format!("{prefix}units=ft"),
        _ if (metres - 1200.0 / 3937.0).abs() < 1e-14 => format!("{prefix}units=us-ft"),
        _ => format!("{prefix}to_meter={metres}"),
    }
}
