//! The attributes of a feature, the same in every format.

use std::borrow::Cow;
use std::fmt;

use crate::mzk::{Feature, GeometryType, Kind, Layer, Placed, Record, SegmentMark, Side};

use super::target::{Rounded, Target, has_heights};

pub enum Value<'a> {
    Text(Cow<'a, str>),
    Integer(i64),
    Real(f64),
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(formatter),
            Self::Integer(number) => number.fmt(formatter),
            Self::Real(number) => number.fmt(formatter),
        }
    }
}

/// All that an attribute may depend on.
pub struct Source<'a> {
    feature: &'a Feature,
    record: &'a Record,
    placed: &'a Placed,
    target: &'a Target,
}

impl<'a> Source<'a> {
    pub fn new(feature: &'a Feature, placed: &'a Placed, target: &'a Target) -> Self {
        Self {
            feature,
            record: &feature.record,
            placed,
            target,
        }
    }

    fn centre(&self, coordinate: f64) -> Option<Value<'a>> {
        let rounded = self.target.coordinate(coordinate).rounded();
        (self.feature.kind == Kind::Circle).then_some(Value::Real(rounded))
    }
}

pub struct Attribute {
    pub name: &'static str,
    /// The column type in a GeoPackage.
    #[cfg_attr(not(feature = "geopackage"), expect(dead_code))]
    pub sql_type: &'static str,
    pub value: Getter,
}

type Getter = for<'a> fn(&Source<'a>) -> Option<Value<'a>>;

const fn attribute(name: &'static str, sql_type: &'static str, value: Getter) -> Attribute {
    Attribute {
        name,
        sql_type,
        value,
    }
}

const TEXT: &str = "TEXT";
const INTEGER: &str = "MEDIUMINT";
const REAL: &str = "REAL";

#[rustfmt::skip]
pub const ATTRIBUTES: &[Attribute] = &[
    attribute("kind", TEXT, |s| text(s.feature.kind.name())),
    attribute("location", TEXT, |s| text(&s.record.location)),
    attribute("layer", INTEGER, |s| integer(s.record.layer)),
    attribute("number", INTEGER, |s| integer(s.record.number)),
    attribute("code", TEXT, |s| text(s.record.code.to_string())),
    attribute("label", TEXT, |s| text(s.record.label()?)),
    attribute("text", TEXT, |s| text(s.record.lettering())),
    attribute("parent_text", TEXT, |s| text(s.record.parent_text()?)),
    attribute("side", TEXT, |s| text(Layer::find(s.record.layer)?.side.map(Side::name)?)),
    attribute("course", TEXT, |s| text(course(s.feature)?)),
    attribute("opening", TEXT, |s| text(opening(s.feature)?)),
    attribute("height", REAL, |s| metres(s.placed.anchor.z.filter(|_| s.feature.kind != Kind::Line)?)),
    attribute("partial_heights", TEXT, partial_heights),
    attribute("radius", REAL, |s| metres(s.feature.radius()?)),
    attribute("centre_x", REAL, |s| s.centre(s.placed.anchor.x)),
    attribute("centre_y", REAL, |s| s.centre(s.placed.anchor.y)),
    attribute("angle", REAL, |s| s.placed.angle.map(Value::Real)),
    attribute("text_height", REAL, |s| metres(s.feature.text_height()?)),
    attribute("point_number", INTEGER, |s| integer(s.record.point_number)),
    attribute("point_mark", INTEGER, |s| integer(s.record.point_mark.digit())),
    attribute("segment_mark", INTEGER, |s| integer(s.record.segment_mark.digit())),
    attribute("height_quality", INTEGER, |s| integer(s.record.height_quality.digit())),
    attribute("origin", TEXT, |s| text(s.record.origin.to_string())),
    attribute("position_quality", TEXT, |s| text(s.record.position_quality.to_string())),
    attribute("date", "DATE", |s| text(s.record.date?.to_string())),
    attribute("processing_state", INTEGER, |s| integer(s.record.processing_state)),
    attribute("display_mark", INTEGER, |s| integer(s.record.display_mark?)),
    attribute("reference", INTEGER, |s| integer(s.record.reference)),
    attribute("filler", TEXT, |s| text(&s.record.filler)),
    attribute("point_marks", TEXT, point_marks),
    attribute("marked_points", TEXT, marked_points),
];

fn text<'a>(text: impl Into<Cow<'a, str>>) -> Option<Value<'a>> {
    let text = text.into();
    (!text.is_empty()).then_some(Value::Text(text))
}

fn integer<'a>(number: impl Into<i64>) -> Option<Value<'a>> {
    Some(Value::Integer(number.into()))
}

fn metres<'a>(length: f64) -> Option<Value<'a>> {
    Some(Value::Real(Rounded::metres(length).rounded()))
}

fn course(feature: &Feature) -> Option<&'static str> {
    Some(match (feature.record.geometry, feature.support.len()) {
        _ if feature.kind != Kind::Line => return None,
        (GeometryType::Curved, 3) => "arc",
        (GeometryType::Curved, 4..) => "spline",
        (GeometryType::ArcChain, 3..) => "arc-chain",
        _ => "straight",
    })
}

fn opening(feature: &Feature) -> Option<&'static str> {
    match (feature.kind, feature.record.segment_mark) {
        (Kind::Line, SegmentMark::Entrance) => Some("entrance"),
        (Kind::Line, SegmentMark::Driveway) => Some("driveway"),
        _ => None,
    }
}

/// The additional flag 1 of each recorded point of a line, unless all are 0.
fn point_marks<'a>(source: &Source<'a>) -> Option<Value<'a>> {
    let Feature {
        support,
        point_marks,
        ..
    } = source.feature;
    point_marks.first()?;
    let mut digits = vec!["0".to_string(); support.len()];
    for &(index, mark) in point_marks {
        *digits.get_mut(index)? = mark.digit().to_string();
    }
    text(digits.join(" "))
}

/// Where those with a flag lie, since a curve has more vertices than recorded points.
fn marked_points<'a>(source: &Source<'a>) -> Option<Value<'a>> {
    let (feature, target) = (source.feature, source.target);
    feature.point_marks.first()?;
    let mut points = Vec::from_iter(
        feature
            .point_marks
            .iter()
            .filter_map(|mark| feature.support.get(mark.0).copied()),
    );
    target.placement.transform(&mut points, 0).ok()?;
    let points = points
        .iter()
        .map(|it| format!("({} {})", target.coordinate(it.x), target.coordinate(it.y)));
    text(format!("MULTIPOINT ({})", Vec::from_iter(points).join(",")))
}

/// The heights of a line that is flat, because some of its points have none or no z is wanted.
fn partial_heights<'a>(source: &Source<'a>) -> Option<Value<'a>> {
    let support = &source.feature.support;
    let is_flat_line = source.feature.kind == Kind::Line && !has_heights(&source.placed.vertices);
    if !is_flat_line || support.iter().all(|point| point.z.is_none()) {
        return None;
    }
    text(height_list(source.feature, source.target))
}

/// The heights of the support points, with `?` for an absent one.
pub fn height_list(feature: &Feature, target: &Target) -> String {
    let datum = target.placement.heights();
    let heights = feature.support.iter().map(|point| match point.z {
        Some(height) => Rounded::metres(datum.convert(height)).to_string(),
        None => "?".into(),
    });
    heights.collect::<Vec<_>>().join(" ")
}
