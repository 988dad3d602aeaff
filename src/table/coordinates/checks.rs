//! The transformation, with the checks that keep a slip from becoming a plausible wrong place.

use super::fit::Fit;
use super::options::{Options, ZonePrefix};
use crate::error::{Code, Error};
use crate::{Crs, Direction, PointError, Points, Transformer};

/// Heights and most point numbers are smaller, most map coordinates larger.
const LONG_COORDINATE: f64 = 10_000.0;

pub struct Job {
    transformer: Transformer,
    source_strip: Option<Strip>,
    target_strip: Option<Strip>,
    /// The source is ETRS89 in degrees, whose name "Lat-Lon" invites the wrong order.
    is_european: bool,
    /// What the zone in front adds to the eastings that are read, and to those written.
    read_prefix: Option<f64>,
    written_prefix: Option<f64>,
    allows_distant: bool,
}

enum Refusal {
    OutsideSourceStrip(Strip),
    OutsideEurope,
    Failed(PointError),
    /// With the distance from the central meridian.
    OutsideTargetStrip(f64),
    NoRoomForZone,
}

impl Job {
    pub fn new([source_name, target_name]: [&str; 2], options: &Options) -> Result<Self, Error> {
        let transformer = Transformer::new(source_name, target_name)?;
        let zone_prefix = options.zone_prefix;
        let (source_strip, target_strip) = (
            Strip::of(transformer.source()),
            Strip::of(transformer.target()),
        );
        let prefix = |strip: Option<Strip>, side| {
            let is_asked = zone_prefix == Some(side) || zone_prefix == Some(ZonePrefix::Both);
            strip.filter(|_| is_asked)?.zone_prefix()
        };
        let read_prefix = prefix(source_strip, ZonePrefix::Input);
        let written_prefix = prefix(target_strip, ZonePrefix::Output);
        Ok(Self {
            is_european: ["ETRS89_Lat-Lon", "EPSG:4258"]
                .iter()
                .any(|name| name.eq_ignore_ascii_case(source_name.trim())),
            transformer,
            source_strip,
            target_strip,
            read_prefix,
            written_prefix,
            allows_distant: options.allow_distant,
        })
    }

    pub fn require_use_of_zone_prefix(&self, options: &Options) -> Result<(), Error> {
        if options.zone_prefix.is_some() && self.read_prefix.or(self.written_prefix).is_none() {
            let message = "--zone-prefix needs a UTM system in metres, such as ETRS89_UTM32";
            return Err(Error::new(Code::BadDefinition, message));
        }
        Ok(())
    }

    /// Of the source and of the target.
    pub fn strips(&self) -> [Option<Strip>; 2] {
        [self.source_strip, self.target_strip]
    }

    pub fn transformer(&self) -> &Transformer {
        &self.transformer
    }

    /// Gives each point's result, or why it has none.
    pub fn transform(&self, points: &[[f64; 3]]) -> impl Iterator<Item = Result<[f64; 3], String>> {
        let mut results: Vec<_> = points.iter().map(|&it| self.without_zone(it)).collect();
        let mut statuses = vec![None; points.len()];
        let batch = Points::strided(results.as_flattened_mut(), 3, 0, 1, Some(2));
        // The statuses tell each failure.
        let _ =
            (self.transformer).transform(Direction::Forward, batch.with_statuses(&mut statuses));
        let outcomes = results.into_iter().zip(statuses);
        (points.iter().zip(outcomes)).map(|(&point, (result, status))| {
            self.checked(self.without_zone(point), status.map_or(Ok(result), Err))
                .map_err(|refusal| self.explained(point, refusal))
        })
    }

    /// How much two numbers look like a point of the source system.
    pub fn fit(&self, [x, y]: [f64; 2]) -> Fit {
        let source = self.transformer.source();
        let is_long = x.abs().min(y.abs()) >= LONG_COORDINATE;
        let is_good = |point: [f64; 3]| {
            let easting = self.without_zone(point)[0];
            self.attempt(point).is_ok() && self.source_strip.is_none_or(|it| it.is_near(easting))
        };
        if source.is_geocentric() {
            return if is_long { Fit::Good } else { Fit::Possible };
        }
        if source.is_geographic() {
            if x.abs().max(y.abs()) > 360.0 || x.abs().min(y.abs()) > 90.0 {
                return Fit::Unlikely;
            }
        } else if !is_long {
            match self.source_strip {
                Some(strip) if strip.has_long_coordinates() => return Fit::Unlikely,
                // Without a false easting, a short easting is as good as any.
                Some(strip) if strip.is_near(0.0) && x.abs().max(y.abs()) >= LONG_COORDINATE => {}
                _ => return Fit::Possible,
            }
        }
        if is_good([x, y, 0.0]) {
            Fit::Good
        } else if is_good([y, x, 0.0]) {
            Fit::Swapped
        } else {
            Fit::Possible
        }
    }

