//! Where the pixels of an image lie: the tags and keys of GeoTIFF 1.1.

use tiff::tags::Tag;

use super::tags::{Decoder, list, unsigned};
use crate::error::Error;
use crate::grid::contents::lattice_from_corner;
use crate::grid::lattice::Lattice;

const MODEL_TYPE_KEY: u64 = 1024;
const GEOGRAPHIC: u64 = 2;
const RASTER_TYPE_KEY: u64 = 1025;
const PIXEL_IS_POINT: u64 = 2;
const GEODETIC_CRS_KEY: u64 = 2048;
const USER_DEFINED: u64 = 32767;
const ANGULAR_UNIT_KEY: u64 = 2054;
const DEGREES: [u64; 2] = [9102, 9122];

pub(super) struct Georeference {
    pub(super) lattice: Lattice,
    /// The image's first row is the northern one, as it nearly always is.
    pub(super) north_first: bool,
    pub(super) epsg_code: Option<u64>,
}

impl Georeference {
    pub(super) fn read(decoder: &mut Decoder) -> Result<Self, Error> {
        let directory = list(decoder, Tag::GeoKeyDirectoryTag)?;
        // After a header of four: the key, 0 if the value is at hand, a count, and the value.
        let key = |wanted| {
            let mut entries = directory.chunks_exact(4).skip(1);
            entries.find_map(|entry| (entry[..2] == [wanted, 0]).then_some(entry[3]))
        };
        if key(MODEL_TYPE_KEY).is_some_and(|model| model != GEOGRAPHIC) {
            return Err(Error::grid(
                "GTModelTypeGeoKey: only grids in longitude and latitude can be applied",
            ));
        }
        if key(ANGULAR_UNIT_KEY).is_some_and(|unit| !DEGREES.contains(&unit)) {
            return Err(Error::grid(
                "GeogAngularUnitsGeoKey: only grids laid out in degrees can be applied",
            ));
        }
        if unsigned(decoder, Tag::Orientation, 1)? != 1 {
            return Err(Error::grid("Orientation: the image must not be turned"));
        }

        let (mut first, step) = first_pixel_and_step(decoder)?;
        if key(RASTER_TYPE_KEY) != Some(PIXEL_IS_POINT) {
            first = [0, 1].map(|axis| first[axis] + step[axis] / 2.0);
        }
        let (columns, rows) = decoder.dimensions()?;
        let south = first[1] + step[1].min(0.0) * (f64::from(rows) - 1.0);
        Ok(Self {
            lattice: lattice_from_corner(
                [first[0], south],
                [step[0], step[1].abs()],
                [columns as usize, rows as usize],
            )?,
            north_first: step[1] < 0.0,
            epsg_code: key(GEODETIC_CRS_KEY).filter(|&code| code != USER_DEFINED),
        })
    }
}

/// The longitude and latitude of raster position (0, 0), and their change from pixel to pixel.
fn first_pixel_and_step(decoder: &mut Decoder) -> Result<([f64; 2], [f64; 2]), Error> {
    let mut reals = |tag| -> Result<Vec<f64>, Error> {
        let values = decoder.find_tag(tag)?.map(|value| value.into_f64_vec());
        Ok(values.transpose()?.unwrap_or_default())
    };
    let (scale, tie_point) = (
        reals(Tag::ModelPixelScaleTag)?,
        reals(Tag::ModelTiepointTag)?,
    );
    if let (&[width, height, ..], &[column, row, _, longitude, latitude, _]) =
        (&scale[..], &tie_point[..])
    {
        let first = [longitude - column * width, latitude + row * height];
        return Ok((first, [width, -height]));
    }
    match reals(Tag::ModelTransformationTag)?[..] {
        [width, 0.0, _, longitude, 0.0, height, _, latitude, ..] => {
            Ok(([longitude, latitude], [width, height]))
        }
        [] => Err(Error::grid(
            "no ModelPixelScaleTag with one ModelTiepointTag: this is a picture, not a grid",
        )),
        _ => Err(Error::grid(
            "ModelTransformationTag: the grid must not be rotated",
        )),
    }
}
