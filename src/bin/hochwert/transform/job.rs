//! The transformation, with the checks that keep a slip from becoming a plausible wrong place.

use hochwert::{Direction, PointError, Points, Transformer};

use super::ZonePrefix;
use super::strip::{Strip, leading_number};
use crate::Outcome;
use crate::table::Fit;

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
    pub fn new(
        transformer: Transformer,
        source_name: &str,
        zone_prefix: Option<ZonePrefix>,
        allows_distant: bool,
    ) -> Outcome<Self> {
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
        if zone_prefix.is_some() && read_prefix.or(written_prefix).is_none() {
            return Err("--zone-prefix needs a UTM system in metres, such as ETRS89_UTM32".into());
        }
        Ok(Self {
            is_european: ["ETRS89_Lat-Lon", "EPSG:4258"]
                .iter()
                .any(|name| name.eq_ignore_ascii_case(source_name.trim())),
            transformer,
            source_strip,
            target_strip,
            read_prefix,
            written_prefix,
            allows_distant,
        })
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
