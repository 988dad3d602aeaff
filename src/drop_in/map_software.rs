//! Recognises what draws maps or warps rasters, and so needs leniency.

use super::binary::Binary;
use super::releases;

/// Each with the words that stand for it in a file's name. After `*` a word may go on.
const BY_NAME: [(&str, &str); 18] = [
    ("MapServer", "mapserv* mapscript* shp2img map2img"),
    ("MapCache", "mapcache*"),
    ("GDAL", "gdal* rasterio"),
    ("Mapnik", "mapnik* renderd"),
    ("basemap", "basemap geoslib"),
    ("cartopy", "cartopy"),
    ("QGIS", "qgis*"),
    ("GRASS", "grass"),
    ("SAGA", "saga"),
    ("GMT", "gmt postscriptlight"),
    ("Magics", "magplus* magics metview"),
    ("OSSIM", "ossim*"),
    ("osgEarth", "osgearth*"),
    ("Marble", "marblewidget*"),
    ("QMapShack", "qmapshack qlandkarte*"),
    ("Merkaartor", "merkaartor"),
    ("Xastir", "xastir"),
    ("XyGrib", "xygrib zygrib"),
];

/// Python packages whose modules have common names, such as `cartopy/trace.so`.
const PACKAGES: [&str; 3] = ["cartopy", "basemap", "rasterio"];

/// How symbols begin that give it away under any name.
const BY_SYMBOL: [(&str, &str); 7] = [
    ("MapServer", "msDrawMap"),
    ("GDAL", "GDALAllRegister"),
    ("GDAL", "GDALWarp"),
    ("GDAL", "GDALReprojectImage"),
    ("Mapnik", "_ZN6mapnik"),
    ("GRASS", "G__gisinit"),
    ("GMT", "GMT_Create_Session"),
];

pub(super) fn of_symbol(name: &str) -> Option<&'static str> {
    let known = BY_SYMBOL.iter().find(|(_, start)| name.starts_with(start));
    known.map(|(software, _)| *software)
}

/// The software that a file is part of, or of which it needs a library.
pub(super) fn of_file(file: &Binary) -> Option<&'static str> {
    let folder = file.folder();
    let package = (folder.iter().rev().take(2).filter_map(|name| name.to_str()))
        .find(|name| file.is_library && PACKAGES.contains(name));
    let (path, soname) = (file.path.to_string_lossy(), file.name());
    let mut names = ([&*path, &soname].into_iter().chain(package))
        .chain(file.libraries.iter().map(String::as_str));
    names.find_map(of_name).or(file.map_software)
}

fn of_name(path: &str) -> Option<&'static str> {
    let name = releases::file_name(path).to_ascii_lowercase();
    let name = name.strip_prefix("lib").unwrap_or(&name);
    let words = name.split(|character: char| !character.is_ascii_alphanumeric());
    let is_in_name = |known: &str| {
        words.clone().any(|word| match known.strip_suffix('*') {
            Some(start) => word.starts_with(start),
            None => word.trim_end_matches(|last: char| last.is_ascii_digit()) == known,
        })
    };
    let known = (BY_NAME.iter()).find(|(_, words)| words.split(' ').any(is_in_name));
    known.map(|(software, _)| *software)
}

#[test]
fn whole_words_of_a_name_tell_the_software() {
    for (name, software) in [
        ("cgi-bin/mapserv.fcgi", Some("MapServer")),
        ("php_mapscriptng.so", Some("MapServer")),
        ("libgdal-rasterio-044c25e5.so.20.5.4", Some("GDAL")),
        ("GDAL204.DLL", Some("GDAL")),
        ("_mapnik.cpython-37m-x86_64-linux-gnu.so", Some("Mapnik")),
        ("libgrass_gproj.7.4.0.so", Some("GRASS")),
        ("libsaga_api-2.3.1.so", Some("SAGA")),
        ("gmt5", Some("GMT")),
        ("gmtime", None),
        ("grasshopper", None),
        ("/home/saga/cavern", None),
    ] {
        assert_eq!(of_name(name), software, "{name}");
    }
}
