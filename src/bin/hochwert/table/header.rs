//! What the names of columns mean, in German and English.

/// The ways to name a pair of coordinates. Only names of one family make a pair.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    EastNorth,
    LonLat,
    /// Either may be the easting: surveyors call it Y.
    Xy,
}

/// `?` stands for any letter beyond ASCII, so that an umlaut is known in every code page.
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
/// More columns of one name than this are not paired up.
const MAX_NAMESAKES: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct NamedPair {
    pub family: Family,
    /// East or X, and north or Y.
    pub columns: [usize; 2],
}

/// The name before its unit: `Rechtswert` of `Rechtswert [m]`.
pub(super) fn without_unit(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name).trim()
}

/// `GK_Rechtswert2` and `gkRechtswert [m]` are both `gk rechtswert`.
fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for sign in without_unit(name).chars().take(100) {
        if sign.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            spaced.push(' ');
        }
        match sign {
            '\u{300}'..='\u{36f}' | '\u{200b}' => {}
            _ if sign.is_ascii_alphabetic() => spaced.push(sign.to_ascii_lowercase()),
            _ if sign.is_ascii() || sign.is_whitespace() || sign == '°' => spaced.push(' '),
            _ => spaced.push('?'),
        }
        previous = sign;
    }
    spaced.split_whitespace().map(String::from).collect()
}

fn is_among(word: &str, list: &str) -> bool {
    // A long word is also known inside a compound such as "gkrechtswert".
    (list.split(' ')).any(|known| word == known || (known.len() >= 8 && word.contains(known)))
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
    (words.iter().filter(|word| !is_among(word, FILLERS))).eq([initial])
}

pub(super) fn named_pairs(names: &[&str]) -> Vec<NamedPair> {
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
                if i == j || first.len() != second.len() {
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

pub(super) fn is_height(name: &str) -> bool {
    words_of(name).iter().any(|word| is_among(word, HEIGHTS))
}

/// Whether a cell of a second header line is a unit.
pub(super) fn is_unit(cell: &str) -> bool {
    let unit = cell.trim_matches(['[', ']', '(', ')']).to_lowercase();
    is_among(&unit, "m km ft meter metre ° deg degree degrees grad")
}
