//! The header and the tables, which depend on all entities.

use std::collections::BTreeMap;
use std::io::Write;

use super::entity::{APPLICATION, LINE_TYPES, entity};
use super::groups::Groups;
use crate::mzk::export::drawing::Shown;
use crate::mzk::export::target::{Exporter, Target};
use crate::mzk::extent::Extent;
use crate::mzk::{Code, Feature, Placed, PointCode};
use crate::records::spool::Spool;
use crate::text::Error;

const MAX_NAME_CHARACTERS: usize = 31;
/// The width of a usual window, by its height.
const VIEW_ASPECT: f64 = 1.5;
const LEAST_VIEW_METRES: f64 = 10.0;

pub struct Dxf<'a, W> {
    output: W,
    target: &'a Target,
    entities: Spool,
    layers: BTreeMap<(u8, PointCode), (String, Shown)>,
    extent: Option<Extent>,
    /// The length of a metre in the target CRS.
    metre: f64,
}

impl<'a, W> Dxf<'a, W> {
    pub fn new(output: W, target: &'a Target) -> Self {
        Self {
            output,
            target,
            entities: Spool::new(),
            layers: BTreeMap::new(),
            extent: None,
            metre: 1.0,
        }
    }

    fn header(&self, groups: &mut Groups) {
        groups.text(999, &format!("CRS: {}", self.target.crs.name));
        groups.text(999, &self.target.remark());
        groups.add(0, "SECTION").add(2, "HEADER");
        groups.add(9, "$ACADVER").add(1, "AC1009");
        groups.add(9, "$DWGCODEPAGE").add(3, "ANSI_1252");
        if let Some(extent) = self.extent {
            let [west, south, east, north] = extent.sides().map(|v| self.target.coordinate(v));
            for (name, x, y) in [("$EXTMIN", west, south), ("$EXTMAX", east, north)] {
                groups.add(9, name).add(10, x).add(20, y).add(30, 0);
            }
        }
        groups.add(0, "ENDSEC");
    }

    /// Without it a CAD program looks at the origin, 340 km from the data.
    fn viewport(&self, groups: &mut Groups) {
        let [west, south, east, north] = self.extent.map_or([0.0; 4], Extent::sides);
        let height = 1.1 * (north - south).max((east - west) / VIEW_ASPECT);
        let height = height.max(LEAST_VIEW_METRES * self.metre);
        groups.add(0, "VPORT").add(2, "*ACTIVE").add(70, 0);
        // It fills the window, and looks down on the middle of the data.
        let frame = [(10, 0), (20, 0), (11, 1), (21, 1)];
        let snap_and_grid = [(13, 0), (23, 0), (14, 1), (24, 1), (15, 1), (25, 1)];
        let direction = [(16, 0), (26, 0), (36, 1), (17, 0), (27, 0), (37, 0)];
        let lens = [(42, 50), (43, 0), (44, 0), (50, 0), (51, 0)];
        let modes = [
            (71, 0),
            (72, 1000),
            (73, 1),
            (74, 3),
            (75, 0),
            (76, 0),
            (77, 0),
            (78, 0),
        ];
        let add_all = |groups: &mut Groups, list: &[(u16, u16)]| {
            for &(code, value) in list {
                groups.add(code, value);
            }
        };
        let [x, y, height] = [(west + east) / 2.0, (south + north) / 2.0, height]
            .map(|it| self.target.coordinate(it));
        add_all(groups, &frame);
        groups.add(12, x).add(22, y);
        add_all(groups, &[snap_and_grid, direction].concat());
        groups.add(40, height).add(41, VIEW_ASPECT);
        add_all(groups, &[&lens[..], &modes].concat());
    }

    fn tables(&self, groups: &mut Groups) {
        groups.add(0, "SECTION").add(2, "TABLES");
        groups.add(0, "TABLE").add(2, "VPORT").add(70, 1);
        self.viewport(groups);
        groups.add(0, "ENDTAB");
        groups
            .add(0, "TABLE")
            .add(2, "LTYPE")
            .add(70, LINE_TYPES.len());
        for (name, pattern) in LINE_TYPES {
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
        let has_twins = self.layers.values().any(|layer| layer.1 == Shown::At1000);
        for (name, shown) in self.layers.values() {
            // A negative colour turns a layer off.
            let is_off = *shown == Shown::Never || (*shown == Shown::At2000 && has_twins);
            groups.add(0, "LAYER").add(2, name).add(70, 0);
            groups
                .add(62, if is_off { -7 } else { 7 })
                .add(6, "CONTINUOUS");
        }
        groups.add(0, "ENDTAB");
        groups.add(0, "TABLE").add(2, "APPID").add(70, 1);
        groups.add(0, "APPID").add(2, APPLICATION).add(70, 0);
        groups.add(0, "ENDTAB").add(0, "ENDSEC");
    }
}

impl<W: Write> Exporter for Dxf<'_, W> {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Result<(), Error> {
        if self.extent.is_none() {
            self.metre = self.target.metre_at(feature)?;
        }
        let (layer, code) = (feature.record.layer, feature.record.code);
        let create = || (layer_name(layer, code), Shown::of(feature));
        let (layer, _) = self.layers.entry((layer, code)).or_insert_with(create);
        let groups = entity(feature, placed, self.target, layer)?;
        Extent::grow(&mut self.extent, &placed.vertices);
        Ok(self.entities.write_all(&groups.0)?)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Error> {
        let mut head = Groups::default();
        self.header(&mut head);
        self.tables(&mut head);
        head.add(0, "SECTION").add(2, "ENTITIES");
        self.output.write_all(&head.0)?;
        self.entities.copy_to(&mut self.output)?;
        Ok((self.output).write_all(&Groups::default().add(0, "ENDSEC").add(0, "EOF").0)?)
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
