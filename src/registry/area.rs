//! Areas of use.

use super::packed::Table;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Area(pub(super) usize);

impl Area {
    pub(crate) fn name(self) -> &'static str {
        Table::AREAS.row(self.0).text(0)
    }

    pub(crate) fn bounds(self) -> Bounds {
        let [west, south, east, north] = Table::AREAS.row(self.0).after(1).numbers();
        Bounds {
            west,
            south,
            east,
            north,
        }
    }
}

/// A box in degrees from Greenwich. Across the antimeridian, `east` is beyond 180°.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) west: f64,
    pub(crate) south: f64,
    pub(crate) east: f64,
    pub(crate) north: f64,
}

impl Bounds {
    pub(crate) const WORLD: Self = Self {
        west: -180.0,
        south: -90.0,
        east: 180.0,
        north: 90.0,
    };

    fn width(self) -> f64 {
        self.east - self.west
    }

    /// In square degrees.
    pub(crate) fn size(self) -> f64 {
        self.width() * (self.north - self.south)
    }

    /// How far a longitude lies east of the western edge: 0° to 360°.
    fn eastward(self, longitude: f64) -> f64 {
        let difference = longitude - self.west;
        if (0.0..360.0).contains(&difference) {
            difference
        } else {
            difference.rem_euclid(360.0)
        }
    }

    pub(crate) fn holds(self, [longitude, latitude]: [f64; 2]) -> bool {
        (self.south..=self.north).contains(&latitude) && self.eastward(longitude) <= self.width()
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        let spans = || self.eastward(other.west) + other.width() <= self.width() + 1e-9;
        self.south <= other.south && other.north <= self.north && (self.width() >= 360.0 || spans())
    }

    /// If two boxes meet at both ends, it is the wider of the two parts.
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let (south, north) = (self.south.max(other.south), self.north.min(other.north));
        if south > north {
            return None;
        }
        let part = |outer: Self, inner: Self| {
            let room = match outer.width() {
                360.0.. => 360.0,
                width => width - outer.eastward(inner.west),
            };
            (inner.west, room.min(inner.width()))
        };
        let (first, second) = (part(self, other), part(other, self));
        let (west, width) = if first.1 >= second.1 { first } else { second };
        (width >= 0.0).then_some(Self {
            west,
            south,
            east: west + width,
            north,
        })
    }

    /// With a margin of so many degrees on each side.
    pub(crate) fn widened(self, degrees: f64) -> Self {
        let (south, north) = (
            (self.south - degrees).max(-90.0),
            (self.north + degrees).min(90.0),
        );
        let width = self.width() + 2.0 * degrees;
        let west = match width {
            360.0.. => -180.0,
            _ => Self::WORLD.eastward(self.west - degrees) - 180.0,
        };
        Self {
            west,
            south,
            east: west + width.min(360.0),
            north,
        }
    }

    /// How far a place lies outside, roughly, in degrees of a great circle.
    pub(crate) fn distance(self, [longitude, latitude]: [f64; 2]) -> f64 {
        let eastward = self.eastward(longitude);
        let across = (eastward - self.width()).min(360.0 - eastward).max(0.0);
        let along = (self.south - latitude).max(latitude - self.north).max(0.0);
        (across * latitude.to_radians().cos()).hypot(along)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn between(west: f64, east: f64) -> Bounds {
        Bounds {
            west,
            east,
            ..Bounds::WORLD
        }
    }

    #[test]
    fn boxes_reach_across_the_antimeridian() {
        let (fiji, east_of_it) = (between(176.0, 182.0), between(-179.0, -170.0));
        assert!(fiji.holds([-179.0, 0.0]) && fiji.holds([177.0, 0.0]));
        assert!(!fiji.holds([-177.0, 0.0]) && !fiji.holds([0.0, 0.0]));
        assert_eq!(fiji.intersection(east_of_it), Some(between(-179.0, -178.0)));
        assert_eq!(Bounds::WORLD.intersection(fiji), Some(fiji));
        assert_eq!(fiji.intersection(between(0.0, 10.0)), None);
        assert!(Bounds::WORLD.contains(fiji) && fiji.contains(between(-179.0, -178.5)));
        assert!(!fiji.contains(east_of_it));
        assert_eq!(east_of_it.widened(5.0), between(176.0, 195.0));
        assert_eq!(fiji.distance([-175.0, 0.0]), 3.0);
    }
}
