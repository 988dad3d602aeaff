//! The named ellipsoids, datums, units and prime meridians of PROJ 4.9.3.
//!
//! They are C strings, spelled as old programs print them, since the C interface exports them.

use std::ffi::CStr;

/// The row of `table` whose first cell is `name`.
pub(crate) fn find<const N: usize>(
    table: &[[&'static CStr; N]],
    name: &str,
) -> Option<[&'static str; N]> {
    let row = table
        .iter()
        .find(|row| row[0].to_bytes() == name.as_bytes())?;
    Some(row.map(|cell| cell.to_str().unwrap_or_default()))
}

pub(crate) fn ellipsoid(name: &str) -> Option<[&'static str; 4]> {
    find(&ELLIPSOIDS, name).or_else(|| find(&NEWER_ELLIPSOIDS, name))
}

pub(crate) fn prime_meridian(name: &str) -> Option<[&'static str; 2]> {
    find(&PRIME_MERIDIANS, name).or_else(|| find(&NEWER_PRIME_MERIDIANS, name))
}

/// Those of PROJ 5 and later. The tables that C programs copy must not grow.
#[rustfmt::skip]
const NEWER_ELLIPSOIDS: [[&CStr; 4]; 3] = [
    [c"danish", c"a=6377019.2563", c"rf=300.0", c"Andrae 1876 (Denmark, Iceland)"],
    [c"GSK2011", c"a=6378136.5", c"rf=298.2564151", c"GSK-2011"],
    [c"PZ90", c"a=6378136.0", c"rf=298.25784", c"PZ-90"],
];
const NEWER_PRIME_MERIDIANS: [[&CStr; 2]; 1] = [[c"copenhagen", cr#"12d34'40.35"E"#]];

/// Name, major axis, shape, description.
#[rustfmt::skip]
pub(crate) const ELLIPSOIDS: [[&CStr; 4]; 43] = [
    [c"MERIT", c"a=6378137.0", c"rf=298.257", c"MERIT 1983"],
    [c"SGS85", c"a=6378136.0", c"rf=298.257", c"Soviet Geodetic System 85"],
    [c"GRS80", c"a=6378137.0", c"rf=298.257222101", c"GRS 1980(IUGG, 1980)"],
    [c"IAU76", c"a=6378140.0", c"rf=298.257", c"IAU 1976"],
    [c"airy", c"a=6377563.396", c"b=6356256.910", c"Airy 1830"],
    [c"APL4.9", c"a=6378137.0.", c"rf=298.25", c"Appl. Physics. 1965"],
    [c"NWL9D", c"a=6378145.0.", c"rf=298.25", c"Naval Weapons Lab., 1965"],
    [c"mod_airy", c"a=6377340.189", c"b=6356034.446", c"Modified Airy"],
    [c"andrae", c"a=6377104.43", c"rf=300.0", c"Andrae 1876 (Den., Iclnd.)"],
    [c"aust_SA", c"a=6378160.0", c"rf=298.25", c"Australian Natl & S. Amer. 1969"],
    [c"GRS67", c"a=6378160.0", c"rf=298.2471674270", c"GRS 67(IUGG 1967)"],
    [c"bessel", c"a=6377397.155", c"rf=299.1528128", c"Bessel 1841"],
    [c"bess_nam", c"a=6377483.865", c"rf=299.1528128", c"Bessel 1841 (Namibia)"],
    [c"clrk66", c"a=6378206.4", c"b=6356583.8", c"Clarke 1866"],
    [c"clrk80", c"a=6378249.145", c"rf=293.4663", c"Clarke 1880 mod."],
    [c"clrk80ign", c"a=6378249.2", c"rf=293.4660212936269", c"Clarke 1880 (IGN)."],
    [c"CPM", c"a=6375738.7", c"rf=334.29", c"Comm. des Poids et Mesures 1799"],
    [c"delmbr", c"a=6376428.", c"rf=311.5", c"Delambre 1810 (Belgium)"],
    [c"engelis", c"a=6378136.05", c"rf=298.2566", c"Engelis 1985"],
    [c"evrst30", c"a=6377276.345", c"rf=300.8017", c"Everest 1830"],
    [c"evrst48", c"a=6377304.063", c"rf=300.8017", c"Everest 1948"],
    [c"evrst56", c"a=6377301.243", c"rf=300.8017", c"Everest 1956"],
    [c"evrst69", c"a=6377295.664", c"rf=300.8017", c"Everest 1969"],
    [c"evrstSS", c"a=6377298.556", c"rf=300.8017", c"Everest (Sabah & Sarawak)"],
    [c"fschr60", c"a=6378166.", c"rf=298.3", c"Fischer (Mercury Datum) 1960"],
    [c"fschr60m", c"a=6378155.", c"rf=298.3", c"Modified Fischer 1960"],
    [c"fschr68", c"a=6378150.", c"rf=298.3", c"Fischer 1968"],
    [c"helmert", c"a=6378200.", c"rf=298.3", c"Helmert 1906"],
    [c"hough", c"a=6378270.0", c"rf=297.", c"Hough"],
    [c"intl", c"a=6378388.0", c"rf=297.", c"International 1909 (Hayford)"],
    [c"krass", c"a=6378245.0", c"rf=298.3", c"Krassovsky, 1942"],
    [c"kaula", c"a=6378163.", c"rf=298.24", c"Kaula 1961"],
    [c"lerch", c"a=6378139.", c"rf=298.257", c"Lerch 1979"],
    [c"mprts", c"a=6397300.", c"rf=191.", c"Maupertius 1738"],
    [c"new_intl", c"a=6378157.5", c"b=6356772.2", c"New International 1967"],
    [c"plessis", c"a=6376523.", c"b=6355863.", c"Plessis 1817 (France)"],
    [c"SEasia", c"a=6378155.0", c"b=6356773.3205", c"Southeast Asia"],
    [c"walbeck", c"a=6376896.0", c"b=6355834.8467", c"Walbeck"],
    [c"WGS60", c"a=6378165.0", c"rf=298.3", c"WGS 60"],
    [c"WGS66", c"a=6378145.0", c"rf=298.25", c"WGS 66"],
    [c"WGS72", c"a=6378135.0", c"rf=298.26", c"WGS 72"],
    [c"WGS84", c"a=6378137.0", c"rf=298.257223563", c"WGS 84"],
    [c"sphere", c"a=6370997.0", c"b=6370997.0", c"Normal Sphere (r=6370997)"],
];

/// Name, shift to WGS84, ellipsoid, description.
#[rustfmt::skip]
pub(crate) const DATUMS: [[&CStr; 4]; 10] = [
    [c"WGS84", c"towgs84=0,0,0", c"WGS84", c""],
    [c"GGRS87", c"towgs84=-199.87,74.79,246.62", c"GRS80", c"Greek_Geodetic_Reference_System_1987"],
    [c"NAD83", c"towgs84=0,0,0", c"GRS80", c"North_American_Datum_1983"],
    [c"NAD27", c"nadgrids=@conus,@alaska,@ntv2_0.gsb,@ntv1_can.dat", c"clrk66", c"North_American_Datum_1927"],
    [c"potsdam", c"towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7", c"bessel", c"Potsdam Rauenberg 1950 DHDN"],
    [c"carthage", c"towgs84=-263.0,6.0,431.0", c"clrk80ign", c"Carthage 1934 Tunisia"],
    [c"hermannskogel", c"towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232", c"bessel", c"Hermannskogel"],
    [c"ire65", c"towgs84=482.530,-130.596,564.557,-1.042,-0.214,-0.631,8.15", c"mod_airy", c"Ireland 1965"],
    [c"nzgd49", c"towgs84=59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993", c"intl", c"New Zealand Geodetic Datum 1949"],
    [c"OSGB36", c"towgs84=446.448,-125.157,542.060,0.1502,0.2470,0.8421,-20.4894", c"airy", c"Airy 1830"],
];

/// Name, length in metres, description.
#[rustfmt::skip]
pub(crate) const UNITS: [[&CStr; 3]; 21] = [
    [c"km", c"1000.", c"Kilometer"],
    [c"m", c"1.", c"Meter"],
    [c"dm", c"1/10", c"Decimeter"],
    [c"cm", c"1/100", c"Centimeter"],
    [c"mm", c"1/1000", c"Millimeter"],
    [c"kmi", c"1852.0", c"International Nautical Mile"],
    [c"in", c"0.0254", c"International Inch"],
    [c"ft", c"0.3048", c"International Foot"],
    [c"yd", c"0.9144", c"International Yard"],
    [c"mi", c"1609.344", c"International Statute Mile"],
    [c"fath", c"1.8288", c"International Fathom"],
    [c"ch", c"20.1168", c"International Chain"],
    [c"link", c"0.201168", c"International Link"],
    [c"us-in", c"1./39.37", c"U.S. Surveyor's Inch"],
    [c"us-ft", c"0.304800609601219", c"U.S. Surveyor's Foot"],
    [c"us-yd", c"0.914401828803658", c"U.S. Surveyor's Yard"],
    [c"us-ch", c"20.11684023368047", c"U.S. Surveyor's Chain"],
    [c"us-mi", c"1609.347218694437", c"U.S. Surveyor's Statute Mile"],
    [c"ind-yd", c"0.91439523", c"Indian Yard"],
    [c"ind-ft", c"0.30479841", c"Indian Foot"],
    [c"ind-ch", c"20.11669506", c"Indian Chain"],
];

/// Name, longitude from Greenwich.
#[rustfmt::skip]
pub(crate) const PRIME_MERIDIANS: [[&CStr; 2]; 13] = [
    [c"greenwich", c"0dE"],
    [c"lisbon", cr#"9d07'54.862"W"#],
    [c"paris", cr#"2d20'14.025"E"#],
    [c"bogota", cr#"74d04'51.3"W"#],
    [c"madrid", cr#"3d41'16.58"W"#],
    [c"rome", cr#"12d27'8.4"E"#],
    [c"bern", cr#"7d26'22.5"E"#],
    [c"jakarta", cr#"106d48'27.79"E"#],
    [c"ferro", c"17d40'W"],
    [c"brussels", cr#"4d22'4.71"E"#],
    [c"stockholm", cr#"18d3'29.8"E"#],
    [c"athens", cr#"23d42'58.815"E"#],
    [c"oslo", cr#"10d43'22.5"E"#],
];
