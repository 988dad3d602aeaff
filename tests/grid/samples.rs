//! Generated grids, written here from the formats' descriptions and not by the library.

use hochwert::grid::GridFile;

use crate::scratch::assert_near;

/// Shifts to the east and to the north, in arc seconds, by column and row from the south-west.
pub type Shifts = fn(usize, usize) -> [f64; 2];

/// No two neighbours are alike, no cell is a plane, and six decimals and a float hold each value.
pub fn uneven(column: usize, row: usize) -> [f64; 2] {
    let pattern = |a: usize, b: usize| ((a * column + b * row + column * row) % 61) as f64 / 64.0;
    [pattern(7, 11) - 3.0, pattern(13, 5) + 2.0]
}

#[derive(Clone)]
pub struct Patch {
    pub name: String,
    pub parent: String,
    /// Degrees, longitude first.
    pub corner: [f64; 2],
    pub spacing: [f64; 2],
    pub columns: usize,
    pub rows: usize,
    pub shifts: Shifts,
    /// Added to both shifts, to tell subgrids apart.
    pub bias: f64,
}

impl Patch {
    /// 6° to 8.5° east, 50° to 50.75° north.
    pub fn small() -> Self {
        Self::new([6.0, 50.0], [0.5, 0.25], [6, 4])
    }

    /// Too large to be read at once.
    pub fn paged() -> Self {
        Self::new([6.0, 50.0], [1.0 / 128.0, 1.0 / 256.0], [1100, 961])
    }

    pub fn new(corner: [f64; 2], spacing: [f64; 2], [columns, rows]: [usize; 2]) -> Self {
        Self {
            name: "MAIN".into(),
            parent: "NONE".into(),
            corner,
            spacing,
            columns,
            rows,
            shifts: uneven,
            bias: 0.0,
        }
    }

    pub fn named(self, name: &str, parent: &str) -> Self {
        let (name, parent) = (name.into(), parent.into());
        Self {
            name,
            parent,
            ..self
        }
    }

    pub fn biased(self, bias: f64) -> Self {
        Self { bias, ..self }
    }

    pub fn node(&self, column: usize, row: usize) -> [f64; 2] {
        (self.shifts)(column, row).map(|shift| shift + self.bias)
    }

    pub fn place(&self, column: f64, row: f64) -> [f64; 2] {
        [
            self.corner[0] + column * self.spacing[0],
            self.corner[1] + row * self.spacing[1],
        ]
    }

    pub fn far_corner(&self) -> [f64; 2] {
        self.place((self.columns - 1) as f64, (self.rows - 1) as f64)
    }

    /// Rows from the south, each from the west.
    pub fn eastward(&self) -> impl Iterator<Item = [f64; 2]> {
        (0..self.rows)
            .flat_map(move |row| (0..self.columns).map(move |column| self.node(column, row)))
    }

    /// The records of NTv2. The accuracies are 0.25 for the latitude and 0.5 for the longitude.
    pub fn records(&self) -> impl Iterator<Item = [f64; 4]> {
        let row = move |row| {
            (0..self.columns)
                .rev()
                .map(move |column| self.node(column, row))
        };
        (0..self.rows)
            .flat_map(row)
            .map(|[east, north]| [north, -east, 0.25, 0.5])
    }

    /// BeTA2007 section 2.2.3.2.1, which counts columns from the east.
    pub fn shift_at(&self, [longitude, latitude]: [f64; 2]) -> Option<[f64; 2]> {
        let ([west, south], [east, north]) = (self.corner, self.far_corner());
        if !((west..=east).contains(&longitude) && (south..=north).contains(&latitude)) {
            return None;
        }
        let (fcol, frow) = (
            (east - longitude) / self.spacing[0],
            (latitude - south) / self.spacing[1],
        );
        let (col, row, dx, dy) = (fcol as usize, frow as usize, fcol.fract(), frow.fract());
        let at = |col: usize, row: usize| {
            self.node(
                (self.columns - 1).saturating_sub(col),
                row.min(self.rows - 1),
            )
        };
        Some([0, 1].map(|axis| {
            (1.0 - dx) * (1.0 - dy) * at(col, row)[axis]
                + dx * (1.0 - dy) * at(col + 1, row)[axis]
                + (1.0 - dx) * dy * at(col, row + 1)[axis]
                + dx * dy * at(col + 1, row + 1)[axis]
        }))
    }

