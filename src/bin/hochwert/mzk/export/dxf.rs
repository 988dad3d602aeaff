//! DXF of release 12, which every CAD program reads: one entity per feature.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::Write;
use std::path::Path;

use hochwert::mzk::{CircularArc, Code, Feature, GeometryType, Kind, Placed, PointCode, Position};
use hochwert::text::Encoding;

use super::attributes::{ATTRIBUTES, Source, height_list};
use super::{Decimal, Export, Extent, Feed, Spool, Target, has_heights};
use crate::Outcome;
use crate::output::Output;

/// The name under which the attributes are attached as extended data.
const APPLICATION: &str = "MZK";
const MAX_NAME_CHARACTERS: usize = 31;
const MAX_VALUE_BYTES: usize = 255;
/// For a text whose code gives no height.
const FALLBACK_TEXT_METRES: f64 = 2.0;
/// Directions need many decimals: a flat arc's ends lie far from its centre.
const ANGLE_DECIMALS: u32 = 10;

struct Dxf<'a> {
    output: Output,
    target: &'a Target,
    entities: Spool,
    layers: BTreeMap<(u8, PointCode), String>,
    extent: Option<Extent>,
}

pub fn dxf(path: Option<&Path>, target: &Target, feed: Feed<'_>) -> Outcome<()> {
    let mut writer = Dxf {
        output: Output::create(path)?,
        target,
        entities: Spool::new()?,
        layers: BTreeMap::new(),
        extent: None,
    };
    feed(&mut writer)?;
    writer.finish()
}

impl Export for Dxf<'_> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Outcome<()> {
        let (layer, code) = (feature.record.layer, feature.record.code);
        let layer = (self.layers.entry((layer, code))).or_insert_with(|| layer_name(layer, code));
        let mut entity = Entity {
            groups: Groups::default(),
            source: Source::new(feature, placed, self.target),
            feature,
            placed,
            target: self.target,
            layer,
        };
        match feature.kind {
            Kind::Line => entity.line()?,
            Kind::Circle => entity.circle()?,
            Kind::Point | Kind::Symbol => entity.point(),
            Kind::Text => entity.text()?,
        }
        Extent::grow(&mut self.extent, &placed.vertices);
        Ok(self.entities.append(&entity.groups.0)?)
    }
}

