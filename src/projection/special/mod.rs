//! Projections for one purpose each: satellites, global grids, control points, rotated poles.

mod calcofi;
mod chamberlin;
mod cross_track;
mod cube;
mod healpix;
mod icosahedral;
mod icosahedral_grid;
mod oblated;
mod rotated;
mod space_oblique;
mod two_point;

use super::registry::Entry;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"calcofi", c"Cal Coop Ocean Fish Invest Lines/Stations\n\tCyl, Sph&Ell", calcofi::build),
    Entry::new(c"chamb", c"Chamberlin Trimetric\n\tMisc, Sph\n\tlat_1= lon_1= lat_2= lon_2= lat_3= lon_3=", chamberlin::build),
    Entry::new(c"healpix", c"HEALPix\n\tMisc, Sph&Ell\n\trot_xy=", healpix::build),
    Entry::new(c"isea", c"Icosahedral Snyder Equal Area\n\tMisc, Sph\n\torient= azi= mode= aperture= resolution= rescale", icosahedral::build),
    Entry::new(c"lsat", c"Space oblique for LANDSAT\n\tCyl, Sph&Ell\n\tlsat= path=", space_oblique::landsat),
    Entry::new(c"misrsom", c"Space oblique for MISR\n\tCyl, Sph&Ell\n\tpath=", space_oblique::misr),
    Entry::new(c"ob_tran", c"General Oblique Transformation\n\tMisc, Sph\n\to_proj= and its parameters; o_lat_p= o_lon_p= or o_alpha= o_lon_c= o_lat_c= or o_lon_1= o_lat_1= o_lon_2= o_lat_2=", rotated::build),
    Entry::new(c"oea", c"Oblated Equal Area\n\tMisc, Sph\n\tn= m= theta=", oblated::build),
    Entry::new(c"qsc", c"Quadrilateralized Spherical Cube\n\tAzi, Sph&Ell", cube::build),
    Entry::new(c"rhealpix", c"rHEALPix\n\tMisc, Sph&Ell\n\tnorth_square= south_square=", healpix::build_rearranged),
    Entry::new(c"sch", c"Spherical Cross-track Height\n\tMisc, Sph&Ell\n\tplat_0= plon_0= phdg_0= h_0=", cross_track::build),
    Entry::new(c"tpeqd", c"Two Point Equidistant\n\tMisc, Sph\n\tlat_1= lon_1= lat_2= lon_2=", two_point::build),
];