    /// The corners, and places spread evenly between them.
    pub fn probes(&self, count: usize) -> Vec<[f64; 2]> {
        let spread = (0..count)
            .map(|n| [0.754877666, 0.569840291].map(|step| (0.5 + n as f64 * step).fract()));
        let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];
        let place = |[x, y]: [f64; 2]| {
            self.place(x * (self.columns - 1) as f64, y * (self.rows - 1) as f64)
        };
        spread.chain(corners).map(place).collect()
    }

    /// A horizontal grid must give this patch's shifts, to 0.03 mm.
    #[track_caller]
    pub fn assert_is(&self, grid: &GridFile) {
        for place in self.probes(150) {
            let [east, north] = self.shift_at(place).unwrap();
            assert_near(
                grid.shift_at(place[0], place[1]).unwrap(),
                [east, north, 0.0],
                1e-6,
            );
        }
    }

    /// A vertical grid must have this patch's northward shifts for its heights.
    #[track_caller]
    pub fn assert_has_heights(&self, grid: &GridFile) {
        for place in self.probes(150) {
            let [_, height] = self.shift_at(place).unwrap();
            assert_near(
                grid.shift_at(place[0], place[1]).unwrap(),
                [0.0, 0.0, height],
                1e-6,
            );
        }
    }
}

enum Value {
    Integer(usize),
    Text(String),
    /// With its width and decimals in a text file.
    Real(f64, usize, usize),
}

pub struct Ntv2 {
    pub patches: Vec<Patch>,
    /// `GS_TYPE`, and its arc seconds.
    pub unit: (&'static str, f64),
    pub big_endian: bool,
}

impl Ntv2 {
    pub fn of(patches: &[Patch]) -> Self {
        Self {
            patches: patches.into(),
            unit: ("SECONDS", 1.0),
            big_endian: false,
        }
    }

    pub fn small() -> Self {
        Self::of(&[Patch::small()])
    }

