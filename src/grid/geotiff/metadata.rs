//! What the samples of an image mean: the items of the tag `GDAL_METADATA`.

use std::collections::BTreeMap;

use tiff::tags::Tag;

use super::tags::Decoder;
use crate::error::Error;
use crate::geodesy::angle::ARC_SECOND;
use crate::grid::model::GridKind;

const GDAL_METADATA: Tag = Tag::Unknown(42112);

const HEIGHTS: [&str; 3] = ["geoid_undulation", "vertical_offset", "hydroid_height"];
const SHIFTS: [&str; 2] = ["longitude_offset", "latitude_offset"];
const ACCURACIES: [&str; 2] = ["longitude_offset_accuracy", "latitude_offset_accuracy"];

pub(super) struct Metadata {
    /// By name and sample.
    items: BTreeMap<(String, Option<usize>), String>,
    /// The raw value that marks a hole.
    pub(super) no_data: Option<f64>,
}

impl Metadata {
    pub(super) fn read(decoder: &mut Decoder) -> Result<Self, Error> {
        let mut text = |tag| -> Result<Option<String>, Error> {
            let value = decoder.find_tag(tag)?;
            Ok(value.map(|value| value.into_string()).transpose()?)
        };
        let items = text(GDAL_METADATA)?
            .unwrap_or_default()
            .split("<Item")
            .skip(1)
            .map(|item| {
                parse_item(item).ok_or_else(|| Error::grid("GDAL_METADATA: an Item is malformed"))
            })
            .collect::<Result<_, _>>()?;
        let no_data = text(Tag::GdalNodata)?.map(|text| number("GDAL_NODATA", &text));
        Ok(Self {
            items,
            no_data: no_data.transpose()?,
        })
    }

    pub(super) fn of_file(&self, name: &str) -> Option<&str> {
        self.items.get(&(name.into(), None)).map(String::as_str)
    }

    /// Whether the samples have names, but none is that of a shift or a height. Publishers put
    /// accuracies into such an image.
    pub(super) fn describes_only_other_samples(&self) -> bool {
        let descriptions = self.items.iter().filter(|((name, sample), text)| {
            name == "DESCRIPTION" && sample.is_some() && !text.is_empty()
        });
        let names: Vec<_> = descriptions.map(|(_, text)| text.as_str()).collect();
        let is_value = |name| SHIFTS.contains(name) || HEIGHTS.contains(name);
        !names.is_empty() && !names.iter().any(is_value)
    }

    fn of_sample(&self, name: &str, sample: usize) -> Option<&str> {
        let item = self.items.get(&(name.into(), Some(sample)));
        item.map(String::as_str).filter(|text| !text.is_empty())
    }

    /// The factor and the offset that turn a raw value into one in the grid's unit.
    pub(super) fn scaling(&self, sample: usize) -> Result<[f64; 2], Error> {
        let item = |name, default| {
            let text = self.of_sample(name, sample);
            text.map_or(Ok(default), |text| number(name, text))
        };
        Ok([item("SCALE", 1.0)?, item("OFFSET", 0.0)?])
    }
}

/// Takes what follows `<Item`.
fn parse_item(item: &str) -> Option<((String, Option<usize>), String)> {
    let (mut attributes, content) = item.split_once('>')?;
    let (mut name, mut sample) = (None, None);
    while let Some((key, rest)) = attributes.split_once('=') {
        let rest = rest.trim_start();
        let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
        let value;
        (value, attributes) = rest[1..].split_once(quote)?;
        match key.trim() {
            "name" => name = Some(value),
            "sample" => sample = Some(value.parse().ok()?),
            _ => {}
        }
    }
    let text = content.split('<').next()?.trim();
    Some(((name?.into(), sample), text.into()))
}

fn number(name: &str, text: &str) -> Result<f64, Error> {
    let parsed = text.trim().parse();
    parsed.map_err(|_| Error::grid(format!("{name}: {text:?} is not a number")))
}

#[derive(Clone)]
pub(super) struct Meaning {
    pub(super) kind: GridKind,
    /// The samples with the shifts to the east and to the north, or the one with the heights.
    pub(super) values: Vec<usize>,
    pub(super) accuracies: Option<[usize; 2]>,
    /// Arc seconds, or metres, per unit of a value.
    pub(super) unit: f64,
    pub(super) positive_west: bool,
    /// The image says `west` of a sample that it does not describe, which has no effect.
    pub(super) has_idle_sign: bool,
}