    fn without_zone(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        match self.read_prefix {
            Some(prefix) if leading_number(x) == leading_number(prefix) => [x - prefix, y, z],
            _ => [x, y, z],
        }
    }

    fn attempt(&self, point: [f64; 3]) -> Result<[f64; 3], Refusal> {
        let point = self.without_zone(point);
        self.checked(point, self.transformer.forward(point))
    }

    #[inline]
    fn checked(
        &self,
        [x, y, _]: [f64; 3],
        result: Result<[f64; 3], PointError>,
    ) -> Result<[f64; 3], Refusal> {
        let checks = !self.allows_distant;
        if let Some(strip) = self.source_strip.filter(|it| checks && !it.holds([x, y])) {
            return Err(Refusal::OutsideSourceStrip(strip));
        }
        let mut result = result.map_err(Refusal::Failed)?;
        // From the Azores and the Canaries to Svalbard and the Caucasus.
        let is_in_europe = (-36.0..=50.0).contains(&x) && (24.0..=90.0).contains(&y);
        if checks && self.is_european && !is_in_europe {
            return Err(Refusal::OutsideEurope);
        }
        if let Some(strip) = (self.target_strip).filter(|it| checks && !it.holds_easting(result[0]))
        {
            return Err(Refusal::OutsideTargetStrip(strip.distance(result[0])));
        }
        if let Some(prefix) = self.written_prefix {
            if leading_number(result[0]) != 0.0 {
                return Err(Refusal::NoRoomForZone);
            }
            result[0] += prefix;
        }
        Ok(result)
    }

    #[cold]
    fn explained(&self, [x, y, z]: [f64; 3], refusal: Refusal) -> String {
        let source = self.transformer.source();
        let has_zone =
            |strip: Strip| (strip.zone_prefix()).is_some_and(|prefix| strip.holds([y - prefix, x]));
        let is_swapped = !source.is_geocentric()
            && (self.attempt([y, x, z]).is_ok() || self.source_strip.is_some_and(has_zone));
        let first = if source.is_geographic() {
            "longitude"
        } else {
            "easting (Rechtswert)"
        };
        let swapped = format!(
            "the axes look swapped: the {first} comes first, or give its column first in --columns"
        );
        let reason = match refusal {
            Refusal::OutsideSourceStrip(_) if is_swapped => return swapped,
            Refusal::OutsideSourceStrip(strip) => strip.objection([x, y]),
            Refusal::OutsideEurope => {
                "the point lies outside Europe, where ETRS89 ends (see --allow-distant)".into()
            }
            Refusal::Failed(PointError::OutOfRange)
                if source.is_geographic() && x.abs().max(y.abs()) > 540.0 =>
            {
                "the coordinates look like metres, but the source system has degrees".into()
            }
            Refusal::Failed(error) => error.to_string(),
            Refusal::OutsideTargetStrip(distance) => format!(
                "the point lies {:.0} km from the target's central meridian (see --allow-distant)",
                distance / 1000.0
            ),
            Refusal::NoRoomForZone => {
                "the easting is negative or has seven digits, so no zone can stand in front".into()
            }
        };
        if is_swapped {
            format!("{reason}; {swapped}")
        } else {
            reason
        }
    }
}

/// The place of the strip or zone number in an easting.
const MILLION: f64 = 1e6;
/// Norway keeps all its land in one zone, up to 620 km from the meridian.
const MAX_DISTANCE: f64 = 1e6;
/// No northing is longer than the meridian from pole to pole.
const MAX_NORTHING: f64 = 20_004_000.0;

/// The eastings that a Gauss-Krüger strip (Meridianstreifen) or a UTM zone can have.
#[derive(Clone, Copy)]
pub struct Strip {
    false_easting: f64,
    unit: f64,
    /// The number that the false easting puts before every easting (Kennziffer).
    number: Option<f64>,
    /// The UTM zone, which eastings do not carry by themselves.
    zone: Option<f64>,
    is_south: bool,
}

impl Strip {
    /// `None` unless the system is a transverse Mercator with the usual axes.
    pub fn of(crs: &Crs) -> Option<Self> {
        if parameter(crs, "axis").is_some_and(|axes| !axes.starts_with("en")) {
            return None;
        }
        let value = |key| parameter(crs, key)?.parse::<f64>().ok();
        let (false_easting, zone) = match parameter(crs, "proj")?.as_str() {
            "utm" => (500_000.0, value("zone")),
            "tmerc" | "etmerc" => (value("x_0").unwrap_or(0.0), None),
            _ => return None,
        };
        let unit = metres_per_unit(crs);
        let is_numbered = false_easting > MILLION && false_easting % MILLION == 500_000.0;
        Some(Self {
            false_easting,
            unit,
            number: (is_numbered && unit == 1.0).then(|| leading_number(false_easting)),
            zone: zone.filter(|_| unit == 1.0),
            is_south: crs.definition().split(' ').any(|word| word == "+south"),
        })
    }

