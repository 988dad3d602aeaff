//! The releases of PROJ, by the names of their libraries.

// Our libraries for Linux and for Windows, below the drop-in prefix.
pub(super) const STRICT_SO: &str = "lib/libproj.so.12";
pub(super) const STRICT_DLL: &str = "bin/proj.dll";
pub(super) const LENIENT_SO: &str = "lib/libproj-lenient.so.12";
pub(super) const LENIENT_DLL: &str = "bin/proj-lenient.dll";

pub(super) struct Release {
    pub(super) name: &'static str,
    /// Our library for Linux that stands in for it, or `None` if it has no `proj_api.h`.
    /// No search path names `lib/proj5-7`, since there we would hide a real PROJ.
    pub(super) stand_in: Option<&'static str>,
    /// From 4.9.3, whose results we give.
    pub(super) differences: &'static [&'static str],
}

impl Release {
    /// PROJ 5 to 7 have `proj.h` and `proj_api.h`.
    pub(super) fn has_both_interfaces(&self) -> bool {
        self.stand_in.is_some_and(|file| file.contains("proj5-7"))
    }
}

const OLD_UTM: &str = "its utm was the series of tmerc; ours is Krüger's, as in 4.9.3, which is \
                       more exact far outside the zone";
const POTSDAM: &str = "from 5.2 on, +datum=potsdam shifted by BeTA2007; here it is 4.9.3's Helmert \
                       shift, up to a few metres away: add +nadgrids=BETA2007.gsb";
const TMERC: &str = "its tmerc was Krüger's series; here it is 4.9.3's, which departs far from the \
                     meridian: add +algo=poder_engsager";
const LCC: &str = "its lcc with one parallel had no default for the other: add +no_defs";
const ORTHO: &str = "from 7.2 on, ortho was ellipsoidal; here it is spherical: add +alpha=0";
const DATABASE: &str =
    "it took +init=epsg:N from its database; here the codes have 4.9.3's datum shifts";

pub(super) const REFERENCE: Release = Release {
    name: "PROJ 4.9.3",
    stand_in: Some(STRICT_SO),
    differences: &[],
};

/// The last part of a path of either system.
pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Whether a program that asks for this name was built after `hochwert env --lenient`.
pub(super) fn is_lenient(name: &str) -> bool {
    ([LENIENT_SO, LENIENT_DLL].iter())
        .any(|ours| file_name(ours).eq_ignore_ascii_case(file_name(name)))
}

/// The release behind a name such as `libproj.so.12`, `libproj-9.dll` or `proj_4_9.dll`, or `None`
/// if the library is not PROJ.
pub(super) fn of_library(name: &str) -> Option<Release> {
    let name = untagged(&file_name(name).to_ascii_lowercase());
    let number = |text: &str| text.split(['.', '_']).next()?.parse::<u32>().ok();
    let unnumbered = Release {
        name: "any PROJ: the name does not tell",
        ..REFERENCE
    };
    match name.strip_suffix(".dll") {
        None if name == "libproj.so" => Some(unnumbered),
        None => Some(of_soname(number(name.strip_prefix("libproj.so.")?)?)),
        Some("proj" | "proj4" | "proj_d" | "libproj") => Some(unnumbered),
        Some(stem) => Some(of_soname(match stem.strip_prefix("libproj-") {
            Some(version) => number(version)?,
            None => match number(stem.trim_start_matches("lib").strip_prefix("proj_")?)? {
                ..=4 => {
                    return Some(Release {
                        name: "PROJ 4.9",
                        ..REFERENCE
                    });
                }
                5 => 13,
                6 => 15,
                7 => 19,
                _ => 22,
            },
        })),
    }
}

/// Packers of wheels put a hash into the name, at times after the package's own name:
/// `libproj-rasterio-cd06b982.so.12.0.0`. Our `-lenient` goes too.
fn untagged(name: &str) -> String {
    let (stem, ending) = name.split_at(name.find('.').unwrap_or(name.len()));
    let mut words: Vec<&str> = stem.split('-').collect();
    let is_hash = |word: &str| word.len() >= 8 && word.bytes().all(|byte| byte.is_ascii_hexdigit());
    if words[1..]
        .iter()
        .any(|&word| is_hash(word) || word == "lenient")
    {
        let has_number = words[1].parse::<u8>().is_ok();
        words.truncate(1 + usize::from(has_number));
    }
    words.join("-") + ending
}

fn of_soname(number: u32) -> Release {
    let (name, stand_in, differences): (_, _, &[_]) = match number {
        ..=8 => ("PROJ 4.8 or older", Some("lib/libproj.so.0"), &[OLD_UTM]),
        9..=11 => ("PROJ 4.9.1 or 4.9.2", Some("lib/libproj.so.9"), &[OLD_UTM]),
        12 => return REFERENCE,
        13..=14 => ("PROJ 5", Some("lib/proj5-7/libproj.so.13"), &[POTSDAM]),
        15..=18 => (
            "PROJ 6",
            Some("lib/proj5-7/libproj.so.15"),
            &[POTSDAM, TMERC, LCC, DATABASE],
        ),
        19..=21 => (
            "PROJ 7",
            Some("lib/proj5-7/libproj.so.19"),
            &[POTSDAM, TMERC, LCC, ORTHO, DATABASE],
        ),
        _ => ("PROJ 8 or later", None, &[]),
    };
    Release {
        name,
        stand_in,
        differences,
    }
}

#[test]
fn names_tell_the_release() {
    for (library, release) in [
        ("libproj.so.0", Some("PROJ 4.8 or older")),
        ("/opt/lib/libproj.so.12.0.0", Some("PROJ 4.9.3")),
        ("libproj-9.dll", Some("PROJ 4.9.1 or 4.9.2")),
        ("PROJ_6_3.DLL", Some("PROJ 6")),
        ("libproj_9.dll", Some("PROJ 8 or later")),
        ("libproj-cd06b982.so.12.0.0", Some("PROJ 4.9.3")),
        ("libproj-rasterio-27962363.so.19.2.1", Some("PROJ 7")),
        ("libproj-lenient.so.12", Some("PROJ 4.9.3")),
        ("libproj-9-0123abcd.dll", Some("PROJ 4.9.1 or 4.9.2")),
        ("proj_9_1-0123abcd0123abcd.dll", Some("PROJ 8 or later")),
        ("libproj-tools.so.1", None),
        ("libproj-12345678.so.9", Some("PROJ 4.9.1 or 4.9.2")),
        ("libprojectM.so.3", None),
        ("project.dll", None),
    ] {
        assert_eq!(of_library(library).map(|found| found.name), release);
    }
}
