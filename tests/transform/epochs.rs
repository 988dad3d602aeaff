//! Coordinates of a known epoch. Expected values are those of pyproj 3.7.2.

use hochwert::{Crs, Error, Options, Transformer};

use crate::support::{hochwert, run};
use crate::{assert_near, transformer};

const EUROPE: [f64; 3] = [4054000.0, 751000.0, 4850000.0];
const AUSTRALIA: [f64; 3] = [-4490000.0, 2916000.0, -3454000.0];
const AMERICA: [f64; 3] = [-850000.0, -4818000.0, 4078000.0];

fn with(source: u32, target: u32, options: &Options) -> Result<Transformer, Error> {
    let [source, target] = [source, target].map(|code| Crs::new(&code.to_string()));
    Transformer::with_options(source?, target?, options)
}

fn at(year: f64, source: u32, target: u32) -> Transformer {
    with(source, target, &Options::new().epoch(year)).unwrap()
}

/// All that is said by the time that the point has passed.
fn told(way: &Transformer, point: [f64; 3]) -> String {
    way.forward(point).unwrap();
    [way.warnings(), &way.point_warnings()].concat().join("\n")
}

/// Plain ETRS89 has the values of ETRF2000, and IGS20 those of ITRF2020.
#[test]
fn rates_run_both_ways_and_through_chains() {
    #[rustfmt::skip]
    let cases = [
        (9988, 7930, 2026.5, EUROPE, [4054000.6094, 750999.3993, 4849999.5652]), // ITRF2020 to ETRF2000
        (9988, 4936, 1995.0, EUROPE, [4054000.1384, 750999.9470, 4849999.8960]), // ITRF2020 to ETRS89
        (9753, 4936, 2026.5, EUROPE, [4054000.6125, 750999.4016, 4849999.5635]), // WGS 84 (G2139) to ETRS89
        (10176, 4936, 2030.0, EUROPE, [4054000.6617, 750999.3384, 4849999.5285]), // IGS20 to ETRS89
        (9988, 7842, 2026.5, AUSTRALIA, [-4489999.7598, 2916000.0038, -3454000.3005]), // ITRF2020 to GDA2020
        (9753, 7842, 2010.0, AUSTRALIA, [-4490000.3688, 2915999.9890, -3453999.5298]), // WGS 84 (G2139) to GDA2020
        (7664, 7842, 2026.5, AUSTRALIA, [-4489999.7603, 2916000.0071, -3454000.3056]), // WGS 84 (G1762) to GDA2020
        (5332, 4938, 2026.5, AUSTRALIA, [-4489998.8523, 2916000.0979, -3454001.5742]), // ITRF2008 to GDA94
        (4919, 4938, 2005.0, AUSTRALIA, [-4489999.6419, 2916000.0795, -3454000.5444]), // ITRF2000 to GDA94
        (9988, 6317, 2026.5, AMERICA, [-849998.9622, -4818001.3224, 4078000.1378]), // ITRF2020 to NAD83(2011)
        (9753, 6317, 2020.25, AMERICA, [-849999.0675, -4818001.3277, 4078000.1174]), // WGS 84 (G2139) to NAD83(2011)
        (9988, 4919, 2026.5, AMERICA, [-850000.0020, -4818000.0161, 4077999.9606]), // ITRF2020 to ITRF2000
        (7930, 8401, 2026.5, EUROPE, [4053999.9608, 750999.9559, 4850000.0567]), // ETRF2000 to ETRF2014
    ];
    for (source, target, year, point, result) in cases {
        let (there, back) = (at(year, source, target), at(year, target, source));
        assert_near(there.forward(point).unwrap(), &result, 2e-4);
        assert_near(there.inverse(result).unwrap(), &point, 2e-4);
        assert_near(back.forward(result).unwrap(), &point, 2e-4);
        assert_eq!(told(&there, point) + &told(&back, result), "");
    }
}

#[test]
fn a_national_datum_is_reached_by_way_of_its_plate() {
    for (target, result) in [
        (25832, [571665.7608, 5539109.1502]),
        (31467, [3571769.2134, 5540886.3591]),
    ] {
        let way = at(2026.5, 9989, target);
        assert_near(way.forward([10.0, 50.0, 0.0]).unwrap(), &result, 2e-4);
        assert_eq!(told(&way, [10.0, 50.0, 0.0]), "");
    }
}

#[test]
fn plain_wgs84_is_not_reached_by_way_of_a_plate() {
    assert_near(
        at(2026.5, 7789, 4978).forward(AMERICA).unwrap(),
        &AMERICA,
        2e-4,
    );
}

#[test]
fn a_named_operation_and_a_required_accuracy_take_the_epoch() {
    let options = Options::new().epoch(2026.5);
    for options in [options.clone().operation("10586"), options.accuracy(0.1)] {
        let result = with(9989, 25832, &options)
            .unwrap()
            .forward([10.0, 50.0, 0.0]);
        assert_near(result.unwrap(), &[571665.7608, 5539109.1502], 2e-4);
    }
}

#[test]
fn a_missing_epoch_is_told() {
    for pair in [
        ["9755", "25832"],
        ["4258", "9989"],
        ["9057", "7844"],
        ["9989", "6318"],
    ] {
        let warnings = transformer(pair[0], pair[1]).warnings().join("\n");
        assert!(warnings.contains("--epoch"), "{pair:?}: {warnings}");
    }
    for pair in [
        ["4326", "4258"],
        ["9755", "4326"],
        ["4322", "4326"],
        ["9000", "9019"],
    ] {
        assert_eq!(told(&transformer(pair[0], pair[1]), [10.0, 50.0, 0.0]), "");
    }
}

#[test]
fn an_unused_epoch_is_told() {
    for (source, target, more) in [
        (4314, 4258, "DHDN and ETRS89"),
        (4258, 25832, "not moved"),
        (4326, 25832, "name their frame"),
        (9989, 6668, "JGD2011 moves"),
        (9989, 8086, "ISN2016 moves"),
    ] {
        let warnings = at(2026.5, source, target).warnings().join("\n");
        assert!(
            warnings.contains("the epoch 2026.5 is not used"),
            "{warnings}"
        );
        assert!(warnings.contains(more), "{warnings}");
    }
}

#[test]
fn an_operation_for_one_moment_serves_then() {
    let brazil = [-47.0, -15.0, 0.0];
    assert_eq!(told(&at(2000.4, 9989, 4674), brazil), "");
    assert!(told(&at(2026.5, 9989, 4674), brazil).contains("only at the epoch 2000.4"));

    let in_the_north_sea = |year| at(year, 4326, 4258).operation_at([6.0, 54.5, 0.0]).unwrap();
    assert_eq!(in_the_north_sea(2014.81).codes, [9225]);
    assert_eq!(in_the_north_sea(2026.5).codes, [1149]);
}

#[test]
fn an_epoch_is_a_plausible_year() {
    for year in [26.5, 0.0, -2026.0, 20260701.0, f64::NAN, f64::INFINITY] {
        let error = with(9989, 4937, &Options::new().epoch(year)).unwrap_err();
        assert!(error.to_string().contains("must be a year"), "{error}");
    }
}

#[test]
fn the_commands_take_the_options() {
    let output = |command, input| {
        let flags = "--from 9989 --to 25832 --epoch 2026.5 --country DE".split(' ');
        run(hochwert().arg(command).args(flags), input).success()
    };
    assert_eq!(output("transform", "10 50\n"), "571665.7608 5539109.1502\n");
    assert!(output("explain", "").contains("EPSG:10586"));
}
