//! Rectangles along the axes.

use crate::mzk::Position;

#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub west: f64,
    pub south: f64,
    pub east: f64,
    pub north: f64,
}

impl Extent {
    /// Widens `extent` to hold the points.
    pub fn grow(extent: &mut Option<Self>, points: &[Position]) {
        for &Position { x, y, .. } in points {
            let [west, south, east, north] = extent.map_or([x, y, x, y], Self::sides);
            *extent = Some(Self {
                west: west.min(x),
                south: south.min(y),
                east: east.max(x),
                north: north.max(y),
            });
        }
    }

    pub fn sides(self) -> [f64; 4] {
        [self.west, self.south, self.east, self.north]
    }

    /// Whether a point, or any piece of a line, lies inside or on the edge.
    pub fn touches(self, vertices: &[Position]) -> bool {
        match *vertices {
            [point] => self.meets(point, point),
            _ => vertices.windows(2).any(|ends| self.meets(ends[0], ends[1])),
        }
    }

    /// Narrows the share of the piece that lies within each pair of sides (Liang and Barsky).
    fn meets(self, start: Position, end: Position) -> bool {
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for (from, to, low, high) in [
            (start.x, end.x, self.west, self.east),
            (start.y, end.y, self.south, self.north),
        ] {
            if from != to {
                let (first, second) = ((low - from) / (to - from), (high - from) / (to - from));
                enters = enters.max(first.min(second));
                leaves = leaves.min(first.max(second));
            } else if !(low..=high).contains(&from) {
                return false;
            }
        }
        enters <= leaves
    }
}