impl Meaning {
    /// What the metadata leave out is as in the image before, or else the default.
    pub(super) fn new(
        metadata: &Metadata,
        samples: usize,
        before: Option<&Self>,
    ) -> Result<Self, Error> {
        let descriptions: Vec<_> = (0..samples)
            .map(|sample| metadata.of_sample("DESCRIPTION", sample))
            .collect();
        let kind = kind(metadata, &descriptions, before)?;
        let mut meaning = match before {
            Some(before) if before.kind == kind => Self {
                has_idle_sign: false,
                ..before.clone()
            },
            Some(_) => return Err(Error::grid("TYPE: the file mixes shifts and heights")),
            None => Self::usual(kind),
        };
        if descriptions.iter().any(Option::is_some) {
            meaning.choose_samples(&descriptions)?;
            meaning.read_sign(metadata)?;
        } else if metadata.of_sample("positive_value", meaning.values[0]) == Some("west") {
            // PROJ passes over it too, and one of its own grids is right only that way.
            meaning.has_idle_sign = !meaning.positive_west;
        }
        if meaning.values.iter().any(|&sample| sample >= samples) {
            return Err(Error::grid(format!(
                "SamplesPerPixel: {samples} is too few for this TYPE of grid"
            )));
        }
        meaning.accuracies = meaning
            .accuracies
            .filter(|pair| pair.iter().all(|&sample| sample < samples));
        meaning.read_unit(metadata)?;
        Ok(meaning)
    }

    fn usual(kind: GridKind) -> Self {
        Self {
            kind,
            values: match kind {
                GridKind::Horizontal => vec![1, 0],
                GridKind::Vertical => vec![0],
            },
            accuracies: None,
            unit: 1.0,
            positive_west: false,
            has_idle_sign: false,
        }
    }

    fn choose_samples(&mut self, descriptions: &[Option<&str>]) -> Result<(), Error> {
        let find = |name| descriptions.iter().position(|text| *text == Some(name));
        let pair = |[east, north]: [&'static str; 2]| Some([find(east)?, find(north)?]);
        let (values, wanted) = match self.kind {
            GridKind::Horizontal => (pair(SHIFTS).map(Vec::from), SHIFTS.join(" and ")),
            GridKind::Vertical => (
                HEIGHTS.into_iter().find_map(find).map(|one| vec![one]),
                HEIGHTS.join(" or "),
            ),
        };
        self.values = values.ok_or_else(|| {
            let found: Vec<_> = descriptions.iter().flatten().collect();
            Error::grid(format!(
                "DESCRIPTION: the samples are {found:?}, where {wanted} must be"
            ))
        })?;
        self.accuracies = pair(ACCURACIES);
        Ok(())
    }

    fn read_unit(&mut self, metadata: &Metadata) -> Result<(), Error> {
        let unit_of = |&sample: &usize| metadata.of_sample("UNITTYPE", sample);
        let names: Vec<_> = self.values.iter().filter_map(unit_of).collect();
        self.unit = match (self.kind, &names[..]) {
            (_, []) => self.unit,
            (_, [east, north]) if east != north => {
                return Err(Error::grid(format!(
                    "UNITTYPE: the shifts differ in their units, {east:?} and {north:?}"
                )));
            }
            (GridKind::Horizontal, ["arc-second", ..]) => 1.0,
            (GridKind::Horizontal, ["degree", ..]) => 3600.0,
            (GridKind::Horizontal, ["radian", ..]) => 1.0 / ARC_SECOND,
            (GridKind::Vertical, ["metre" | "meter" | "m"]) => 1.0,
            (GridKind::Vertical, ["foot"]) => 0.3048,
            (GridKind::Vertical, ["US survey foot"]) => 1200.0 / 3937.0,
            (_, [name, ..]) => {
                return Err(Error::grid(format!(
                    "UNITTYPE: values in {name:?} cannot be applied"
                )));
            }
        };
        Ok(())
    }

    fn read_sign(&mut self, metadata: &Metadata) -> Result<(), Error> {
        let direction = metadata.of_sample("positive_value", self.values[0]);
        self.positive_west = match (self.kind, direction) {
            (_, None) | (GridKind::Vertical, Some("up")) => self.positive_west,
            (GridKind::Horizontal, Some("east")) => false,
            (GridKind::Horizontal, Some("west")) => true,
            (_, Some(other)) => {
                return Err(Error::grid(format!(
                    "positive_value: {other:?} cannot be applied"
                )));
            }
        };
        Ok(())
    }
}

fn kind(
    metadata: &Metadata,
    descriptions: &[Option<&str>],
    before: Option<&Meaning>,
) -> Result<GridKind, Error> {
    let has_heights = || {
        let mut named = descriptions.iter().flatten();
        descriptions.len() == 1 || named.any(|text| HEIGHTS.contains(text))
    };
    match (metadata.of_file("TYPE"), before) {
        (Some("HORIZONTAL_OFFSET"), _) => Ok(GridKind::Horizontal),
        (
            Some("VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL" | "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL"),
            _,
        ) => Ok(GridKind::Vertical),
        (Some(other), _) => Err(Error::grid(format!(
            "TYPE: {other:?} cannot be applied; HORIZONTAL_OFFSET and VERTICAL_OFFSET_* can"
        ))),
        (None, Some(before)) => Ok(before.kind),
        (None, None) if has_heights() => Ok(GridKind::Vertical),
        (None, None) => Ok(GridKind::Horizontal),
    }
}
