//! What the digits of an easting say about its strip or zone.

use crate::Crs;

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
        if crs
            .parameter("axis")
            .is_some_and(|axes| !axes.starts_with("en"))
        {
            return None;
        }
        let value = |key| crs.parameter(key)?.parse::<f64>().ok();
        let (false_easting, zone) = match crs.parameter("proj")? {
            "utm" => (500_000.0, value("zone")),
            "tmerc" | "etmerc" => (value("x_0").unwrap_or(0.0), None),
            _ => return None,
        };
        let unit = crs.frame.unit;
        let is_numbered = false_easting > MILLION && false_easting % MILLION == 500_000.0;
        Some(Self {
            false_easting,
            unit,
            number: (is_numbered && unit == 1.0).then(|| leading_number(false_easting)),
            zone: zone.filter(|_| unit == 1.0),
            is_south: crs.parameter("south").is_some(),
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
