//! The transformation, with the checks that keep a slip from becoming a plausible wrong place.

use std::sync::atomic::{AtomicU32, Ordering};

use super::area::{AreaOfUse, NEAR, USUAL_REACH};
use super::fit::Fit;
use super::options::{Options, ZonePrefix};
use super::strip::{Strip, leading_number};
use crate::error::{Code, Error};
use crate::{Crs, Direction, PointError, Points, Transformer};

/// Heights and most point numbers are smaller, most map coordinates larger.
const LONG_COORDINATE: f64 = 10_000.0;

pub struct Job {
    transformer: Transformer,
    /// For numbers that may be no point at all, and whose warnings nobody is to see.
    trial: Transformer,
    source_strip: Option<Strip>,
    target_strip: Option<Strip>,
    /// Of the source and of the target.
    areas: [Option<AreaOfUse>; 2],
    /// How far outside each a point was let pass, in metres, if that is beyond the usual reach.
    farthest: [AtomicU32; 2],
    /// What the zone in front adds to the eastings that are read, and to those written.
    read_prefix: Option<f64>,
    written_prefix: Option<f64>,
    allows_distant: bool,
}

/// A result, and how many metres it lies outside the source's and the target's area of use.
type Checked = ([f64; 3], [f64; 2]);

enum Refusal {
    OutsideSourceStrip(Strip),
    /// With the side, and the distance in metres.
    OutsideArea(usize, f64),
    Failed(PointError),
    /// With the distance from the central meridian.
    OutsideTargetStrip(f64),
    NoRoomForZone,
}

