//! Arcs, splines and circles as chains of chords (3.5). Curves are curves in plan; heights run
//! linearly from one support point to the next.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::GeometryType;

/// The most vertices of one densified feature.
pub const MAX_CURVE_VERTICES: usize = 200_000;

/// Three points count as collinear if one lies this close to the line through the others.
/// Coordinates are whole millimetres, so less is rounding.
const COLLINEAR_METRES: f64 = 0.001;

/// Support points by which a closed spline is continued beyond each end. The influence of an end
/// at least halves from point to point, so the joint is smooth to well below a millimetre.
const CLOSED_SPLINE_OVERLAP: usize = 24;

/// A point of the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    /// Easting or longitude.
    pub x: f64,
    /// Northing or latitude.
    pub y: f64,
    /// The height in metres, if there is one.
    pub z: Option<f64>,
}

impl Position {
    /// The distance in plan.
    pub fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The direction to `other` in radians, counter-clockwise from the x axis.
    pub fn direction(self, other: Self) -> f64 {
        (other.y - self.y).atan2(other.x - self.x)
    }

    /// The point at some distance in a direction.
    pub(super) fn towards(self, direction: f64, distance: f64) -> Self {
        let (sine, cosine) = direction.sin_cos();
        Self {
            x: self.x + distance * cosine,
            y: self.y + distance * sine,
            z: None,
        }
    }

    fn height_towards(self, other: Self, share: f64) -> Option<f64> {
        Some(self.z? + share * (other.z? - self.z?))
    }
}

/// The arc of a circle through three points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CircularArc {
    /// The centre, without a height.
    pub centre: Position,
    /// The radius.
    pub radius: f64,
    /// The angles from the first point to the second and from the second to the third, in
    /// radians; positive counter-clockwise.
    pub sweeps: [f64; 2],
}

impl CircularArc {
    /// The arc from `start` by way of `middle` to `end`, or `None` if the three are collinear.
    pub fn through([start, middle, end]: [Position; 3]) -> Option<Self> {
        // Relative to the start, so that no digits are lost to the northing.
        let (bx, by) = (middle.x - start.x, middle.y - start.y);
        let (cx, cy) = (end.x - start.x, end.y - start.y);
        let twice_area = bx * cy - by * cx;
        let longest_side = (bx.hypot(by).max(cx.hypot(cy))).max(middle.distance(end));
        if twice_area.abs() <= COLLINEAR_METRES * longest_side {
            return None;
        }
        let (b_squared, c_squared) = (bx * bx + by * by, cx * cx + cy * cy);
        let dx = (cy * b_squared - by * c_squared) / (2.0 * twice_area);
        let dy = (bx * c_squared - cx * b_squared) / (2.0 * twice_area);
        // A chord's angle at the centre is twice its angle at the third point.
        let sweep = |from: Position, to: Position, third: Position| {
            let dot = (from.x - third.x) * (to.x - third.x) + (from.y - third.y) * (to.y - third.y);
            2.0 * twice_area.atan2(dot)
        };
        Some(Self {
            centre: Position {
                x: start.x + dx,
                y: start.y + dy,
                z: None,
            },
            radius: dx.hypot(dy),
            sweeps: [sweep(start, middle, end), sweep(middle, end, start)],
        })
    }

    /// The whole angle in radians; positive counter-clockwise.
    pub fn sweep(&self) -> f64 {
        self.sweeps[0] + self.sweeps[1]
    }
}

/// A curve needs more than [`MAX_CURVE_VERTICES`].
#[derive(Debug)]
pub(super) struct TooManyVertices;

/// The vertices of a segment. Every support point is among them, unchanged.
pub(super) fn densify_line(
    course: GeometryType,
    support: &[Position],
    tolerance: f64,
) -> Result<Vec<Position>, TooManyVertices> {
    let mut chords = match (course, support) {
        (GeometryType::Curved | GeometryType::ArcChain, [start, _, _, ..]) => {
            Chords::new(*start, tolerance)
        }
        _ => return Ok(support.to_vec()),
    };
    if course == GeometryType::ArcChain {
        chords.arc_chain(support)?;
        return Ok(chords.vertices);
    }
    let mut distinct = support.to_vec();
    distinct.dedup_by(|next, kept| next.distance(*kept) == 0.0);
    match distinct.len() {
        ..3 => return Ok(support.to_vec()),
        3 => chords.arc_chain(&distinct)?,
        _ => chords.spline(&distinct)?,
    }
    Ok(chords.vertices)
}

/// A closed ring, counter-clockwise from the east, with a vertex in each cardinal direction.
pub(super) fn densify_circle(
    centre: Position,
    radius: f64,
    tolerance: f64,
) -> Result<Vec<Position>, TooManyVertices> {
    let east = centre.towards(0.0, radius);
    let mut chords = Chords::new(east, tolerance);
    let count = 4.0 * chords_of_arc(radius, FRAC_PI_2, tolerance);
    chords.append(east, count, |share| centre.towards(share * TAU, radius))?;
    Ok(chords.vertices)
}

