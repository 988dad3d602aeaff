//! Esri's own systems, and its names for EPSG's: the tables of `data/esri`, inflated on first use.

use once_cell::race::OnceBox;

use super::registered::{label, replacement_warning};
use crate::registry::{self, plain_name};

/// Sorted lines of cells with tabs between, below one line of credit.
struct Table {
    deflated: &'static [u8],
    lines: OnceBox<Vec<Box<str>>>,
}

static SYSTEMS: Table = Table::new(include_bytes!(concat!(env!("OUT_DIR"), "/systems.tsv")));
static NAMES: Table = Table::new(include_bytes!(concat!(env!("OUT_DIR"), "/names.tsv")));

impl Table {
    const fn new(deflated: &'static [u8]) -> Self {
        let lines = OnceBox::new();
        Self { deflated, lines }
    }

    /// Those that begin so.
    fn lines(&'static self, start: &str) -> impl Iterator<Item = &'static str> {
        let lines = self.lines.get_or_init(|| {
            let bytes = miniz_oxide::inflate::decompress_to_vec(self.deflated).ok();
            let text = bytes.and_then(|bytes| String::from_utf8(bytes).ok());
            let text = text.expect("build.rs has deflated a text");
            Box::new(text.lines().skip(1).map(Box::from).collect())
        });
        let rest = &lines[lines.partition_point(|line| **line < *start)..];
        (rest.iter().map(|line| &**line)).take_while(move |line| line.starts_with(start))
    }

    /// The rest of each line whose first cell is `key`.
    fn rows(&'static self, key: &str) -> Vec<&'static str> {
        let start = format!("{key}\t");
        self.lines(&start)
            .map(|line| &line[start.len()..])
            .collect()
    }
}

pub(super) struct System {
    code: u32,
    /// Such as `EPSG:3857`. It is empty unless the successor gives other coordinates.
    successor: &'static str,
    /// Well-known text.
    pub(super) text: String,
}

impl System {
    pub(super) fn find(code: u32) -> Option<Self> {
        let cells = |key: &str| {
            let mut cells = SYSTEMS.rows(key).pop()?.split('\t');
            Some([cells.next()?, cells.next()?, cells.next()?])
        };
        let [successor, base, text] = cells(&format!("ESRI:{code}"))?;
        let text = match base {
            "" => text.into(),
            _ => text.replacen(
                "PROJECTION[",
                &format!("{},PROJECTION[", cells(base)?[2]),
                1,
            ),
        };
        Some(Self {
            code,
            successor,
            text,
        })
    }

    pub(super) fn label(&self) -> String {
        let name = self.text.split('"').nth(1).unwrap_or_default();
        format!("ESRI:{} ({name})", self.code)
    }

    pub(super) fn deprecation(&self) -> Option<String> {
        let successor = match parsed(self.successor)? {
            Code::Epsg(code) => label(registry::System::find(code)?),
            Code::Esri(code) => Self::find(code)?.label(),
        };
        Some(replacement_warning(&self.label(), &successor))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Code {
    Epsg(u32),
    Esri(u32),
}

fn parsed(code: &str) -> Option<Code> {
    match code.split_once(':')? {
        ("EPSG", number) => number.parse().ok().map(Code::Epsg),
        (_, number) => number.parse().ok().map(Code::Esri),
    }
}

/// The projected systems that Esri calls so.
pub(super) fn codes_named(name: &str) -> Vec<Code> {
    let key: String = plain_name(name).map(char::from).collect();
    NAMES.rows(&key).into_iter().filter_map(parsed).collect()
}

/// The text of a geographic system on Esri's datum of this name.
pub(super) fn geographic_text_on(datum: &str) -> Option<&'static str> {
    let wanted = format!("DATUM[\"{datum}\"");
    let mut texts = SYSTEMS
        .lines("")
        .filter_map(|line| line.splitn(4, '\t').nth(3));
    texts.find(|text| text.starts_with("GEOGCS") && text.contains(&wanted))
}

/// A US State Plane zone, by the year of its datum and its FIPS number.
pub(super) fn state_plane(year: u32, zone: u32) -> Option<registry::System> {
    let (start, end) = (format!("nad{year}stateplane"), format!("fips{zone:04}"));
    let rows = NAMES.lines(&start).filter_map(|line| line.split_once('\t'));
    let codes = rows.filter(|(name, _)| name.ends_with(&end));
    let systems = codes.filter_map(|(_, code)| match parsed(code)? {
        Code::Epsg(code) => registry::System::find(code),
        Code::Esri(_) => None,
    });
    systems.min_by_key(|system| system.is_deprecated())
}