impl Job {
    pub fn new([source_name, target_name]: [&str; 2], options: &Options) -> Result<Self, Error> {
        let [source, target] = Crs::pair(source_name, target_name)?;
        let create =
            || Transformer::with_options(source.clone(), target.clone(), &options.operation);
        let transformer = create()?;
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
            areas: [&source, &target].map(AreaOfUse::of),
            farthest: Default::default(),
            trial: create()?,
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

    /// What the points so far have given cause for.
    pub fn point_warnings(&self) -> Vec<String> {
        let distant = self
            .areas
            .iter()
            .zip(&self.farthest)
            .filter_map(|(area, farthest)| {
                let metres = Some(farthest.load(Ordering::Relaxed)).filter(|&it| it > 0)?;
                Some(format!(
                    "points lie up to {}",
                    area.as_ref()?.told(metres.into())
                ))
            });
        distant.chain(self.transformer.point_warnings()).collect()
    }

    /// Gives each point's result, or why it has none.
    pub fn transform(&self, points: &[[f64; 3]]) -> impl Iterator<Item = Result<[f64; 3], String>> {
        // A point that is refused anyway must raise no warning about operations.
        let admitted = |point| match self.checked_source(point) {
            Ok(_) => point,
            Err(_) => [f64::NAN; 3],
        };
        let mut results: Vec<_> =
            (points.iter().map(|&it| admitted(self.without_zone(it)))).collect();
        let mut statuses = vec![None; points.len()];
        let batch = Points::strided(results.as_flattened_mut(), 3, 0, 1, Some(2));
        // The statuses tell each failure.
        let _ =
            (self.transformer).transform(Direction::Forward, batch.with_statuses(&mut statuses));
        let outcomes = results.into_iter().zip(statuses);
        (points.iter().zip(outcomes)).map(|(&point, (result, status))| {
            let (result, distances) = self
                .checked(self.without_zone(point), status.map_or(Ok(result), Err))
                .map_err(|refusal| self.explained(point, refusal))?;
            for (farthest, distance) in self.farthest.iter().zip(distances) {
                if distance > USUAL_REACH && !self.allows_distant {
                    farthest.fetch_max(distance as u32, Ordering::Relaxed);
                }
            }
            Ok(result)
        })
    }

    /// How much two numbers look like a point of the source system.
    pub fn fit(&self, [x, y]: [f64; 2]) -> Fit {
        let source = self.transformer.source();
        let is_long = x.abs().min(y.abs()) >= LONG_COORDINATE;
        let is_good = |point: [f64; 3]| {
            let easting = self.without_zone(point)[0];
            let is_usual = |(_, distances): Checked| distances.iter().all(|&it| it <= USUAL_REACH);
            self.attempt(point).is_ok_and(is_usual)
                && self.source_strip.is_none_or(|it| it.is_near(easting))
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
                _ if x.abs().max(y.abs()) < LONG_COORDINATE => return Fit::Possible,
                Some(strip) if strip.is_near(0.0) => {}
                _ if self.areas[0].is_some() => {}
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

    fn attempt(&self, point: [f64; 3]) -> Result<Checked, Refusal> {
        let point = self.without_zone(point);
        self.checked(point, self.trial.forward(point))
    }

    /// The distances from the two areas of use, as far as the source's coordinates tell them.
    #[inline]
    fn distances(&self, point: [f64; 2]) -> [f64; 2] {
        let source = self.transformer.source();
        let place = [point[0] + source.prime_meridian.to_degrees(), point[1]];
        let target = self.areas[1].as_ref().filter(|_| source.is_geographic());
        [
            self.areas[0]
                .as_ref()
                .map_or(0.0, |area| area.distance(point)),
            target.map_or(0.0, |area| area.distance_of_place(place)),
        ]
    }

    #[inline]
    fn checked_source(&self, [x, y, _]: [f64; 3]) -> Result<[f64; 2], Refusal> {
        let distances = self.distances([x, y]);
        let is_degrees = x.abs() <= 540.0 && y.abs() <= 90.0;
        // What is out of range as degrees fails by itself, with a better reason.
        if self.allows_distant || self.transformer.source().is_geographic() && !is_degrees {
            return Ok(distances);
        }
        if let Some(strip) = self.source_strip.filter(|it| !it.holds([x, y])) {
            return Err(Refusal::OutsideSourceStrip(strip));
        }
        for side in (0..2).filter(|&side| distances[side] > NEAR) {
            self.within_limit(side, distances[side])?;
            if self.distances([y, x]) == [0.0; 2] {
                return Err(Refusal::OutsideArea(side, distances[side]));
            }
        }
        Ok(distances)
    }

    #[inline]
    fn within_limit(&self, side: usize, distance: f64) -> Result<(), Refusal> {
        match &self.areas[side] {
            Some(area) if distance > area.limit => Err(Refusal::OutsideArea(side, distance)),
            _ => Ok(()),
        }
    }

    #[inline]
    fn checked(
        &self,
        point: [f64; 3],
        result: Result<[f64; 3], PointError>,
    ) -> Result<Checked, Refusal> {
        let mut distances = self.checked_source(point)?;
        let mut result = result.map_err(Refusal::Failed)?;
        if let Some(area) = self.areas[1]
            .as_ref()
            .filter(|_| !self.transformer.source().is_geographic())
        {
            distances[1] = area.distance([result[0], result[1]]);
        }
        if !self.allows_distant {
            if let Some(strip) = (self.target_strip).filter(|it| !it.holds_easting(result[0])) {
                return Err(Refusal::OutsideTargetStrip(strip.distance(result[0])));
            }
            self.within_limit(1, distances[1])?;
        }
        if let Some(prefix) = self.written_prefix {
            if leading_number(result[0]) != 0.0 {
                return Err(Refusal::NoRoomForZone);
            }
            result[0] += prefix;
        }
        Ok((result, distances))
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
            Refusal::OutsideArea(0, _)
                if !source.is_geographic() && x.abs().max(y.abs()) <= 180.0 =>
            {
                "the coordinates look like degrees, but the source system is projected".into()
            }
            Refusal::OutsideArea(side, distance) => {
                let told = self.areas[side].as_ref().map(|area| area.told(distance));
                format!(
                    "the point lies {} (see --allow-distant)",
                    told.unwrap_or_default()
                )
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
