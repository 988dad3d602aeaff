//! Tables whose rows lie in different UTM zones or Gauss-Krüger strips.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, Mutex, PoisonError};

use super::checks::Job;
use super::fit::Fit;
use super::options::Options;
use super::strip::{Strip, leading_number};
use crate::table::cells::quoted;
use crate::table::head::has_digit;
use crate::table::number::Number;
use crate::{Crs, Error};

/// The AdV's name for DHDN's strips together.
const ALL_STRIPS: &str = "DE_DHDN_3GK";
const STRIPS: RangeInclusive<u8> = 2..=5;
/// Stands for all strips where any will do.
const MIDDLE_STRIP: u8 = 3;
/// A number further from the system's zone than this is hardly meant as a zone.
const MAX_ZONE_DISTANCE: u8 = 2;

/// A relative of the system that the user named.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    Named,
    Zone(u8),
    /// DHDN in degrees, whose longitude tells the strip.
    Degrees,
}

/// A cell such as `32`, `33U` or `Zone 33 N`.
pub struct ZoneCell {
    number: u8,
    digits: Range<usize>,
    band: Option<u8>,
}

impl ZoneCell {
    /// `None` for a cell without digits, which says nothing.
    pub fn parse(cell: &str) -> Result<Option<Self>, String> {
        let parsed = || {
            let is_digit = |sign: char| sign.is_ascii_digit();
            let digits = cell.find(is_digit)?..cell.rfind(is_digit)? + 1;
            let number = Number::parse(&cell[digits.clone()])?.value;
            let band = match cell[digits.end..].trim().as_bytes() {
                [] => None,
                [letter] if letter.is_ascii_alphabetic() => Some(letter.to_ascii_uppercase()),
                _ => return None,
            };
            let is_zone = (1.0..=120.0).contains(&number) && number.fract() == 0.0;
            is_zone.then_some(Self {
                number: number as u8,
                digits,
                band,
            })
        };
        match parsed() {
            None if has_digit(cell) => Err(objection(&format!("holds {}", quoted(cell)))),
            zone => Ok(zone),
        }
    }

    /// `S` is the south, or the band from 32° to 40° north.
    fn suits_hemisphere(&self, is_south: bool, northing: f64) -> bool {
        match self.band {
            None => true,
            Some(b'S') => is_south || (3.5e6..4.5e6).contains(&northing),
            Some(band) => is_south == (band < b'N'),
        }
    }
}

fn objection(fault: &str) -> String {
    format!("the zone column {fault}; --zone-column none leaves that column alone")
}

type Prepared = Result<Arc<Job>, String>;

/// The transformations between the relatives of two systems, made as rows ask for them.
pub struct Jobs {
    names: [String; 2],
    /// Whether the source, and the target, is `ALL_STRIPS`.
    is_mixed: [bool; 2],
    options: Options,
    usual: Arc<Job>,
    others: Mutex<BTreeMap<[Member; 2], Prepared>>,
}

impl Jobs {
    pub fn new(names: [&str; 2], options: &Options) -> Result<Self, Error> {
        let is_mixed = names.map(|name| name.trim().eq_ignore_ascii_case(ALL_STRIPS));
        let usual = [0, 1].map(|side| match is_mixed[side] {
            true => format!("{ALL_STRIPS}{MIDDLE_STRIP}"),
            false => names[side].into(),
        });
        let job = Job::new([&usual[0], &usual[1]], options)?;
        job.require_use_of_zone_prefix(options)?;
        Ok(Self {
            usual: Arc::new(job),
            names: usual,
            is_mixed,
            options: options.clone(),
            others: Mutex::default(),
        })
    }

    /// The job of the systems as they are named. All relatives have its units and axes.
    pub fn usual(&self) -> &Job {
        &self.usual
    }

    pub fn source_has_zones(&self) -> bool {
        self.usual.strips()[0].is_some_and(Strip::has_long_coordinates)
    }

    /// What the points have raised, and what the relatives warn of and the usual job does not.
    pub fn further_warnings(&self) -> Vec<String> {
        let others = self.others.lock().unwrap_or_else(PoisonError::into_inner);
        let mut warnings: Vec<_> = (others.values().flatten().chain([&self.usual]))
            .flat_map(|job| [job.transformer().warnings(), &job.point_warnings()].concat())
            .filter(|warning| !self.usual.transformer().warnings().contains(warning))
            .collect();
        warnings.sort();
        warnings.dedup();
        warnings
    }

    pub fn fit(&self, pair: [f64; 2]) -> Fit {
        let in_strip_of = |easting| {
            let job = self.job([self.source_of([easting, 0.0], None).ok()?, Member::Named]);
            Some(job.ok()?.fit(pair))
        };
        let fits = pair
            .into_iter()
            .filter(|_| self.is_mixed[0])
            .filter_map(in_strip_of);
        fits.max().unwrap_or_else(|| self.usual.fit(pair))
    }

