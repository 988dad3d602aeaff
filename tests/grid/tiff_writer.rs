//! Generated GeoTIFF files, after TIFF 6.0 and GeoTIFF 1.1.

use std::collections::BTreeMap;

use tiff::encoder::compression::{CompressionAlgorithm, Deflate, Lzw};

use crate::samples::Patch;

pub const LZW: u16 = 5;
pub const DEFLATE: u16 = 8;

#[derive(Clone)]
pub enum Field {
    Text(String),
    Shorts(Vec<u16>),
    Longs(Vec<u32>),
    Doubles(Vec<f64>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Float32,
    Float64,
    Signed16,
    Unsigned32,
}

#[derive(Clone)]
pub struct Image {
    pub patch: Patch,
    /// The raw samples of a node's shifts to the east and to the north.
    pub samples: fn([f64; 2]) -> Vec<f64>,
    pub number: Number,
    pub compression: u16,
    pub predictor: u16,
    pub planar: bool,
    /// The side of a tile; strips have three rows.
    pub tile: Option<usize>,
    pub pixel_is_area: bool,
    /// The items of GDAL_METADATA.
    pub metadata: String,
    /// Tags that come on top of the others, or take one away.
    pub tags: Vec<(u16, Option<Field>)>,
}

fn item(name: &str, sample: Option<usize>, value: &str) -> String {
    let role = match name {
        "DESCRIPTION" | "UNITTYPE" | "SCALE" | "OFFSET" => {
            format!(" role=\"{}\"", name.to_lowercase())
        }
        _ => String::new(),
    };
    let sample = sample.map_or(String::new(), |sample| format!(" sample=\"{sample}\""));
    format!("  <Item name=\"{name}\"{sample}{role}>{value}</Item>\n")
}

impl Image {
    /// Shifts, with no metadata.
    pub fn of(patch: &Patch) -> Self {
        Self {
            patch: patch.clone(),
            samples: |[east, north]| vec![north, east],
            number: Number::Float32,
            compression: 1,
            predictor: 1,
            planar: false,
            tile: None,
            pixel_is_area: false,
            metadata: String::new(),
            tags: Vec::new(),
        }
    }

    pub fn small() -> Self {
        Self::of(&Patch::small())
    }

    pub fn storing(self, samples: fn([f64; 2]) -> Vec<f64>) -> Self {
        Self { samples, ..self }
    }

    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.metadata += &item(name, None, value);
        self
    }

    /// One item for each sample whose value is not empty.
    pub fn with_each(mut self, name: &str, values: &[&str]) -> Self {
        for (sample, value) in values
            .iter()
            .enumerate()
            .filter(|(_, value)| !value.is_empty())
        {
            self.metadata += &item(name, Some(sample), value);
        }
        self
    }

    pub fn described(self) -> Self {
        self.with_each("DESCRIPTION", &["latitude_offset", "longitude_offset"])
    }

    pub fn tagged(mut self, tag: u16, field: impl Into<Option<Field>>) -> Self {
        self.tags.push((tag, field.into()));
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        tiff(std::slice::from_ref(self), false)
    }

    fn sample_count(&self) -> usize {
        (self.samples)([0.0; 2]).len()
    }

    /// `SampleFormat`, and the bytes of a sample.
    fn format(&self) -> (u16, usize) {
        match self.number {
            Number::Float32 => (3, 4),
            Number::Float64 => (3, 8),
            Number::Signed16 => (2, 2),
            Number::Unsigned32 => (1, 4),
        }
    }

    fn bits(&self, value: f64) -> u64 {
        match self.number {
            Number::Float32 => (value as f32).to_bits().into(),
            Number::Float64 => value.to_bits(),
            Number::Signed16 | Number::Unsigned32 => value.round() as i64 as u64,
        }
    }

    /// One row of a block, with the predictor applied.
    fn encode_row(&self, mut row: Vec<u64>, stride: usize, big_endian: bool) -> Vec<u8> {
        let size = self.format().1;
        let byte = |bits: u64, from_top: usize| (bits >> (8 * (size - 1 - from_top))) as u8;
        if self.predictor == 3 {
            let planes = (0..size).flat_map(|plane| row.iter().map(move |&bits| byte(bits, plane)));
            let mut bytes: Vec<u8> = planes.collect();
            for at in (stride..bytes.len()).rev() {
                bytes[at] = bytes[at].wrapping_sub(bytes[at - stride]);
            }
            return bytes;
        }
        for at in (stride..row.len()).rev().filter(|_| self.predictor == 2) {
            row[at] = row[at].wrapping_sub(row[at - stride]);
        }
        let in_order =
            |bits| (0..size).map(move |at| byte(bits, if big_endian { at } else { size - 1 - at }));
        row.into_iter().flat_map(in_order).collect()
    }

    pub fn blocks(&self, big_endian: bool) -> Vec<Vec<u8>> {
        let (columns, rows) = (self.patch.columns, self.patch.rows);
        let (width, height) = self.tile.map_or((columns, 3), |side| (side, side));
        let (planes, stride) = match self.planar {
            true => (self.sample_count(), 1),
            false => (1, self.sample_count()),
        };
        let block = |plane: usize, left: usize, top: usize| {
            let bottom = if self.tile.is_some() {
                top + height
            } else {
                rows.min(top + height)
            };
            let lines = (top..bottom).map(|line| {
                let mut row = Vec::new();
                for column in left..left + width {
                    let samples =
                        (self.samples)(self.patch.node(column, (rows - 1).saturating_sub(line)));
                    row.extend(
                        samples[plane..][..stride]
                            .iter()
                            .map(|&value| self.bits(value)),
                    );
                }
                self.encode_row(row, stride, big_endian)
            });
            compressed(self.compression, &lines.collect::<Vec<_>>().concat())
        };
        let mut blocks = Vec::new();
        for plane in 0..planes {
            for top in (0..rows).step_by(height) {
                blocks.extend(
                    (0..columns)
                        .step_by(width)
                        .map(|left| block(plane, left, top)),
                );
            }
        }
        blocks
    }

