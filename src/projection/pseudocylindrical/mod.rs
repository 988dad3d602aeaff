//! World maps with straight parallels, grouped by the form of their formulas.

mod auxiliary;
mod averages;
mod elliptical;
mod equally_spaced;
mod homolosine;
mod hyperbolic;
mod loximuthal;
mod mollweide;
mod parabolic;
mod parallels;
mod polynomial;
mod rectilinear;
mod robinson;
mod sine_series;
mod sinusoidal;
mod stereographic;
mod tobler;
mod uneven;

use super::registry::Entry;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"boggs", c"Boggs Eumorphic\n\tPCyl, Sph", averages::boggs),
    Entry::new(c"collg", c"Collignon\n\tPCyl, Sph", rectilinear::collignon),
    Entry::new(c"crast", c"Craster Parabolic (Putnins P4)\n\tPCyl, Sph", parabolic::craster),
    Entry::new(c"denoy", c"Denoyer Semi-Elliptical\n\tPCyl, Sph", uneven::denoyer),
    Entry::new(c"eck1", c"Eckert I\n\tPCyl, Sph", equally_spaced::eckert_1),
    Entry::new(c"eck2", c"Eckert II\n\tPCyl, Sph", rectilinear::eckert_2),
    Entry::new(c"eck3", c"Eckert III\n\tPCyl, Sph", equally_spaced::eckert_3),
    Entry::new(c"eck4", c"Eckert IV\n\tPCyl, Sph", elliptical::eckert_4),
    Entry::new(c"eck5", c"Eckert V\n\tPCyl, Sph", equally_spaced::eckert_5),
    Entry::new(c"eck6", c"Eckert VI\n\tPCyl, Sph", sinusoidal::eckert_6),
    Entry::new(c"eqearth", c"Equal Earth\n\tPCyl, Sph&Ell", polynomial::equal_earth),
    Entry::new(c"fahey", c"Fahey\n\tPCyl, Sph", stereographic::fahey),
    Entry::new(c"fouc", c"Foucaut\n\tPCyl, Sph", stereographic::foucaut),
    Entry::new(c"fouc_s", c"Foucaut Sinusoidal\n\tPCyl, Sph\n\tn=", averages::foucaut_sinusoidal),
    Entry::new(c"gins8", c"Ginsburg VIII (TsNIIGAiK)\n\tPCyl, Sph", uneven::ginsburg_8),
    Entry::new(c"gn_sinu", c"General Sinusoidal Series\n\tPCyl, Sph\n\tm= n=", sinusoidal::general),
    Entry::new(c"goode", c"Goode Homolosine\n\tPCyl, Sph", homolosine::whole),
    Entry::new(c"hatano", c"Hatano Asymmetrical Equal Area\n\tPCyl, Sph", mollweide::hatano),
    Entry::new(c"igh", c"Interrupted Goode Homolosine\n\tPCyl, Sph", homolosine::continents),
    Entry::new(c"igh_o", c"Interrupted Goode Homolosine Oceanic View\n\tPCyl, Sph", homolosine::oceans),
    Entry::new(c"kav5", c"Kavraisky V\n\tPCyl, Sph", sine_series::kavrayskiy_5),
    Entry::new(c"kav7", c"Kavraisky VII\n\tPCyl, Sph", equally_spaced::kavrayskiy_7),
    Entry::new(c"loxim", c"Loximuthal\n\tPCyl, Sph\n\tlat_1=", loximuthal::build),
    Entry::new(c"mbt_fps", c"McBryde-Thomas Flat-Pole Sine (No. 2)\n\tPCyl, Sph", sine_series::mcbryde_thomas_2),
    Entry::new(c"mbt_s", c"McBryde-Thomas Flat-Polar Sine (No. 1)\n\tPCyl, Sph", sine_series::mcbryde_thomas_1),
    Entry::new(c"mbtfpp", c"McBryde-Thomas Flat-Polar Parabolic\n\tPCyl, Sph", parabolic::mcbryde_thomas),
    Entry::new(c"mbtfpq", c"McBryde-Thomas Flat-Polar Quartic\n\tPCyl, Sph", sine_series::mcbryde_thomas_quartic),
    Entry::new(c"mbtfps", c"McBryde-Thomas Flat-Polar Sinusoidal\n\tPCyl, Sph", sinusoidal::mcbryde_thomas),
    Entry::new(c"moll", c"Mollweide\n\tPCyl, Sph", mollweide::mollweide),
    Entry::new(c"natearth", c"Natural Earth\n\tPCyl, Sph", polynomial::natural_earth),
    Entry::new(c"natearth2", c"Natural Earth 2\n\tPCyl, Sph", polynomial::natural_earth_2),
    Entry::new(c"nell", c"Nell\n\tPCyl, Sph", sinusoidal::nell),
    Entry::new(c"nell_h", c"Nell-Hammer\n\tPCyl, Sph", averages::nell_hammer),
    Entry::new(c"putp1", c"Putnins P1\n\tPCyl, Sph", equally_spaced::putnins_1),
    Entry::new(c"putp2", c"Putnins P2\n\tPCyl, Sph", elliptical::putnins_2),
    Entry::new(c"putp3", c"Putnins P3\n\tPCyl, Sph", equally_spaced::putnins_3),
    Entry::new(c"putp3p", c"Putnins P3'\n\tPCyl, Sph", equally_spaced::putnins_3_prime),
    Entry::new(c"putp4p", c"Putnins P4'\n\tPCyl, Sph", parabolic::putnins_4_prime),
    Entry::new(c"putp5", c"Putnins P5\n\tPCyl, Sph", equally_spaced::putnins_5),
    Entry::new(c"putp5p", c"Putnins P5'\n\tPCyl, Sph", equally_spaced::putnins_5_prime),
    Entry::new(c"putp6", c"Putnins P6\n\tPCyl, Sph", hyperbolic::putnins_6),
    Entry::new(c"putp6p", c"Putnins P6'\n\tPCyl, Sph", hyperbolic::putnins_6_prime),
    Entry::new(c"qua_aut", c"Quartic Authalic\n\tPCyl, Sph", sine_series::quartic_authalic),
    Entry::new(c"robin", c"Robinson\n\tPCyl, Sph", robinson::build),
    Entry::new(c"sinu", c"Sinusoidal (Sanson-Flamsteed)\n\tPCyl, Sph&Ell", sinusoidal::sinusoidal),
    Entry::new(c"times", c"Times\n\tPCyl, Sph", stereographic::times),
    Entry::new(c"tobmerc", c"Tobler-Mercator\n\tPCyl, Sph", tobler::build),
    Entry::new(c"urm5", c"Urmaev V\n\tPCyl, Sph\n\tn= q= alpha=", sinusoidal::urmaev_5),
    Entry::new(c"urmfps", c"Urmaev Flat-Polar Sinusoidal\n\tPCyl, Sph\n\tn=", sinusoidal::urmaev_flat_polar),
    Entry::new(c"wag1", c"Wagner I (Kavraisky VI)\n\tPCyl, Sph", sinusoidal::wagner_1),
    Entry::new(c"wag2", c"Wagner II\n\tPCyl, Sph", sinusoidal::wagner_2),
    Entry::new(c"wag3", c"Wagner III\n\tPCyl, Sph\n\tlat_ts=", equally_spaced::wagner_3),
    Entry::new(c"wag4", c"Wagner IV\n\tPCyl, Sph", mollweide::wagner_4),
    Entry::new(c"wag5", c"Wagner V\n\tPCyl, Sph", mollweide::wagner_5),
    Entry::new(c"wag6", c"Wagner VI\n\tPCyl, Sph", equally_spaced::wagner_6),
    Entry::new(c"weren", c"Werenskiold I\n\tPCyl, Sph", parabolic::werenskiold),
    Entry::new(c"wink1", c"Winkel I\n\tPCyl, Sph\n\tlat_ts=", equally_spaced::winkel_1),
    Entry::new(c"wink2", c"Winkel II\n\tPCyl, Sph\n\tlat_1=", averages::winkel_2),
];