    fn overview(&self) -> [(&'static str, Value); 11] {
        [
            ("NUM_OREC", Value::Integer(11)),
            ("NUM_SREC", Value::Integer(11)),
            ("NUM_FILE", Value::Integer(self.patches.len())),
            ("GS_TYPE", Value::Text(self.unit.0.into())),
            ("VERSION", Value::Text("NTv2.0".into())),
            ("SYSTEM_F", Value::Text("OLD 1890".into())),
            ("SYSTEM_T", Value::Text("NEW".into())),
            ("MAJOR_F", Value::Real(6377397.155, 12, 3)),
            ("MINOR_F", Value::Real(6356078.963, 12, 3)),
            ("MAJOR_T", Value::Real(6378137.0, 12, 3)),
            ("MINOR_T", Value::Real(6356752.314, 12, 3)),
        ]
    }

    fn header(&self, patch: &Patch) -> [(&'static str, Value); 11] {
        let angle = |degrees: f64| Value::Real(degrees * 3600.0 / self.unit.1, 15, 6);
        let ([west, south], [east, north]) = (patch.corner, patch.far_corner());
        [
            ("SUB_NAME", Value::Text(patch.name.clone())),
            ("PARENT", Value::Text(patch.parent.clone())),
            ("CREATED", Value::Text("06-11-09".into())),
            ("UPDATED", Value::Text("10-02-16".into())),
            ("S_LAT", angle(south)),
            ("N_LAT", angle(north)),
            ("E_LONG", angle(-east)),
            ("W_LONG", angle(-west)),
            ("LAT_INC", angle(patch.spacing[1])),
            ("LONG_INC", angle(patch.spacing[0])),
            ("GS_COUNT", Value::Integer(patch.columns * patch.rows)),
        ]
    }

    fn ordered<const N: usize>(&self, mut little_endian: [u8; N]) -> [u8; N] {
        if self.big_endian {
            little_endian.reverse();
        }
        little_endian
    }

    fn binary(&self, records: [(&str, Value); 11]) -> Vec<u8> {
        let record = |(key, value)| {
            let value = match value {
                Value::Integer(count) => {
                    [self.ordered((count as u32).to_le_bytes()), [0; 4]].concat()
                }
                Value::Text(text) => format!("{text:8}").into(),
                Value::Real(real, ..) => self.ordered(real.to_le_bytes()).into(),
            };
            [format!("{key:8}").into(), value].concat()
        };
        records.into_iter().flat_map(record).collect()
    }

    /// A .gsb up to the first shift record.
    pub fn gsb_headers(&self) -> Vec<u8> {
        [
            self.binary(self.overview()),
            self.binary(self.header(&self.patches[0])),
        ]
        .concat()
    }

    pub fn gsb(&self) -> Vec<u8> {
        let mut file = self.binary(self.overview());
        for patch in &self.patches {
            file.extend(self.binary(self.header(patch)));
            for [north, west, one, other] in patch.records() {
                for value in [north / self.unit.1, west / self.unit.1, one, other] {
                    file.extend_from_slice(&self.ordered((value as f32).to_le_bytes()));
                }
            }
        }
        file.extend(b"END     \0\0\0\0\0\0\0\0");
        file
    }

    /// In the columns of section 2.2.3.1.
    pub fn gsa(&self) -> String {
        let fixed = |(key, value): (&str, Value)| match value {
            Value::Integer(count) if key == "GS_COUNT" => format!("{key:8}{count:6}\n"),
            Value::Integer(count) => format!("{key:8}{count:3}\n"),
            Value::Text(text) => format!("{key:8}{text:8}\n"),
            Value::Real(real, width, decimals) => format!("{key:8}{real:width$.decimals$}\n"),
        };
        self.text(fixed, |value| format!("{value:10.6}")) + "END             \n"
    }

    pub fn free_gsa(&self) -> String {
        let free = |(key, value): (&str, Value)| match value {
            Value::Integer(count) => format!("{key} {count}  # a count\n\n"),
            Value::Text(text) => format!("  {key}\t\"{text}\"\n"),
            Value::Real(real, ..) => format!("{key} {real}\n"),
        };
        format!(
            "# generated\n{}\nEND",
            self.text(free, |value| format!("{value:e}\t"))
        )
    }

    fn text(
        &self,
        header: impl Fn((&'static str, Value)) -> String,
        field: fn(f64) -> String,
    ) -> String {
        let mut file = String::from_iter(self.overview().map(&header));
        for patch in &self.patches {
            file.extend(self.header(patch).map(&header));
            for [north, west, one, other] in patch.records() {
                file.extend([north / self.unit.1, west / self.unit.1, one, other].map(field));
                file.push('\n');
            }
        }
        file
    }
}

pub fn ctable2_header(patch: &Patch) -> Vec<u8> {
    let mut file = format!("CTABLE V2.0     {:\0<80}", "A generated grid\n").into_bytes();
    for degrees in [patch.corner, patch.spacing].concat() {
        file.extend(degrees.to_radians().to_le_bytes());
    }
    file.extend(
        [patch.columns, patch.rows]
            .map(|count| (count as u32).to_le_bytes())
            .concat(),
    );
    file.resize(160, 0);
    file
}

pub fn ctable2(patch: &Patch) -> Vec<u8> {
    let radians = |seconds: f64| ((seconds / 3600.0).to_radians() as f32).to_le_bytes();
    let nodes = patch
        .eastward()
        .flat_map(|[east, north]| [-east, north].map(radians));
    [ctable2_header(patch), nodes.flatten().collect()].concat()
}

pub fn ntv1_header(patch: &Patch) -> Vec<u8> {
    let ([west, south], [east, north]) = (patch.corner, patch.far_corner());
    let mut file = b"HEADER  \0\0\0\x0c\0\0\0\0".to_vec();
    let keys = ["S LAT", "N LAT", "E LONG", "W LONG", "N GRID", "W GRID"];
    let values = [
        south,
        north,
        -east,
        -west,
        patch.spacing[1],
        patch.spacing[0],
    ];
    for (key, value) in keys.into_iter().zip(values) {
        file.extend(format!("{key:8}").bytes().chain(value.to_be_bytes()));
    }
    file.extend(b"TYPE    SECONDS FROM    NAD27   TO      NAD83   ");
    file.extend(
        [6378206.4, 6356583.8, 6378137.0, 6356752.314]
            .map(f64::to_be_bytes)
            .concat(),
    );
    file
}

pub fn ntv1(patch: &Patch) -> Vec<u8> {
    let nodes = patch
        .records()
        .flat_map(|[north, west, ..]| [north, west].map(f64::to_be_bytes));
    let end = b"END     \0\0\0\0\0\0\0\0".into();
    [ntv1_header(patch), nodes.flatten().collect(), end].concat()
}

pub fn gtx_header(patch: &Patch) -> Vec<u8> {
    let reals = [
        patch.corner[1],
        patch.corner[0],
        patch.spacing[1],
        patch.spacing[0],
    ];
    let counts = [patch.rows, patch.columns].map(|count| (count as u32).to_be_bytes());
    [reals.map(f64::to_be_bytes).concat(), counts.concat()].concat()
}

/// The heights are the patch's northward shifts.
pub fn gtx(patch: &Patch) -> Vec<u8> {
    let heights = patch
        .eastward()
        .map(|[_, height]| (height as f32).to_be_bytes());
    [
        gtx_header(patch),
        heights.collect::<Vec<_>>().into_flattened(),
    ]
    .concat()
}