    fn fields(&self, offsets: Vec<u32>, lengths: Vec<u32>) -> BTreeMap<u16, Field> {
        let short = |value: usize| Field::Shorts(vec![value as u16]);
        let (samples, (format, size)) = (self.sample_count(), self.format());
        let ([width, height], north) = (self.patch.spacing, self.patch.far_corner()[1]);
        let (margin, raster_type) = if self.pixel_is_area {
            (0.5, 1)
        } else {
            (0.0, 2)
        };
        let first = [
            self.patch.corner[0] - margin * width,
            north + margin * height,
        ];
        let mut fields = BTreeMap::from([
            (256, short(self.patch.columns)),
            (257, short(self.patch.rows)),
            (258, Field::Shorts(vec![8 * size as u16; samples])),
            (259, short(self.compression.into())),
            (262, short(1)),
            (277, short(samples)),
            (284, short(1 + usize::from(self.planar))),
            (339, Field::Shorts(vec![format; samples])),
            (33550, Field::Doubles(vec![width, height, 0.0])),
            (
                33922,
                Field::Doubles(vec![0.0, 0.0, 0.0, first[0], first[1], 0.0]),
            ),
            (
                34735,
                geo_keys(&[(1024, 2), (1025, raster_type), (2048, 4314)]),
            ),
            (
                42112,
                Field::Text(format!(
                    "<GDALMetadata>\n{}</GDALMetadata>\n",
                    self.metadata
                )),
            ),
        ]);
        fields.extend((self.predictor > 1).then(|| (317, short(self.predictor.into()))));
        fields.extend((samples > 1).then(|| (338, Field::Shorts(vec![0; samples - 1]))));
        let (offsets, lengths) = (Field::Longs(offsets), Field::Longs(lengths));
        match self.tile {
            Some(side) => fields.extend([
                (322, short(side)),
                (323, short(side)),
                (324, offsets),
                (325, lengths),
            ]),
            None => fields.extend([(273, offsets), (278, short(3)), (279, lengths)]),
        }
        for (tag, field) in &self.tags {
            fields.remove(tag);
            fields.extend(field.clone().map(|field| (*tag, field)));
        }
        fields
    }
}

pub fn geo_keys(keys: &[(u16, u16)]) -> Field {
    let entries = keys.iter().flat_map(|&(key, value)| [key, 0, 1, value]);
    Field::Shorts(
        [1, 1, 1, keys.len() as u16]
            .into_iter()
            .chain(entries)
            .collect(),
    )
}

fn compressed(compression: u16, bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    match compression {
        LZW => Lzw.write_to(&mut packed, bytes).unwrap(),
        DEFLATE => Deflate::default().write_to(&mut packed, bytes).unwrap(),
        _ => return bytes.into(),
    };
    packed
}

/// The file ends with the offset, 0, of the directory after the last.
pub fn tiff(images: &[Image], big_endian: bool) -> Vec<u8> {
    let number = |value: u64, size: usize| match big_endian {
        true => value.to_be_bytes()[8 - size..].to_vec(),
        false => value.to_le_bytes()[..size].to_vec(),
    };
    let mut file = if big_endian {
        b"MM\0*\0\0\0\0"
    } else {
        b"II*\0\0\0\0\0"
    }
    .to_vec();
    for image in images {
        let link = file.len() - 4;
        let (mut offsets, mut lengths) = (Vec::new(), Vec::new());
        for block in image.blocks(big_endian) {
            offsets.push(file.len() as u32);
            lengths.push(block.len() as u32);
            file.extend(block);
        }
        let fields = image.fields(offsets, lengths);
        let mut directory = number(fields.len() as u64, 2);
        for (tag, field) in fields {
            let (kind, size, values): (_, _, Vec<u64>) = match field {
                Field::Text(text) => (2, 1, text.bytes().chain([0]).map(u64::from).collect()),
                Field::Shorts(values) => (3, 2, values.into_iter().map(u64::from).collect()),
                Field::Longs(values) => (4, 4, values.into_iter().map(u64::from).collect()),
                Field::Doubles(values) => (12, 8, values.into_iter().map(f64::to_bits).collect()),
            };
            let mut bytes: Vec<u8> = values
                .iter()
                .flat_map(|&value| number(value, size))
                .collect();
            if bytes.len() > 4 {
                let offset = number(file.len() as u64, 4);
                file.extend(std::mem::replace(&mut bytes, offset));
            }
            bytes.resize(4, 0);
            directory.extend(
                [
                    number(tag.into(), 2),
                    number(kind, 2),
                    number(values.len() as u64, 4),
                    bytes,
                ]
                .concat(),
            );
        }
        file.splice(link..link + 4, number(file.len() as u64, 4));
        file.extend(directory.into_iter().chain([0; 4]));
    }
    file
}
