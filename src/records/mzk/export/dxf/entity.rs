//! One feature as an entity, with its attributes as extended data.

use super::groups::Groups;
use crate::mzk::export::attributes::{ATTRIBUTES, Source, height_list};
use crate::mzk::export::drawing::{Dashes, FALLBACK_TEXT_METRES};
use crate::mzk::export::target::{Rounded, Target, has_heights};
use crate::mzk::{CircularArc, Feature, GeometryType, Kind, Placed, Position};
use crate::text::Error;

/// The name under which the attributes are attached as extended data.
pub const APPLICATION: &str = "MZK";
/// Each with its dashes and gaps in metres.
pub const LINE_TYPES: [(&str, &[f64]); 3] = [
    ("CONTINUOUS", &[]),
    ("DASHED", &[0.25, -0.25]),
    ("LONG_DASHED", &[1.0, -0.4]),
];
/// Directions need many decimals: a flat arc's ends lie far from its centre.
const ANGLE_DECIMALS: u32 = 10;

pub fn entity(
    feature: &Feature,
    placed: &Placed,
    target: &Target,
    layer: &str,
) -> Result<Groups, Error> {
    let mut entity = Entity {
        groups: Groups::default(),
        source: Source::new(feature, placed, target),
        feature,
        placed,
        target,
        layer,
    };
    match feature.kind {
        Kind::Line => entity.line()?,
        Kind::Circle => entity.circle()?,
        Kind::Point | Kind::Symbol => entity.point(),
        Kind::Text => entity.text()?,
    }
    Ok(entity.groups)
}

/// Support points, and the arc through each three; `None` for three that are collinear.
type Arcs = (Vec<Position>, Vec<Option<CircularArc>>);

struct Entity<'a> {
    groups: Groups,
    source: Source<'a>,
    feature: &'a Feature,
    placed: &'a Placed,
    target: &'a Target,
    layer: &'a str,
}

