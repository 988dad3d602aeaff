//! The names that programs give to EPSG's datums. A caller checks each against the ellipsoid.

use super::name_table::code_in;
use crate::registry::Datum;

/// EPSG's code, and names that neither EPSG nor Esri lists, in lower case without punctuation.
const CUSTOMARY: &str = "\
6124 rikets1990 swedenrt90
6149 switzerlandch1903 swissch1903 swiss bern1903
6150 switzerlandch1903+ ch1903plus
6152 hpgn nad83harn northamerican1983harn nad83highaccuracyregionalnetwork
6156 systemjednotnetrigonometrickesitekatastralni jednotnetrigonometrickesitekatastralni
6818 systemjednotnetrigonometrickesitekatastralniferro sjtskferro
6171 reseaugeodesiquefrancais1993 rgf93
6178 s4283 system4283
6202 aua australiangeodetic1966
6203 aug australiangeodetic1984
6230 eur eurm european1950mean europeandatum1950mean
6258 etrf89 euref89 eureffin europeanterrestrialreferencesystem89 etrs1989
6265 roma40 roma1940 rome40
6267 nasc northamerican1927conus
6269 narc
6272 newzealandgeodetic1949 geodeticdatum1949
6275 ntfgreenwich
6277 ogbm osgb ordnancesurveygreatbritain1936 ordnancesurveyofgreatbritain1936
6284 pulkovo pulkovo42 sk42 s42
6289 rd rijksdriehoek rijksdriehoeksmeting netherlandsbessel
6299 ire65 ireland1965
6301 toym
6312 hermannskogel austriamgi mgiaustria militaergeographischeinstitut militargeographischesinstitut
6312 militaergeographischesinstitut
6313 belgium72 belgium1972 belgiumhayford
6314 potsdam potsdamdatum rauenberg potsdamrauenberg dhdnpotsdam dhdnpotsdamrauenberg dhdn90
6314 potsdamrauenbergdhdn potsdamrauenberg1950dhdn germanydhdn
6326 wge wgs1984 worldgeodetic1984 worldgeodeticsystem84";

/// Those that EPSG or Esri call so. Some names also belong to a deprecated datum, which no
/// operation reaches: that comes last.
pub(super) fn registered(name: &str) -> impl Iterator<Item = Datum> + use<> {
    let mut named: Vec<_> = Datum::named(name).collect();
    named.sort_by_key(|it| it.base().links().len() == 0);
    named.into_iter()
}

pub(super) fn customary(name: &str) -> Option<Datum> {
    let name = name.strip_prefix("D_").unwrap_or(name);
    Datum::find(code_in(CUSTOMARY, name)?)
}

/// Guesses: the datums that the beginning or the end of a name stands for, the longest first.
pub(super) fn within(name: &str) -> impl Iterator<Item = Datum> {
    const MAX_WORDS: usize = 8;
    let name = name.strip_prefix("D_").unwrap_or(name);
    let words: Vec<_> = name
        .split(['_', ' ', '-', '(', ')', '/'])
        .filter(|it| !it.is_empty())
        .collect();
    // "Unknown based on WGS 84" names an ellipsoid.
    let count = if words.contains(&"based") || words.len() > MAX_WORDS {
        0
    } else {
        words.len()
    };
    let parts =
        (1..count).flat_map(move |cut| [words[cut..].concat(), words[..count - cut].concat()]);
    parts.flat_map(|part| registered(&part).chain(customary(&part)))
}

pub(super) fn has_figure(datum: Datum, figure: [f64; 2]) -> bool {
    are_one_figure(datum.figure(), figure)
}

/// As far as texts round the major axis and the reciprocal flattening.
pub(super) fn are_one_figure(one: [f64; 2], other: [f64; 2]) -> bool {
    (one[0] - other[0]).abs() < 0.01 && (one[1] - other[1]).abs() < 1e-4
}