impl Dxf<'_> {
    fn finish(mut self) -> Outcome<()> {
        let mut head = Groups::default();
        self.header(&mut head);
        self.tables(&mut head);
        head.add(0, "SECTION").add(2, "ENTITIES");
        self.output.write_all(&head.0)?;
        self.entities.copy_to(&mut self.output)?;
        (self.output).write_all(&Groups::default().add(0, "ENDSEC").add(0, "EOF").0)?;
        Ok(self.output.commit()?)
    }

    fn header(&self, groups: &mut Groups) {
        groups.text(999, &format!("CRS: {}", self.target.crs.name));
        groups.text(999, &self.target.remark());
        groups.add(0, "SECTION").add(2, "HEADER");
        groups.add(9, "$ACADVER").add(1, "AC1009");
        groups.add(9, "$DWGCODEPAGE").add(3, "ANSI_1252");
        if let Some(extent) = self.extent {
            let [west, south, east, north] = extent.sides().map(|v| self.target.coordinate(v));
            groups
                .add(9, "$EXTMIN")
                .add(10, west)
                .add(20, south)
                .add(30, 0);
            groups
                .add(9, "$EXTMAX")
                .add(10, east)
                .add(20, north)
                .add(30, 0);
        }
        groups.add(0, "ENDSEC");
    }

    fn tables(&self, groups: &mut Groups) {
        groups.add(0, "SECTION").add(2, "TABLES");
        groups.add(0, "TABLE").add(2, "LTYPE").add(70, 2);
        for (name, pattern) in [("CONTINUOUS", &[][..]), ("DASHED", &[0.25_f64, -0.25])] {
            let length = pattern.iter().fold(0.0, |sum, dash| sum + dash.abs());
            groups.add(0, "LTYPE").add(2, name).add(70, 0).add(3, name);
            groups.add(72, 65).add(73, pattern.len()).add(40, length);
            for dash in pattern {
                groups.add(49, dash);
            }
        }
        groups.add(0, "ENDTAB");
        groups
            .add(0, "TABLE")
            .add(2, "LAYER")
            .add(70, self.layers.len());
        for name in self.layers.values() {
            groups
                .add(0, "LAYER")
                .add(2, name)
                .add(70, 0)
                .add(62, 7)
                .add(6, "CONTINUOUS");
        }
        groups.add(0, "ENDTAB");
        groups.add(0, "TABLE").add(2, "APPID").add(70, 1);
        groups.add(0, "APPID").add(2, APPLICATION).add(70, 0);
        groups.add(0, "ENDTAB").add(0, "ENDSEC");
    }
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

    fn text(&mut self) -> Outcome<()> {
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

    fn circle(&mut self) -> Outcome<()> {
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

    fn line(&mut self) -> Outcome<()> {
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
                ends.map(|end| Decimal(end.to_degrees().rem_euclid(360.0), ANGLE_DECIMALS));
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
                    .add(42, Decimal((sweep / 4.0).tan(), ANGLE_DECIMALS));
            }
            self.groups.add(0, "SEQEND").add(8, self.layer);
        }
        Ok(())
    }

    /// The line's arcs, if it consists of arcs and the target CRS leaves them arcs.
    fn true_arcs(&self) -> Outcome<Option<Arcs>> {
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

    fn lies_on_circle(&self, points: &[Position], centre: Position, radius: f64) -> Outcome<bool> {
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
        if self.feature.record.segment_mark.is_opening() {
            self.groups.add(6, "DASHED");
        }
    }

    fn position(&mut self, Position { x, y, z }: Position) {
        self.groups.add(10, self.target.coordinate(x));
        self.groups.add(20, self.target.coordinate(y));
        if let Some(z) = z {
            self.groups.add(30, Decimal::metres(z));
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

/// Pairs of lines: a group code and its value.
#[derive(Default)]
struct Groups(Vec<u8>);

impl Groups {
    /// For values of our own, which are ASCII.
    fn add(&mut self, code: u16, value: impl Display) -> &mut Self {
        // Writing to memory cannot fail.
        let _ = write!(self.0, "{code:3}\r\n{value}\r\n");
        self
    }

    /// For users' text: Windows-1252, with the escapes of DXF for everything else. Comments and
    /// extended data that are too long for one group go on in the next.
    fn text(&mut self, code: u16, text: &str) {
        let _ = write!(self.0, "{code:3}\r\n");
        let mut start = self.0.len();
        for (offset, character) in text.char_indices() {
            if code != 1 && self.0.len() - start > MAX_VALUE_BYTES - r"\U+0000".len() {
                let _ = write!(self.0, "\r\n{code:3}\r\n");
                start = self.0.len();
            }
            let (this, rest) = text[offset..].split_at(character.len_utf8());
            let opens_escape = character == '\\' && rest.get(1..2) == Some("+");
            if character == '^' {
                self.0.extend(b"^ ");
            } else if opens_escape
                || character.is_control()
                || Encoding::Windows1252.encode(this, &mut self.0).is_err()
            {
                let unit = u16::try_from(u32::from(character)).unwrap_or(0xFFFD);
                let _ = write!(self.0, "\\U+{unit:04X}");
            }
        }
        self.0.extend(b"\r\n");
    }
}

/// Such as `11_72_HAUSLINIE`. Release 12 allows capitals, digits and `_`.
fn layer_name(layer: u8, code: PointCode) -> String {
    let mut name = format!("{layer:02}_");
    for character in code.0 {
        match character {
            '0'..='9' | 'A'..='Z' => name.push(character),
            _ => name += &format!("${:X}$", u32::from(character)),
        }
    }
    let label = Code::find(layer, code).map_or("", |entry| entry.label);
    let label = label
        .to_uppercase()
        .replace('Ä', "AE")
        .replace('Ö', "OE")
        .replace('Ü', "UE");
    let words = label.split(|character: char| !character.is_ascii_alphanumeric());
    for word in words.filter(|word| !word.is_empty()) {
        name += &format!("_{word}");
    }
    name.truncate(MAX_NAME_CHARACTERS);
    name.trim_end_matches('_').into()
}
