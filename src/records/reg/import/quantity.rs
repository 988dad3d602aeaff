//! What the name of a column or of a parameter says about its values.

use crate::reg::Kind;
use crate::reg::unit::{RainUnit, is_discharge, is_length};
use crate::table::cells::quoted;
use crate::table::head::{is_among, without_unit, words_of};

const KINDS: [(Kind, &str); 3] = [
    (
        Kind::Rain,
        "niederschlag niederschl?ge regen regenh?he regenhoehe regenmenge regensumme regenspende \
         regenintensit intensit rain rainfall precipitation precip prcp n hn rr p",
    ),
    (
        Kind::Discharge,
        "abfluss abflu? durchfluss durchflu? zufluss discharge flow q",
    ),
    (Kind::WaterLevel, "wasserstand pegelstand level stage w wst"),
];
/// What tables hold beside their series.
const OTHERS: &str = "qualit?t qualitaet quality qn flag status pr?fstatus pruefstatus g?te \
                      nr no index eor temperatur temp luftdruck pressure feuchte humidity wind \
                      windgeschwindigkeit windrichtung neuschnee schneeh?he snow dauer duration \
                      form art typ type jahr year monat month stunde hour h?he hoehe lat lon \
                      niederschlagsdauer niederschlagsform niederschlagsart leitf?higkeit";

pub fn is_other(name: &str) -> bool {
    let words = words_of(name);
    let is_depth = |word: &str| is_among(word, "h?he hoehe") && words.len() > 1;
    words
        .iter()
        .any(|word| is_among(word, OTHERS) && !is_depth(word))
}

pub fn kind_named(name: &str) -> Option<Kind> {
    let words = words_of(name);
    // A single letter counts only in front: `N [mm]`, but not `Station W`.
    let is_among = |(place, word): (usize, &String), list| {
        (place == 0 || word.len() > 1) && is_among(word, list)
    };
    let found = KINDS
        .iter()
        .find(|(_, list)| words.iter().enumerate().any(|it| is_among(it, list)));
    found.map(|entry| entry.0)
}

pub fn is_known_unit(unit: &str) -> bool {
    !unit.is_empty() && (RainUnit::parse(unit).is_some() || is_discharge(unit))
}

/// A name without its unit, and the unit: of `Wert [mm/h]`, `Regen (mm)` or `rain_mm_h`.
pub fn split_unit(head: &str) -> (&str, &str) {
    let brackets = head.find('[').zip(head.rfind(']'));
    if let Some(unit) = brackets.and_then(|(open, close)| head.get(open + 1..close)) {
        return (without_unit(head), unit.trim().trim_start_matches("in "));
    }
    if head.len() > 2 && is_known_unit(head) {
        return ("", head);
    }
    for (at, sign) in head.match_indices([' ', '_', '(']).take(20) {
        let unit = match head[at + 1..].trim() {
            tail if sign == "(" => tail.trim_end_matches(')').trim_start_matches("in "),
            tail => tail,
        };
        let is_name =
            unit == "-" || unit == "M" || unit.starts_with('(') || unit.starts_with("in ");
        // A unit that we do not know must be refused, not dropped.
        let is_quotient = unit
            .split_once('/')
            .is_some_and(|(above, _)| above.len() <= 3);
        let looks_so = unit.contains(['°', '%']) || unit.starts_with("mm") || is_quotient;
        if !is_name && (is_known_unit(unit) || looks_so) {
            return (head[..at].trim_end().trim_end_matches(" in"), unit);
        }
    }
    (head, "")
}

/// The kind of data, by what the user, the name and the unit say. Rain gets its unit too.
pub fn settle(
    given: Option<Kind>,
    name: &str,
    unit: &str,
) -> Result<(Kind, Option<RainUnit>), String> {
    let by_unit = is_discharge(unit).then_some(Kind::Discharge);
    let kind = match given.or(by_unit).or_else(|| kind_named(name)) {
        Some(kind) => kind,
        None if is_length(unit) => {
            return Err(format!(
                "values in {unit} may be rain or a water level: give --kind N or WST"
            ));
        }
        None => Kind::Rain,
    };
    let is_intensity = words_of(name)
        .iter()
        .any(|word| is_among(word, "intensit regenspende rate"));
    match RainUnit::parse(unit) {
        _ if kind != Kind::Rain => Ok((kind, None)),
        Some(_) if is_intensity && unit.is_empty() => Err(format!(
            "{} is an intensity without a unit: give --unit, such as mm/h",
            quoted(name)
        )),
        Some(unit) => Ok((kind, Some(unit))),
        None => Err(format!(
            "{} is no unit of rain: give --unit, such as mm, mm/h or \"1/10 mm\", or --kind Q or WST",
            quoted(unit)
        )),
    }
}