impl Entity<'_> {
    fn point(&mut self) {
        self.start("POINT");
        self.position(self.placed.anchor);
        if let Some(angle) = self.placed.angle {
            self.groups.add(50, angle);
        }
        self.attributes();
    }

    fn text(&mut self) -> Result<(), Error> {
        let metre = self.target.metre_at(self.feature)?;
        let height = self.feature.text_height().unwrap_or(FALLBACK_TEXT_METRES);
        let mut lettering = self.feature.record.lettering().into_owned();
        // "%%" starts a control code, and "%%%" is a plain percent sign.
        if lettering.contains("%%") {
            lettering = lettering.replace('%', "%%%");
        }
        self.start("TEXT");
        self.position(self.placed.anchor);
        self.groups.add(40, self.target.coordinate(height * metre));
        self.groups.text(1, &lettering);
        self.groups.add(50, self.placed.angle.unwrap_or_default());
        self.attributes();
        Ok(())
    }

    fn circle(&mut self) -> Result<(), Error> {
        let (centre, ring) = (self.placed.anchor, &self.placed.vertices);
        let radius = centre.distance(ring[0]);
        if !self.lies_on_circle(ring, centre, radius)? {
            self.chords();
            return Ok(());
        }
        self.start("CIRCLE");
        self.position(centre);
        self.groups.add(40, self.target.coordinate(radius));
        self.attributes();
        Ok(())
    }

    fn line(&mut self) -> Result<(), Error> {
        let Some((support, arcs)) = self.true_arcs()? else {
            self.chords();
            return Ok(());
        };
        // Arcs lie in a level plane. The heights of a sloping one go into the attributes.
        let level = support.iter().map(|point| point.z).sum::<Option<f64>>();
        let level = level.map(|sum| sum / support.len() as f64);
        if let ([Some(arc)], 3) = (&arcs[..], support.len()) {
            let mut ends = [support[0], support[2]].map(|end| arc.centre.direction(end));
            if arc.sweep() < 0.0 {
                ends.reverse();
            }
            let [from, to] =
                ends.map(|end| Rounded(end.to_degrees().rem_euclid(360.0), ANGLE_DECIMALS));
            self.start("ARC");
            self.position(Position {
                z: level,
                ..arc.centre
            });
            self.groups.add(40, self.target.coordinate(arc.radius));
            self.groups.add(50, from).add(51, to);
            self.attributes();
            self.sloping_heights();
        } else {
            self.start_polyline(level, 0);
            self.sloping_heights();
            let sweeps = arcs
                .iter()
                .flat_map(|arc| arc.map_or([0.0; 2], |arc| arc.sweeps));
            for (&point, sweep) in support.iter().zip(sweeps.chain([0.0, 0.0])) {
                self.vertex(Position { z: level, ..point });
                self.groups
                    .add(42, Rounded((sweep / 4.0).tan(), ANGLE_DECIMALS));
            }
            self.groups.add(0, "SEQEND").add(8, self.layer);
        }
        Ok(())
    }

    /// The line's arcs, if it consists of arcs and the target CRS leaves them arcs.
    fn true_arcs(&self) -> Result<Option<Arcs>, Error> {
        let mut support = self.feature.support.clone();
        match (self.feature.record.geometry, support.len()) {
            (GeometryType::Curved, 3) | (GeometryType::ArcChain, 3..) => {}
            _ => return Ok(None),
        }
        (self.target.placement).transform(&mut support, *self.feature.lines.start())?;
        let (mut arcs, mut rest) = (Vec::new(), &self.placed.vertices[..]);
        for points in support.windows(3).step_by(2) {
            let arc = CircularArc::through([points[0], points[1], points[2]]);
            let is_end = |vertex: &Position| vertex.distance(points[2]) == 0.0;
            let end = 2 + rest.iter().skip(2).position(is_end).unwrap_or(rest.len());
            let fits = match (arc, rest.get(..=end)) {
                (Some(arc), Some(chords)) => self.lies_on_circle(chords, arc.centre, arc.radius)?,
                (None, Some(chords)) => chords.len() == 3,
                (_, None) => false,
            };
            if !fits {
                return Ok(None);
            }
            rest = &rest[end..];
            arcs.push(arc);
        }
        Ok(arcs.iter().any(Option::is_some).then_some((support, arcs)))
    }

    fn lies_on_circle(
        &self,
        points: &[Position],
        centre: Position,
        radius: f64,
    ) -> Result<bool, Error> {
        let metre = self.target.metre_at(self.feature)?;
        let tolerance = self.target.placement.tolerance() * metre;
        Ok((points.iter()).all(|point| (point.distance(centre) - radius).abs() <= tolerance))
    }

    fn chords(&mut self) {
        const POLYLINE_3D: u8 = 8;
        const VERTEX_3D: u8 = 32;
        let has_heights = has_heights(&self.placed.vertices);
        self.start_polyline(None, if has_heights { POLYLINE_3D } else { 0 });
        for &vertex in &self.placed.vertices {
            let z = vertex.z.filter(|_| has_heights);
            self.vertex(Position { z, ..vertex });
            if has_heights {
                self.groups.add(70, VERTEX_3D);
            }
        }
        self.groups.add(0, "SEQEND").add(8, self.layer);
    }

    fn start_polyline(&mut self, z: Option<f64>, flags: u8) {
        self.start("POLYLINE");
        self.groups.add(66, 1);
        self.position(Position { x: 0.0, y: 0.0, z });
        self.groups.add(70, flags);
        self.attributes();
    }

    fn vertex(&mut self, position: Position) {
        self.groups.add(0, "VERTEX").add(8, self.layer);
        self.position(position);
    }

    fn start(&mut self, name: &str) {
        self.groups.add(0, name).add(8, self.layer);
        let opening = self
            .feature
            .record
            .segment_mark
            .is_opening()
            .then_some(Dashes::Short);
        if let Some(dashes) = opening.or(Dashes::of(self.feature)) {
            self.groups
                .add(6, LINE_TYPES[1 + usize::from(dashes == Dashes::Long)].0);
        }
    }

    fn position(&mut self, Position { x, y, z }: Position) {
        self.groups.add(10, self.target.coordinate(x));
        self.groups.add(20, self.target.coordinate(y));
        if let Some(z) = z.filter(|_| self.target.has_z) {
            self.groups.add(30, Rounded::metres(z));
        }
    }

    fn attributes(&mut self) {
        self.groups.add(1001, APPLICATION);
        for attribute in ATTRIBUTES {
            if let Some(value) = (attribute.value)(&self.source) {
                self.groups
                    .text(1000, &format!("{}={value}", attribute.name));
            }
        }
    }

    fn sloping_heights(&mut self) {
        let support = &self.feature.support;
        if has_heights(support) && support.iter().any(|point| point.z != support[0].z) {
            let heights = height_list(self.feature, self.target);
            self.groups.text(1000, &format!("heights={heights}"));
        }
    }
}
