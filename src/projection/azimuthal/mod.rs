//! Azimuthal and perspective projections.

mod complex_polynomial;
mod equal_area;
mod equidistant;
mod geostationary;
mod modified_stereographic;
mod new_zealand;
mod orthographic;
mod perspective;
mod radial;
mod roussilhe;
mod stereographic;

use super::registry::Entry;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"aeqd", c"Azimuthal Equidistant\n\tAzi, Sph&Ell\n\tguam", equidistant::build),
    Entry::new(c"airy", c"Airy\n\tAzi, Sph\n\tlat_b= no_cut", radial::build_airy),
    Entry::new(c"alsk", c"Modified Stereographic of Alaska\n\tAzi(mod), Sph&Ell", modified_stereographic::build_alaska),
    Entry::new(c"geos", c"Geostationary Satellite View\n\tAzi, Sph&Ell\n\th= sweep=", geostationary::build),
    Entry::new(c"gnom", c"Gnomonic\n\tAzi, Sph", radial::build_gnomonic),
    Entry::new(c"gs48", c"Modified Stereographic of 48 U.S.\n\tAzi(mod), Sph", modified_stereographic::build_48_states),
    Entry::new(c"gs50", c"Modified Stereographic of 50 U.S.\n\tAzi(mod), Sph&Ell", modified_stereographic::build_50_states),
    Entry::new(c"laea", c"Lambert Azimuthal Equal Area\n\tAzi, Sph&Ell", equal_area::build),
    Entry::new(c"lee_os", c"Lee Oblated Stereographic\n\tAzi(mod), Sph", modified_stereographic::build_lee),
    Entry::new(c"mil_os", c"Miller Oblated Stereographic\n\tAzi(mod), Sph", modified_stereographic::build_miller),
    Entry::new(c"nsper", c"Near-sided perspective\n\tAzi, Sph\n\th=", perspective::build_vertical),
    Entry::new(c"nzmg", c"New Zealand Map Grid\n\tAzi(mod), Ell", new_zealand::build),
    Entry::new(c"ortho", c"Orthographic\n\tAzi, Sph", orthographic::build),
    Entry::new(c"rouss", c"Roussilhe Stereographic\n\tAzi, Sph&Ell", roussilhe::build),
    Entry::new(c"stere", c"Stereographic\n\tAzi, Sph&Ell\n\tlat_ts=", stereographic::build),
    Entry::new(c"sterea", c"Oblique Stereographic Alternative\n\tAzi, Sph&Ell", stereographic::build_double),
    Entry::new(c"tpers", c"Tilted perspective\n\tAzi, Sph\n\th= tilt= azi=", perspective::build_tilted),
    Entry::new(c"ups", c"Universal Polar Stereographic\n\tAzi, Ell\n\tsouth", stereographic::build_ups),
];