    /// The system that a point is given in, by its easting and its row's zone.
    #[inline]
    pub fn source_of(&self, [x, y]: [f64; 2], zone: Option<&ZoneCell>) -> Result<Member, String> {
        let in_front = self.is_mixed[0].then(|| leading_number(x) as u8);
        if in_front.is_some_and(|strip| !STRIPS.contains(&strip)) {
            return Err(
                "the easting does not begin with 2, 3, 4 or 5, the number of its strip".into(),
            );
        }
        let (Some(zone), Some(strip)) = (zone, self.usual.strips()[0]) else {
            return Ok(in_front.map_or(Member::Named, Member::Zone));
        };
        let says = |but: String| Err(objection(&format!("says {}, but {but}", zone.number)));
        match (in_front, strip.number(), strip.zone()) {
            (Some(own), ..) if own == zone.number => Ok(Member::Zone(own)),
            (Some(own), ..) => says(format!("the easting belongs to strip {own}")),
            (_, Some(own), _) if own != zone.number => says(format!(
                "the source system is strip {own} ({ALL_STRIPS} takes all of DHDN's strips)"
            )),
            (.., Some(_)) if !zone.suits_hemisphere(strip.is_south(), y) => Err(objection(
                "names the other hemisphere than the source system",
            )),
            (.., Some(own)) if own.abs_diff(zone.number) > MAX_ZONE_DISTANCE => {
                says(format!("the source system is zone {own}"))
            }
            (.., Some(own)) if own != zone.number => Ok(Member::Zone(zone.number)),
            _ => Ok(Member::Named),
        }
    }

    /// The part of a zone's cell that the result makes untrue, and the number for it.
    pub fn new_zone(
        &self,
        zone: &ZoneCell,
        cell: &str,
        easting: f64,
    ) -> Option<(Range<usize>, u8)> {
        let [source, target] = self.usual.strips();
        let (part, number) = match target?.zone() {
            Some(number) if source.and_then(Strip::number).is_none() => {
                (zone.digits.clone(), number)
            }
            Some(number) => (0..cell.len(), number),
            None if self.is_mixed[1] => (0..cell.len(), leading_number(easting) as u8),
            None => (0..cell.len(), target?.number()?),
        };
        let is_zone = self.source_has_zones() || number.abs_diff(zone.number) <= MAX_ZONE_DISTANCE;
        (is_zone && number != zone.number).then_some((part, number))
    }

    /// Gives each point's result, or why it has none.
    pub fn transform(
        &self,
        points: &[[f64; 3]],
        sources: &[Member],
    ) -> Vec<Result<[f64; 3], String>> {
        if !self.is_mixed[1] {
            return self.in_groups(points, |index| [sources[index], Member::Named]);
        }
        let places = self.in_groups(points, |index| [sources[index], Member::Degrees]);
        self.in_groups(points, |index| {
            let nearest = |place: &[f64; 3]| (place[0] / 3.0).round() as u8;
            let strip = places[index].as_ref().map_or(MIDDLE_STRIP, nearest);
            [
                sources[index],
                Member::Zone(strip.clamp(*STRIPS.start(), *STRIPS.end())),
            ]
        })
    }

    fn in_groups(
        &self,
        points: &[[f64; 3]],
        members: impl Fn(usize) -> [Member; 2],
    ) -> Vec<Result<[f64; 3], String>> {
        if (0..points.len()).all(|index| members(index) == [Member::Named; 2]) {
            return self.usual.transform(points).collect();
        }
        let mut order: Vec<_> = (0..points.len()).collect();
        order.sort_by_key(|&index| members(index));
        let mut results = vec![Ok([0.0; 3]); points.len()];
        for group in order.chunk_by(|&a, &b| members(a) == members(b)) {
            let points: Vec<_> = group.iter().map(|&index| points[index]).collect();
            match self.job(members(group[0])) {
                Ok(job) => (group.iter().zip(job.transform(&points)))
                    .for_each(|(&index, result)| results[index] = result),
                Err(fault) => (group.iter()).for_each(|&index| results[index] = Err(fault.clone())),
            }
        }
        results
    }

    fn job(&self, members: [Member; 2]) -> Prepared {
        let mut others = self.others.lock().unwrap_or_else(PoisonError::into_inner);
        let create = || {
            let [source, target] = [0, 1].map(|side| self.name_of(side, members[side]));
            let job = Job::new([&source, &target], &self.options);
            job.map(Arc::new).map_err(|error| error.to_string())
        };
        others.entry(members).or_insert_with(create).clone()
    }

    fn name_of(&self, side: usize, member: Member) -> String {
        match member {
            Member::Named => self.names[side].clone(),
            Member::Degrees => "DE_DHDN_Lat-Lon".into(),
            Member::Zone(strip) if self.is_mixed[side] => format!("{ALL_STRIPS}{strip}"),
            Member::Zone(zone) => self.source_in_zone(zone),
        }
    }

    /// Names and codes count up with the zone, and then bring their own datum shift and area.
    fn source_in_zone(&self, zone: u8) -> String {
        let own = self.usual.strips()[0].and_then(Strip::zone).unwrap_or(zone);
        let definition = self.usual.transformer().source().definition();
        let definition = definition.replace(&format!("+zone={own}"), &format!("+zone={zone}"));
        let name = self.names[0].trim();
        let (stem, number) =
            name.split_at(name.trim_end_matches(|it: char| it.is_ascii_digit()).len());
        let number = number.parse::<u32>().ok();
        let counted = number.and_then(|it| it.checked_add_signed(i32::from(zone) - i32::from(own)));
        let parameters = |definition: &str| {
            let words = definition
                .split(' ')
                .filter(|word| !word.starts_with("+init="));
            words.map(String::from).collect::<Vec<_>>()
        };
        let is_relative = |name: &String| {
            Crs::new(name).is_ok_and(|crs| parameters(&crs.definition()) == parameters(&definition))
        };
        let relative = counted.map(|number| format!("{stem}{number}"));
        relative.filter(is_relative).unwrap_or(definition)
    }
}
