//! Finds the registry's systems by words as people type them.

use crate::registry::{System, plain_name};

/// The German name, the name in EPSG's areas, and a place in the country. From Natural Earth.
const COUNTRIES: &str = include_str!("../../data/countries/names.tsv");

/// What people type for a name that the tables have otherwise.
const SHORT_NAMES: [(&str, &str); 6] = [
    ("brd", "deutschland"),
    ("england", "vereinigtes konigreich"),
    ("grossbritannien", "vereinigtes konigreich"),
    ("holland", "niederlande"),
    ("tschechische republik", "tschechien"),
    ("weissrussland", "belarus"),
];

/// Those that have all `words` in their name, datum or area, and whose area holds `place`. Names
/// that match come first, and with a place the most local systems.
pub(crate) fn systems(words: &str, place: Option<[f64; 2]>, also_deprecated: bool) -> Vec<System> {
    let typed = unmarked(words);
    let country = Country::named_in(&typed);
    let rank = |system: &System| {
        let name = Haystack::of(system.name());
        let whole =
            Haystack::of([&name.text, system.datum().name(), system.area().name()].join(" "));
        let by_words = |words: &str| whole.has_all(words).then(|| u8::from(!name.has_all(words)));
        let by_country = || {
            let Country {
                english,
                place,
                other_words,
            } = country.as_ref()?;
            // An area such as "Europe - 6°E to 12°E" names no country.
            let is_there = !other_words.trim().is_empty()
                && system.area().bounds().holds(*place)
                && name.has_all(other_words);
            let is_named = whole.text.contains(english) && whole.has_all(other_words);
            (is_named || is_there).then_some(if is_named { 1 } else { 2 })
        };
        // The German "Island" is no island.
        let is_english = country
            .as_ref()
            .is_some_and(|it| typed.contains(&unmarked(it.english)));
        match by_country() {
            Some(1) if !is_english => Some(0),
            rank => by_words(&typed).or(rank).map(|rank| rank + 1),
        }
    };
    let mut found: Vec<_> = System::all()
        .filter(|system| also_deprecated || !system.is_deprecated())
        .filter(|system| place.is_none_or(|place| system.area().bounds().holds(place)))
        .filter_map(|system| Some((rank(&system)?, system)))
        .collect();
    found.sort_by_key(|(rank, system)| {
        (
            *rank,
            place.map(|_| system.area().bounds().size().to_bits()),
        )
    });
    found.into_iter().map(|(_, system)| system).collect()
}

/// The name in EPSG's areas, for a country's whole name in German.
pub(crate) fn country_in_english(name: &str) -> Option<&'static str> {
    let country = Country::named_in(&unmarked(name))?;
    (country.other_words.trim().is_empty()).then_some(country.english)
}

/// In lower case and without accents, as EPSG writes Gauss-Kruger, and with single blanks.
fn unmarked(text: &str) -> String {
    let marks = [
        ("ä", "a"),
        ("ö", "o"),
        ("ü", "u"),
        ("ß", "ss"),
        ("é", "e"),
        ("krueger", "kruger"),
    ];
    let words: Vec<_> = text.split_whitespace().collect();
    (marks.into_iter()).fold(words.join(" ").to_lowercase(), |text, (from, to)| {
        text.replace(from, to)
    })
}

struct Country {
    english: &'static str,
    place: [f64; 2],
    other_words: String,
}

impl Country {
    /// The one with the longest name, in German or English.
    fn named_in(typed: &str) -> Option<Self> {
        let typed = (SHORT_NAMES.iter()).fold(format!(" {typed} "), |text, (short, full)| {
            text.replace(&format!(" {short} "), &format!(" {full} "))
        });
        let found = COUNTRIES.lines().filter_map(|line| {
            let mut cells = line.split('\t');
            let (german, english) = (cells.next()?, cells.next()?);
            let place = [cells.next()?.parse().ok()?, cells.next()?.parse().ok()?];
            let with_e = german
                .to_lowercase()
                .replace('ä', "ae")
                .replace('ö', "oe")
                .replace('ü', "ue");
            let names = [german, &with_e, english].map(|name| format!(" {} ", unmarked(name)));
            let other_words = typed.replacen(names.iter().find(|it| typed.contains(*it))?, " ", 1);
            Some(Self {
                english,
                place,
                other_words,
            })
        });
        found.min_by_key(|country| country.other_words.len())
    }
}

struct Haystack {
    text: String,
    plain: Vec<u8>,
}

impl Haystack {
    fn of(text: String) -> Self {
        let plain = plain_name(&text).collect();
        Self { text, plain }
    }

    /// A word may run letters and numbers together, as `utm32` does.
    fn has_all(&self, words: &str) -> bool {
        words.split_whitespace().all(|word| {
            let word: Vec<u8> = plain_name(word).collect();
            let mut parts =
                word.chunk_by(|one, other| one.is_ascii_digit() == other.is_ascii_digit());
            self.has(&word) || parts.all(|part| self.has(part))
        })
    }

    fn has(&self, word: &[u8]) -> bool {
        let has_letters = |letters| memchr::memmem::find(&self.plain, letters).is_some();
        match word {
            // The 3 of "zone 3" is not that of 1983.
            [_, ..] if word.iter().all(u8::is_ascii_digit) => {
                (self.text.split(|it: char| !it.is_ascii_digit())).any(|it| it.as_bytes() == word)
            }
            // The N of "32N".
            &[letter] => (self.text.split(|it: char| !it.is_ascii_alphabetic()))
                .any(|it| it.as_bytes().eq_ignore_ascii_case(&[letter])),
            b"gk" => has_letters(word) || has_letters(b"gausskruger"),
            _ => has_letters(word),
        }
    }
}
