//! Which symbols are PROJ's, and which of them we have.

use std::collections::BTreeSet;
use std::sync::LazyLock;

const HEADERS: [&str; 3] = [
    include_str!("../../include/proj_api.h"),
    include_str!("../../include/projects.h"),
    include_str!("../../include/geodesic.h"),
];

const ORDINALS: &str = include_str!("../../data/ordinals.txt");

/// What PROJ.4 exported without one of its prefixes.
const UNPREFIXED: &str = "aacos aasin aatan2 adjlon asqrt bch2bps bchgen bcheval biveval bpseval \
    dmstor dmstor_ctx emess emess_dat freev2 mk_cheby nad_ctable2_init nad_ctable2_load \
    nad_ctable_init nad_ctable_load nad_cvt nad_free nad_init nad_intr rtodms set_rtodms vector1 \
    vector2";

/// PROJ.4 had these too, though they bear the prefix of `proj.h`.
const OLD_WITH_NEW_PREFIX: [&str; 3] = ["proj_mdist", "proj_mdist_ini", "proj_inv_mdist"];

/// The functions and data that our headers declare.
static DECLARED: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
    let code = (HEADERS.iter().flat_map(|header| header.split("/*")))
        .map(|part| part.split_once("*/").map_or(part, |(_, code)| code));
    let pieces = code.flat_map(|code| code.split_inclusive(|character| !is_in_name(character)));
    (pieces.filter_map(|piece| piece.strip_suffix(['(', '[', ';'])))
        .filter(|name| belongs_to_proj(name))
        .collect()
});

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// ELF does not say from which library a symbol is to come, so its name must tell.
pub(super) fn belongs_to_proj(name: &str) -> bool {
    ["pj_", "proj_", "geod_", "internal_pj_", "internal_geod_"]
        .iter()
        .any(|start| name.starts_with(start))
        || is_of_proj_h(name)
        || UNPREFIXED.split(' ').any(|known| known == name)
}

/// Includes the C++ interface that came with it, and the names of `PROJ_RENAME_SYMBOLS`.
pub(super) fn is_of_proj_h(name: &str) -> bool {
    (name.starts_with("proj_") && !OLD_WITH_NEW_PREFIX.contains(&name))
        || name.starts_with("internal_proj_")
        || name.contains("5osgeo4proj")
        || name.contains("5osgeo13internal_proj")
}

/// How the functions of `proj.h` begin that work on a `PJ`, and those among them that do not.
const TAKE_A_PJ: &str = "trans factors destroy errno pj_info roundtrip angular_ degree_ lp_dist \
    lpz_dist geod clone normalize_ assign_context identify as_ is_ get_ crs_ cs_ datum_ ellipsoid_ \
    prime_meridian_ coordoperation_ concatoperation_ alter_";
const TAKE_NO_PJ: &str = "errno_string is_download_needed get_crs_list_ crs_info_list_";

/// Whether a function of `proj.h` needs a `PJ` that another has made.
pub(super) fn takes_modern_handle(name: &str) -> bool {
    name.strip_prefix("proj_").is_some_and(|name| {
        let is_among = |starts: &str| starts.split(' ').any(|start| name.starts_with(start));
        is_among(TAKE_A_PJ) && !is_among(TAKE_NO_PJ) && !name.ends_with("_from_database")
    })
}

pub(super) fn makes_modern_handle(name: &str) -> bool {
    name.starts_with("proj_create") || name == "proj_list_get"
}

pub(super) fn takes_old_handle(name: &str) -> bool {
    let names = "transform datum_transform fwd inv fwd3d inv3d factors free get_def is_latlong \
        is_geocent latlong_from_proj compare_datums get_spheroid_defn has_inverse get_ctx set_ctx";
    (name.strip_prefix("pj_")).is_some_and(|name| names.split(' ').any(|known| known == name))
}

pub(super) fn makes_old_handle(name: &str) -> bool {
    ["pj_init", "pj_init_ctx", "pj_init_plus", "pj_init_plus_ctx"].contains(&name)
}

pub(super) fn is_served(name: &str) -> bool {
    DECLARED.contains(name)
}

pub(super) fn name_of_ordinal(ordinal: u16) -> String {
    let mut entries = ORDINALS.lines().filter_map(|line| line.split_once(' '));
    match entries.find(|(number, _)| number.parse() == Ok(ordinal)) {
        Some((_, name)) => name.into(),
        None => format!("ordinal {ordinal}"),
    }
}

#[test]
fn the_headers_tell_what_is_served() {
    for name in [
        "pj_init_plus",
        "pj_errno",
        "pj_release",
        "pj_list",
        "pj_log",
        "dmstor",
        "geod_init",
    ] {
        assert!(is_served(name), "{name}");
    }
    for name in ["mk_cheby", "pj_tsfn", "proj_create", "malloc"] {
        assert!(!is_served(name), "{name}");
    }
    assert_eq!(name_of_ordinal(5), "pj_transform");
}