/// A chord over the angle `a` strays `2 r sin²(a/4)` from its arc.
fn chords_of_arc(radius: f64, sweep: f64, tolerance: f64) -> f64 {
    let widest = 4.0 * (tolerance / (2.0 * radius)).min(1.0).sqrt().asin();
    (sweep.abs() / widest).ceil()
}

struct Chords {
    vertices: Vec<Position>,
    /// The last support point.
    start: Position,
    tolerance: f64,
}

impl Chords {
    fn new(start: Position, tolerance: f64) -> Self {
        Self {
            vertices: vec![start],
            start,
            tolerance,
        }
    }

    /// Goes on to `end` in `count` chords. `curve` maps 0..1 to the points between.
    fn append(
        &mut self,
        end: Position,
        count: f64,
        curve: impl Fn(f64) -> Position,
    ) -> Result<(), TooManyVertices> {
        let count = count.max(1.0);
        if self.vertices.len() as f64 + count > MAX_CURVE_VERTICES as f64 {
            return Err(TooManyVertices);
        }
        let start = std::mem::replace(&mut self.start, end);
        let shares = (1..count as usize).map(|step| step as f64 / count);
        self.vertices.extend(shares.map(|share| Position {
            z: start.height_towards(end, share),
            ..curve(share)
        }));
        self.vertices.push(end);
        Ok(())
    }

    /// A point that is left over at the end is joined by a straight line.
    fn arc_chain(&mut self, support: &[Position]) -> Result<(), TooManyVertices> {
        for ends in support[1..].chunks(2) {
            let arc = match *ends {
                [middle, end] => CircularArc::through([self.start, middle, end]),
                _ => None,
            };
            for (half, &end) in ends.iter().enumerate() {
                let Some(arc) = arc else {
                    self.append(end, 1.0, |_| end)?;
                    continue;
                };
                let (from, sweep) = (arc.centre.direction(self.start), arc.sweeps[half]);
                let count = chords_of_arc(arc.radius, sweep, self.tolerance);
                self.append(end, count, |share| {
                    arc.centre.towards(from + share * sweep, arc.radius)
                })?;
            }
        }
        Ok(())
    }

    /// The cubic spline over the chord lengths: natural at open ends, periodic if closed.
    /// Neighbouring support points differ.
    fn spline(&mut self, support: &[Position]) -> Result<(), TooManyVertices> {
        let spans = support.len() - 1;
        let moments = if support[0].distance(support[spans]) == 0.0 {
            let first = spans - CLOSED_SPLINE_OVERLAP % spans;
            let ring = support[..spans].iter().copied().cycle().skip(first);
            let continued: Vec<_> = ring.take(spans + 1 + 2 * CLOSED_SPLINE_OVERLAP).collect();
            second_derivatives(&continued).split_off(CLOSED_SPLINE_OVERLAP)
        } else {
            second_derivatives(support)
        };
        for (ends, moments) in support.windows(2).zip(moments.windows(2)) {
            let (start, end) = (ends[0], ends[1]);
            let length = start.distance(end);
            // A chord over the parameter step h strays at most h²/8 times the second derivative,
            // which is linear in a span and so greatest at an end.
            let bend = moments.iter().map(|[x, y]| x.hypot(*y)).fold(0.0, f64::max);
            let count = (length * (bend / (8.0 * self.tolerance)).sqrt()).ceil();
            self.append(end, count, |t| {
                let s = 1.0 - t;
                let bow = |axis: usize| {
                    (s * s * s - s) * moments[0][axis] + (t * t * t - t) * moments[1][axis]
                };
                Position {
                    x: start.x + t * (end.x - start.x) + bow(0) * length * length / 6.0,
                    y: start.y + t * (end.y - start.y) + bow(1) * length * length / 6.0,
                    z: None,
                }
            })?;
        }
        Ok(())
    }
}

/// The second derivatives of the natural spline at its knots, by the Thomas algorithm.
fn second_derivatives(knots: &[Position]) -> Vec<[f64; 2]> {
    let mut moments = vec![[0.0; 2]; knots.len()];
    let mut upper = vec![0.0; knots.len()];
    for index in 1..knots.len() - 1 {
        let (before, here, after) = (knots[index - 1], knots[index], knots[index + 1]);
        let (left, right) = (before.distance(here), here.distance(after));
        let turn = [
            (after.x - here.x) / right - (here.x - before.x) / left,
            (after.y - here.y) / right - (here.y - before.y) / left,
        ];
        let pivot = 2.0 * (left + right) - left * upper[index - 1];
        upper[index] = right / pivot;
        moments[index] = [0, 1].map(|i| (6.0 * turn[i] - left * moments[index - 1][i]) / pivot);
    }
    for index in (1..knots.len() - 1).rev() {
        moments[index] = [0, 1].map(|i| moments[index][i] - upper[index] * moments[index + 1][i]);
    }
    moments
}
