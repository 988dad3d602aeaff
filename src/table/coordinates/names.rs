//! What the names of columns mean, in German and English.

use super::value::looks_measured;
use crate::table::head::{is_among, without_unit, words_of};

/// The ways to name a pair of coordinates. Only names of one family make a pair.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    EastNorth,
    LonLat,
    /// Either may be the easting: surveyors call it Y.
    Xy,
}

const WORDS: [(Family, [&str; 2]); 3] = [
    (
        Family::EastNorth,
        [
            "rechtswert rechts rw ostwert ostkoord ost east easting",
            "hochwert hoch hw nordwert nordkoord nord north northing",
        ],
    ),
    (
        Family::LonLat,
        [
            "longitude lon long lng l?nge laenge lange l?ngengrad laengengrad langengrad \
             geol?nge geolaenge lambda",
            "latitude lat breite breitengrad geobreite phi",
        ],
    ),
    (
        Family::Xy,
        [
            "x xcoord xkoord xkoordinate xwert",
            "y ycoord ykoord ykoordinate ywert",
        ],
    ),
];
/// These count only as the whole name, and only together: `H` alone is a height.
const INITIALS: [(Family, [&str; 2]); 4] = [
    (Family::EastNorth, ["e", "n"]),
    (Family::EastNorth, ["o", "n"]),
    (Family::EastNorth, ["r", "h"]),
    (Family::LonLat, ["l", "b"]),
];
const HEIGHTS: &str = "z h h?he hoehe hohe height alt altitude ele elev elevation";
/// Words that add nothing to an initial.
const FILLERS: &str = "m in gk utm etrs dhdn wgs wert koord koordinate coord";
/// Words that tell apart the points of a row.
const ENDS: &str = "von bis nach anfang ende start end oben unten from to";
/// Words that tell apart the places and errors of one point, and not the points of a row.
const VERSIONS: &str = "gk utm etrs dhdn wgs epsg mgi lv ch bessel alt neu old new quelle ziel source \
                        target src dst orig original soll ist \
                        d delta diff sigma std sd err error fehler acc accuracy genauigkeit rms \
                        offset residual";
const ZONES: &str =
    "zone utmzone gkzone zonennummer zonenkennziffer streifen meridianstreifen kennziffer";
/// More columns of one name than this are not paired up.
const MAX_NAMESAKES: usize = 8;

#[derive(Clone, Copy)]
pub struct NamedPair {
    pub family: Family,
    /// East or X, and north or Y.
    pub columns: [usize; 2],
}

/// The family and the axis of a name. `Y Rechtswert` goes by its plainer word.
fn meaning(words: &[String]) -> Option<(Family, usize)> {
    WORDS.iter().find_map(|&(family, lists)| {
        match lists.map(|list| words.iter().any(|word| is_among(word, list))) {
            [true, false] => Some((family, 0)),
            [false, true] => Some((family, 1)),
            _ => None,
        }
    })
}

fn is_initial(words: &[String], initial: &str) -> bool {
    (words
        .iter()
        .filter(|word| !is_among(word, FILLERS) && !is_among(word, ENDS)))
    .eq([initial])
}

/// `R 3513245` and `9°E` have the words of names, and are values. `E1` and `N1` share their digits.
fn are_names(cells: [&str; 2]) -> bool {
    let cells = cells.map(without_unit);
    let [first, second] = cells.map(digits_of);
    let has_word = |cell: &str| words_of(cell).iter().any(|word| word.len() > 1);
    let is_name = |cell: &str| !looks_measured(cell) && (first == second || has_word(cell));
    let are_numbered_apart = first.len().min(second.len()) > 2 && !first.ends_with(&second);
    cells.into_iter().all(is_name) && !are_numbered_apart
}

pub fn digits_of(name: &str) -> String {
    name.chars().filter(char::is_ascii_digit).collect()
}

/// What the points of one row have in common: the word for the axis, and any word for the system or
/// the age, such as `ost utm` of `Ost_UTM_Ende`, or `x 25832` of `X_25832`.
pub fn version_of(name: &str) -> Vec<String> {
    let mut words = words_of(&name.replace(['(', '['], " "));
    let is_axis = |word: &str| WORDS.iter().any(|(_, lists)| is_among(word, lists[0]));
    let is_initial = !words.iter().any(|word| is_axis(word));
    words.retain(|word| {
        (is_initial && !is_among(word, ENDS)) || is_axis(word) || is_among(word, VERSIONS)
    });
    words.extend(Some(digits_of(name)).filter(|digits| digits.len() > 1));
    words
}

/// `Zone`, `UTM-Zone`, or `Zone_Ende` beside `Ost_Ende`; but no `Tarifzone`.
pub fn is_zone(name: &str, coordinates: &[&str]) -> bool {
    let shared: Vec<_> = coordinates.iter().flat_map(|name| words_of(name)).collect();
    let mut words = words_of(name);
    words.retain(|word| {
        let is_filler = is_among(word, FILLERS) || is_among(word, "nr nummer no number");
        is_among(word, ZONES) || !(is_filler || shared.contains(word))
    });
    matches!(&words[..], [only] if ZONES.split(' ').any(|zone| zone == only))
}

pub fn named_pairs(names: &[&str]) -> Vec<NamedPair> {
    let words: Vec<_> = names.iter().map(|name| words_of(name)).collect();
    let meanings: Vec<_> = words.iter().map(|words| meaning(words)).collect();
    let mut pairs = Vec::new();
    let mut pair_up = |family, is_axis: &dyn Fn(usize, usize) -> bool| {
        let [first, second] = [0, 1].map(|axis| {
            let columns = (0..names.len()).filter(|&column| is_axis(column, axis));
            columns.take(MAX_NAMESAKES).collect::<Vec<_>>()
        });
        for (i, &east) in first.iter().enumerate() {
            for (j, &north) in second.iter().enumerate() {
                let is_match = i == j || first.len() != second.len();
                if is_match && are_names([names[east], names[north]]) {
                    let columns = [east, north];
                    pairs.push(NamedPair { family, columns });
                }
            }
        }
    };
    for (family, _) in WORDS {
        pair_up(family, &|column, axis| {
            meanings[column] == Some((family, axis))
        });
    }
    for (family, initials) in INITIALS {
        pair_up(family, &|column, axis| {
            is_initial(&words[column], initials[axis])
        });
    }
    pairs
}

pub fn is_height(name: &str) -> bool {
    words_of(name).iter().any(|word| is_among(word, HEIGHTS))
}

/// Whether a cell of a second header line is a unit.
pub fn is_unit(cell: &str) -> bool {
    let unit = cell.trim_matches(['[', ']', '(', ')']).to_lowercase();
    is_among(&unit, "m km ft meter metre ° deg degree degrees grad")
}
