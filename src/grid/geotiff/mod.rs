//! Geodetic TIFF grids, as PROJ's documentation specifies them: each image is a subgrid.

mod blocks;
mod compression;
mod directories;
mod georeference;
mod metadata;
mod samples;
mod tags;

use std::sync::Arc;

use tiff::tags::Tag;

use super::contents::{Contents, Header, Layer, encloses};
use super::format::Format;
use super::wrap;
use crate::error::Error;
use crate::files::Source;
use blocks::{BlockLayout, BlockStore};
pub(super) use directories::is_tiff;
use georeference::Georeference;
use metadata::{Meaning, Metadata};
use samples::Image;
use tags::{Decoder, open_decoder, unsigned};

/// The bits of `NewSubfileType` that mark an overview and a mask.
const NO_SUBGRID: u64 = 0b101;

pub(super) fn read(source: Arc<dyn Source>) -> Result<Contents, Error> {
    let images = directories::count_images(&*source)?;
    let mut reader = Reader {
        decoder: open_decoder(&source)?,
        file_length: source.len(),
        unclaimed_bytes: source.len(),
        store: Arc::new(BlockStore::new(source)),
        meaning: None,
        header: Header::default(),
        layers: Vec::new(),
        warnings: Vec::new(),
    };
    for number in 0..images {
        reader
            .read_image(number)
            .map_err(|error| error.within(format_args!("image {}", number + 1)))?;
    }
    let meaning = reader
        .meaning
        .ok_or_else(|| Error::grid("the file holds only overviews and masks"))?;
    Ok(Contents {
        header: reader.header,
        warnings: reader.warnings,
        ..Contents::new(Format::GeoTiff, meaning.kind, reader.layers)
    })
}

struct Reader {
    decoder: Decoder,
    store: Arc<BlockStore>,
    file_length: u64,
    /// What the images so far have left of the file's length.
    unclaimed_bytes: u64,
    /// That of the last image, which holds wherever the next is silent.
    meaning: Option<Meaning>,
    header: Header,
    layers: Vec<Layer>,
    warnings: Vec<String>,
}

impl Reader {
    fn read_image(&mut self, number: usize) -> Result<(), Error> {
        let decoder = &mut self.decoder;
        if number > 0 {
            decoder.next_image()?;
        }
        if unsigned(decoder, Tag::NewSubfileType, 0)? & NO_SUBGRID != 0 {
            return Ok(());
        }
        let metadata = Metadata::read(decoder)?;
        if self.meaning.is_some() && metadata.describes_only_other_samples() {
            return Ok(());
        }
        let place = Georeference::read(decoder)?;
        let layout =
            BlockLayout::read(decoder, number, self.file_length, &mut self.unclaimed_bytes)?;
        let meaning = Meaning::new(&metadata, layout.samples, self.meaning.as_ref())?;
        let store = Arc::clone(&self.store);
        let image = Image::new(store, layout, &place, &metadata, &meaning)?;

        if meaning.has_idle_sign {
            self.warnings.push(format!(
                "image {}: positive_value is west, but counts only beside a DESCRIPTION of the samples",
                number + 1
            ));
        }
        if self.layers.is_empty() {
            let system = |code: &str| format!("EPSG{code}");
            let source = place.epsg_code.map(|code| system(&code.to_string()));
            let target = metadata.of_file("target_crs_epsg_code").map(system);
            self.header.source_system = source.unwrap_or_default();
            self.header.target_system = target.unwrap_or_default();
        }
        let mut layer = wrap::closed(Layer::plain(place.lattice, meaning.unit, Arc::new(image)))?;
        layer.name = metadata.of_file("grid_name").unwrap_or_default().into();
        layer.parent = self.parent_of(&layer, metadata.of_file("parent_grid_name"));
        self.layers.push(layer);
        self.meaning = Some(meaning);
        Ok(())
    }

    /// Of the earlier subgrids around `child`, the one that it names, or else the last.
    fn parent_of(&self, child: &Layer, name: Option<&str>) -> Option<usize> {
        let around = |layer: &Layer| encloses(&layer.lattice.extent, &child.lattice.extent);
        let named = |layer: &Layer| Some(layer.name.as_str()) == name && around(layer);
        let earlier = || self.layers.iter();
        earlier()
            .rposition(named)
            .or_else(|| earlier().rposition(around))
    }
}
