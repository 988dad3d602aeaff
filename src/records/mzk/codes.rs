//! The code tables, read from `data/mzk`.

use std::sync::LazyLock;

use super::PointCode;

static LAYERS: LazyLock<Vec<Layer>> = LazyLock::new(|| {
    rows(include_str!("../../../data/mzk/layers.tsv"))
        .filter_map(Layer::from_row)
        .collect()
});

/// Every record asks for its layer several times.
static BY_NUMBER: LazyLock<[Option<&Layer>; 100]> = LazyLock::new(|| {
    std::array::from_fn(|number| {
        LAYERS
            .iter()
            .find(|layer| usize::from(layer.number) == number)
    })
});

static FLAGS: LazyLock<Vec<[&str; 3]>> =
    LazyLock::new(|| rows(include_str!("../../../data/mzk/flags.tsv")).collect());

const CODES: &str = include_str!("../../../data/mzk/codes.tsv");

/// The rows below the header, with absent cells as empty ones.
fn rows<const N: usize>(table: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    table.lines().skip(1).map(|row| {
        let mut cells = row.split('\t');
        std::array::from_fn(|_| cells.next().unwrap_or_default())
    })
}

/// Whether a code or layer is still in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// In current and historic data: A in appendix B.
    Current,
    /// In current data straight from the photogrammetric evaluation: O.
    Original,
    /// In historic data only: H.
    Historic,
    /// Given up, or not for new deliveries.
    Withdrawn,
}

impl Status {
    const ALL: [Self; 4] = [
        Self::Current,
        Self::Original,
        Self::Historic,
        Self::Withdrawn,
    ];

    /// `current`, `original`, `historic` or `withdrawn`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Current => "current",
            Self::Original => "original",
            Self::Historic => "historic",
            Self::Withdrawn => "withdrawn",
        }
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|status| status.name() == name)
    }
}

/// What a layer holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// Nodes and control points: single points whose text is their name.
    Nodes,
    /// Lines.
    Lines,
    /// Single points.
    Points,
    /// Full circles.
    Circles,
    /// Directed symbols.
    Symbols,
    /// Texts.
    Texts,
    /// The specification does not say.
    Any,
}

/// The side of a street section, seen in the direction of its stationing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// On the left.
    Left,
    /// From left to right, at the end of a cul-de-sac.
    LeftToRight,
    /// On the right.
    Right,
    /// From right to left, at the end of a cul-de-sac.
    RightToLeft,
}

impl Side {
    const ALL: [Self; 4] = [
        Self::Left,
        Self::LeftToRight,
        Self::Right,
        Self::RightToLeft,
    ];

    /// `left`, `left-to-right`, `right` or `right-to-left`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::LeftToRight => "left-to-right",
            Self::Right => "right",
            Self::RightToLeft => "right-to-left",
        }
    }
}

/// A logical layer (3.2).
#[derive(Debug)]
#[non_exhaustive]
pub struct Layer {
    /// The number in the record.
    pub number: u8,
    /// The German name.
    pub label: &'static str,
    /// What it holds.
    pub content: Content,
    /// The side of the street, if the layer assigns one.
    pub side: Option<Side>,
    /// Whether it is still in use.
    pub status: Status,
    /// Whether it holds photogrammetric data, with the codes of appendix B.
    pub aerial: bool,
    /// Its codes in order; of several meanings the most current comes first. Empty for layers
    /// 63, 64 and 99, whose codes the specification leaves to other documents.
    pub codes: Vec<Code>,
}

impl Layer {
    /// All layers in order.
    pub fn all() -> &'static [Self] {
        &LAYERS
    }

    /// The layer with this number.
    pub fn find(number: u8) -> Option<&'static Self> {
        *BY_NUMBER.get(usize::from(number))?
    }

    /// Whether it holds a terrestrial survey, with the codes of section 3.4.
    pub(super) fn is_terrestrial(&self) -> bool {
        !self.aerial && self.content != Content::Any
    }

    fn from_row([number, content, tables, side, status, label]: [&'static str; 6]) -> Option<Self> {
        let mut codes: Vec<Code> = rows(CODES)
            .filter(|row: &[&str; 9]| tables.split(' ').any(|table| table == row[0]))
            .filter_map(Code::from_row)
            .collect();
        codes.sort_by_key(|code| (code.code, code.status));
        Some(Self {
            number: number.parse().ok()?,
            label,
            content: match content {
                "node" => Content::Nodes,
                "line" => Content::Lines,
                "point" => Content::Points,
                "circle" => Content::Circles,
                "symbol" => Content::Symbols,
                "text" => Content::Texts,
                _ => Content::Any,
            },
            side: Side::ALL.into_iter().find(|known| known.name() == side),
            status: Status::named(status)?,
            aerial: tables.starts_with("aerial"),
            codes,
        })
    }
}

/// The meaning of a point code in a layer (3.4, appendix B).
#[derive(Debug)]
#[non_exhaustive]
pub struct Code {
    /// The code in the record.
    pub code: PointCode,
    /// The German name.
    pub label: &'static str,
    /// What else the table says, in German; often empty.
    pub note: &'static str,
    /// Whether it is still in use.
    pub status: Status,
    /// The height of an aerial text at 1:1000 in mm; `None` if it is not drawn at that scale.
    pub text_mm_1000: Option<f64>,
    /// The same at 1:2000.
    pub text_mm_2000: Option<f64>,
    /// Whether its points may lie above the ground (height flag 3).
    pub above_ground: bool,
    /// The last year in which the code had this meaning.
    until: Option<i16>,
}

impl Code {
    /// The most current meaning of a code in a layer.
    pub fn find(layer: u8, code: PointCode) -> Option<&'static Self> {
        Self::meanings(layer, code).first()
    }

    /// All meanings of a code in a layer, the most current first.
    pub fn meanings(layer: u8, code: PointCode) -> &'static [Self] {
        let codes = Layer::find(layer).map_or(&[][..], |layer| &layer.codes);
        let rest = &codes[codes.partition_point(|entry| entry.code < code)..];
        &rest[..rest.iter().take_while(|entry| entry.code == code).count()]
    }

    pub(super) fn find_in_year(
        layer: u8,
        code: PointCode,
        year: Option<i16>,
    ) -> Option<&'static Self> {
        let meanings = Self::meanings(layer, code);
        let held_then = |entry: &&Self| year.is_some() && year <= entry.until;
        meanings.iter().find(held_then).or(meanings.first())
    }

    fn from_row(row: [&'static str; 9]) -> Option<Self> {
        let [_, code, status, label, large, small, above, until, note] = row;
        Some(Self {
            code: code.parse().ok()?,
            label,
            note,
            status: Status::named(status)?,
            text_mm_1000: large.parse().ok(),
            text_mm_2000: small.parse().ok(),
            above_ground: above == "yes",
            until: until.parse().ok(),
        })
    }
}

/// The German meaning of a one-character field, or `None` for a value that has none.
///
/// `field` is the number in section 2: 5 geometry type, 6 start and end, 7 and 8 the additional
/// flags, 12 height quality, 14 origin, 15 position quality, 17 processing state, 18 display mark.
pub fn flag_label(field: u8, value: char) -> Option<&'static str> {
    let applies = |values: &str| match values {
        "blank" => value == ' ',
        "other" => !matches!(value, ' ' | '_') && !value.is_control(),
        characters => characters.contains(value),
    };
    FLAGS
        .iter()
        .find(|[number, values, _]| number.parse() == Ok(field) && applies(values))
        .map(|[_, _, label]| *label)
}
