//! The releases of PROJ, by the names of their libraries.

/// How the loader is to find our library under a release's name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Served {
    /// It is in the drop-in's `lib`.
    Directly,
    /// It is in `lib/proj5-7`, which no search path names: there it would hide a real PROJ.
    OnRequest,
    /// The release has no `proj_api.h`.
    Never,
}

pub(super) struct Release {
    pub(super) name: &'static str,
    pub(super) served: Served,
    /// From 4.9.3, whose results we give.
    pub(super) differences: &'static [&'static str],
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
    served: Served::Directly,
    differences: &[],
};

/// The release behind a name such as `libproj.so.12`, `libproj-9.dll` or `proj_4_9.dll`, or `None`
/// if the library is not PROJ.
pub(super) fn of_library(name: &str) -> Option<Release> {
    let name = name.rsplit(['/', '\\']).next()?.to_ascii_lowercase();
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

fn of_soname(number: u32) -> Release {
    let (name, served, differences): (_, _, &[_]) = match number {
        ..=8 => ("PROJ 4.8 or older", Served::Directly, &[OLD_UTM]),
        9..=11 => ("PROJ 4.9.1 or 4.9.2", Served::Directly, &[OLD_UTM]),
        12 => return REFERENCE,
        13..=14 => ("PROJ 5", Served::OnRequest, &[POTSDAM]),
        15..=18 => (
            "PROJ 6",
            Served::OnRequest,
            &[POTSDAM, TMERC, LCC, DATABASE],
        ),
        19..=21 => (
            "PROJ 7",
            Served::OnRequest,
            &[POTSDAM, TMERC, LCC, ORTHO, DATABASE],
        ),
        _ => ("PROJ 8 or later", Served::Never, &[]),
    };
    Release {
        name,
        served,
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
        ("libprojectM.so.3", None),
        ("project.dll", None),
    ] {
        assert_eq!(of_library(library).map(|found| found.name), release);
    }
}
