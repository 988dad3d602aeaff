//! Reads the files in `reference/`: one paragraph for each definition, `#` before a comment.
//!
//! ```text
//! +proj=merc +ellps=GRS80
//!   region -170 170 -80 80   west, east, south, north: where points are recorded and go round trips
//!   oracle +proj=...         the definition that PROJ 9.1.1 needs for the same map
//!   published SOURCE         the points are from elsewhere, so record.py leaves them
//!   tolerance 0.05           in metres, for points given with few digits; otherwise 0.1 mm
//!   no-inverse               the map is not one-to-one
//!   overlaps                 outside the region, several places share a point of the map
//!   doubled                  a strip along the far meridian lies on top of its neighbour
//!   repeats                  a cylinder, whose inverse goes on east and west of the map
//!   series                   outside the region, the two directions drift apart
//!   12.5 47.25 1391493.63492 5951624.41237     longitude, latitude, x, y
//! ```
//!
//! Only the definition and its region must be written by hand; `record.py` adds the points.

use hochwert::Transformer;

use crate::support::project_path;

pub struct Reference {
    pub definition: String,
    /// From geographic coordinates to the map.
    pub transformer: Transformer,
    pub region: [f64; 4],
    pub tolerance: f64,
    pub has_inverse: bool,
    pub overlaps: bool,
    pub is_doubled: bool,
    pub repeats: bool,
    pub is_series: bool,
    pub points: Vec<[f64; 4]>,
}

impl Reference {
    /// The map with `more` parameters in front and without those of some keys, if that is one.
    pub fn with(&self, more: &str, dropped: &[&str]) -> Option<Self> {
        let is_kept = |word: &&str| {
            !dropped
                .iter()
                .any(|key| word.starts_with(&format!("+{key}=")))
        };
        let kept: Vec<_> = self.definition.split(' ').filter(is_kept).collect();
        let definition = format!("{more} {}", kept.join(" "));
        Some(Self {
            transformer: Transformer::new("+proj=longlat", &definition).ok()?,
            definition,
            points: Vec::new(),
            ..*self
        })
    }
}

/// The definitions of all files; with `PROJECTION` set, those that contain its text.
pub fn all() -> Vec<Reference> {
    let wanted = std::env::var("PROJECTION").unwrap_or_default();
    let mut references = Vec::new();
    for file in std::fs::read_dir(project_path("tests/projections/reference")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let text = text.replace('\r', "");
        let paragraphs = text.split("\n\n").filter(|text| text.contains(&wanted));
        references.extend(paragraphs.filter_map(read_paragraph));
    }
    assert!(!references.is_empty());
    references
}

pub fn transformer(definition: &str) -> Transformer {
    Transformer::new("+proj=longlat", definition)
        .unwrap_or_else(|error| panic!("{definition}: {error}"))
}

fn read_paragraph(paragraph: &str) -> Option<Reference> {
    let mut lines = paragraph
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let definition = lines.next()?;
    let mut reference = Reference {
        definition: definition.into(),
        transformer: transformer(definition),
        region: [f64::NAN; 4],
        tolerance: 1e-4,
        has_inverse: true,
        overlaps: false,
        is_doubled: false,
        repeats: false,
        is_series: false,
        points: Vec::new(),
    };
    for line in lines {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("region", bounds) => reference.region = four_numbers(bounds),
            ("tolerance", metres) => reference.tolerance = metres.parse().unwrap(),
            ("no-inverse", _) => reference.has_inverse = false,
            ("overlaps", _) => reference.overlaps = true,
            ("doubled", _) => reference.is_doubled = true,
            ("repeats", _) => reference.repeats = true,
            ("series", _) => reference.is_series = true,
            ("oracle" | "published", _) => {}
            _ => reference.points.push(four_numbers(line)),
        }
    }
    let complete = reference.region[0].is_finite() && !reference.points.is_empty();
    assert!(complete, "{definition} lacks its region or its points");
    Some(reference)
}

fn four_numbers(text: &str) -> [f64; 4] {
    let numbers: Result<Vec<f64>, _> = text.split_whitespace().map(str::parse).collect();
    let four = numbers.ok().and_then(|numbers| numbers.try_into().ok());
    four.unwrap_or_else(|| panic!("not four numbers: {text}"))
}