    pub fn number(self) -> Option<u8> {
        self.number.map(|number| number as u8)
    }

    pub fn zone(self) -> Option<u8> {
        self.zone.map(|zone| zone as u8)
    }

    pub fn is_south(self) -> bool {
        self.is_south
    }

    /// What the zone in front adds to a UTM easting.
    pub fn zone_prefix(self) -> Option<f64> {
        self.zone.map(|zone| zone * MILLION)
    }

    /// Whether both coordinates have six digits or more, save near the equator.
    pub fn has_long_coordinates(self) -> bool {
        self.number.or(self.zone).is_some()
    }

    /// From the central meridian, in metres.
    pub fn distance(self, easting: f64) -> f64 {
        (easting * self.unit - self.false_easting).abs()
    }

    /// Whether surveys in this strip usually reach so far.
    pub fn is_near(self, easting: f64) -> bool {
        let reach = if self.zone.is_some() { 7e5 } else { 2.5e5 };
        self.distance(easting) < reach
    }

    pub fn holds_easting(self, easting: f64) -> bool {
        match self.number {
            Some(number) => leading_number(easting) == number,
            None => self.distance(easting) <= MAX_DISTANCE,
        }
    }

    pub fn holds(self, [easting, northing]: [f64; 2]) -> bool {
        self.holds_easting(easting)
            && (northing * self.unit).abs() <= MAX_NORTHING
            && !(self.zone.is_some() && are_degrees([easting, northing]))
    }

    /// Why a point that the strip does not hold, in either order, is none of its own.
    pub fn objection(self, [easting, northing]: [f64; 2]) -> String {
        let leading = leading_number(easting);
        let has_number = (1.0..=120.0).contains(&leading);
        let is_german_zone = leading == 32.0 || leading == 33.0;
        match (self.number, self.zone) {
            _ if are_degrees([easting, northing]) => {
                "the coordinates look like degrees, but the source system is projected".into()
            }
            _ if self.holds_easting(easting) => "the northing lies beyond the pole".into(),
            (_, Some(zone)) if leading == zone => {
                format!("the easting has the zone {zone} in front: give --zone-prefix")
            }
            (_, Some(zone)) if has_number && leading > 9.0 => format!(
                "the easting has the zone {leading} in front, but the source system is zone {zone}"
            ),
            (_, Some(zone)) if has_number => format!(
                "the easting looks like one of Gauss-Krüger strip {leading}, but the source \
                 system is UTM zone {zone}"
            ),
            (Some(number), _) if is_german_zone && number < 10.0 => format!(
                "the easting looks like one of UTM zone {leading}, but the source system is \
                 Gauss-Krüger strip {number}"
            ),
            (Some(number), _) if has_number => format!(
                "the easting belongs to strip {leading}, but the source system is strip {number} \
                 (DE_DHDN_3GK takes all of DHDN's strips)"
            ),
            (Some(number), _) => {
                format!(
                    "the easting does not begin with {number}, the number of the source's strip"
                )
            }
            _ => "the easting lies more than 1000 km from the source's central meridian; \
                  --allow-distant accepts that"
                .into(),
        }
    }
}

pub fn leading_number(easting: f64) -> f64 {
    (easting / MILLION).floor()
}

fn are_degrees(pair: [f64; 2]) -> bool {
    pair.iter().all(|value| value.abs() <= 180.0)
}

/// The value of `+key=` among the parameters that take effect.
pub fn parameter(crs: &Crs, key: &str) -> Option<String> {
    let prefix = format!("+{key}=");
    (crs.definition().split(' ')).find_map(|word| word.strip_prefix(&prefix).map(String::from))
}

pub fn axis_names(crs: &Crs) -> [&'static str; 2] {
    match crs {
        _ if crs.is_geographic() => ["longitude", "latitude"],
        _ if crs.is_geocentric() => ["X", "Y"],
        _ => ["easting", "northing"],
    }
}

/// The length of one unit of a coordinate; of a degree, roughly and along the meridian.
pub fn metres_per_unit(crs: &Crs) -> f64 {
    if crs.is_geographic() {
        return 111_200.0;
    }
    // The library knows the units: let it convert one of them on an arbitrary map.
    let measured = || {
        let unit = ["to_meter", "units"]
            .into_iter()
            .find_map(|key| Some(format!("+{key}={}", parameter(crs, key)?)))?;
        let map = "+proj=eqc +R=6400000";
        let to_metres = Transformer::new(&format!("{map} {unit}"), map).ok()?;
        let length = to_metres.forward([1.0, 0.0, 0.0]).ok()?[0];
        Some((length * 1e12).round() / 1e12)
    };
    measured().unwrap_or(1.0)
}
