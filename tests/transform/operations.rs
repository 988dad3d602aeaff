//! The choice among EPSG's operations. Expected values are those of pyproj 3.7.2.

use hochwert::{Crs, Direction, Error, Options, PointError, Points, Transformer};

use crate::{assert_near, transformer};

fn with(source: &str, target: &str, options: &Options) -> Result<Transformer, Error> {
    Transformer::with_options(Crs::new(source)?, Crs::new(target)?, options)
}

#[track_caller]
fn assert_holds(texts: &[String], part: &str) {
    assert!(texts.iter().any(|it| it.contains(part)), "{texts:?}");
}

/// `record.py` writes the cases.
#[test]
fn each_method_agrees_with_pyproj() {
    let mut faults = Vec::new();
    for line in include_str!("recorded.tsv").lines() {
        let [source, target, operation, point, result] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}");
        };
        let [point, result] = [point, result]
            .map(|text| Vec::from_iter(text.split(' ').map(|it| it.parse::<f64>().unwrap())));
        let options = match operation {
            "" => Options::new(),
            code => Options::new().operation(code),
        };
        let way = match with(source, target, &options) {
            Ok(way) => way,
            Err(error) => {
                faults.push(format!("{line}: {error}"));
                continue;
            }
        };
        let is_near = |got: [f64; 3], want: &[f64], crs: &Crs, metres: f64| {
            let plane = if crs.is_geographic() {
                metres / 111e3
            } else {
                metres
            };
            (got.iter().zip(want).zip([plane, plane, metres]))
                .all(|((a, b), by)| (a - b).abs() <= by)
        };
        let there = way.forward(point[..].try_into().unwrap()).unwrap();
        let back = way.inverse(there).unwrap();
        // A Helmert step is undone by the opposite angles, which misses by their square.
        if !is_near(there, &result, way.target(), 1e-3)
            || !is_near(back, &point, way.source(), 0.02)
        {
            faults.push(format!("{line}: {there:?}, and back {back:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn methods_that_proj_lacks_follow_the_guidance_note() {
    let degrees = |d: f64, m: f64, s: f64| d.signum() * (d.abs() + m / 60.0 + s / 3600.0);
    // The examples of EPSG Guidance Note 7-2: Belgian Lambert, polar stereographic variant C, and
    // Lambert near-conformal.
    for (base, system, longitude, latitude, want) in [
        (
            "4313",
            "31300",
            (5., 48., 26.533),
            (50., 40., 46.461),
            [251763.20, 153034.13],
        ),
        (
            "4636",
            "2985",
            (140., 4., 17.040),
            (-66., 36., 18.820),
            [303169.52, 244055.72],
        ),
        (
            "4227",
            "22700",
            (34., 8., 11.291),
            (37., 31., 17.625),
            [15707.96, 623165.96],
        ),
    ] {
        let [x, y] = [longitude, latitude].map(|(d, m, s)| degrees(d, m, s));
        assert_near(
            transformer(base, system).forward([x, y, 0.0]).unwrap(),
            &want,
            0.02,
        );
    }
    // The Faroes' grid counts westward from 700 km at 9° W.
    let faroes = transformer("EPSG:4741", "EPSG:3173");
    assert_near(
        faroes.forward([-9.0, 62.0, 0.0]).unwrap(),
        &[7e5, 7e5],
        1e-6,
    );
    assert!(faroes.forward([-7.0, 62.0, 0.0]).unwrap()[0] < 6e5);
}

#[test]
fn every_system_of_the_registry_is_read() {
    let (mut known, mut lacking) = (0, Vec::new());
    for code in 0..=u16::MAX {
        match Crs::new(&format!("EPSG:4326+{code}")).or_else(|_| Crs::new(&code.to_string())) {
            Ok(_) => known += 1,
            Err(error) if error.number() == -2 => {}
            Err(_) => lacking.push(code),
        }
    }
    // The Tunisia mining grid, and the two that stand for all UTM zones.
    assert_eq!(lacking, [22300, 32600, 32700]);
    assert!(known >= 7533, "{known}");
}

#[test]
fn etrs89_has_no_seam_where_a_geocentric_operation_for_the_north_sea_ends() {
    let way = transformer("EPSG:25832", "EPSG:4326");
    let result = way.forward([450_000.0, 5_900_000.0, 0.0]).unwrap();
    assert_near(result, &[8.250670816561, 53.246912034885], 1e-10);
    assert_eq!([way.warnings(), &way.point_warnings()], [[""; 0]; 2]);
    let operations = transformer("EPSG:4258", "EPSG:4326").operations();
    assert!(operations.iter().all(|it| it.codes.len() == 1));
}

#[test]
fn one_datum_gets_no_shift() {
    for (source, target, point, want) in [
        (
            "5674",
            "2398",
            [4506670.314, 5996086.556],
            [4506670.314, 5996086.556],
        ),
        (
            "31283",
            "31256",
            [2814.281, 5341289.389],
            [2814.281, 341289.389],
        ),
        ("EPSG:21781", "+init=epsg:21781", [7e5, 1e5], [7e5, 1e5]),
    ] {
        let way = transformer(source, target);
        assert_near(way.forward([point[0], point[1], 0.0]).unwrap(), &want, 1e-4);
        assert_eq!(way.operation().accuracy, Some(0.0));
        assert_eq!(way.warnings(), [""; 0]);
    }
}

#[test]
fn each_point_takes_the_best_operation_that_covers_it() {
    let ed50 = transformer("EPSG:4230", "EPSG:4326");
    for (point, want, name) in [
        ([4.8, 45.7, 0.0], [4.798849159, 45.699034186], "(17)"),
        ([32.8, 39.9, 0.0], [32.799662136, 39.899021236], "(30)"),
    ] {
        assert_near(ed50.forward(point).unwrap(), &want, 1e-8);
        let taken = ed50.operation_at(point).unwrap();
        assert_eq!(taken.name, format!("ED50 to WGS 84 {name}"));
        assert_eq!(taken.accuracy, Some(2.0));
    }
    assert_eq!(ed50.point_warnings(), [""; 0]);

    let in_the_atlantic = [-40.0, 20.0, 0.0];
    assert!(ed50.forward(in_the_atlantic).is_ok());
    assert_holds(
        &ed50.point_warnings(),
        "no operation between ED50 and WGS 84 covers",
    );
    assert_eq!(ed50.operation_at(in_the_atlantic).unwrap().accuracy, None);
    assert_eq!(ed50.point_warnings().len(), 1);
}

#[test]
fn a_point_is_the_same_alone_and_among_those_of_other_operations() {
    let ed50 = transformer("EPSG:4230", "EPSG:4258");
    let scattered = (0..700).map(|index| {
        let [u, v] = [0.618_034, 0.754_878].map(|step| (f64::from(index) * step).fract());
        let latitude = if index % 97 == 5 {
            f64::NAN
        } else {
            25.0 + 50.0 * v
        };
        [-20.0 + 70.0 * u, latitude, 100.0]
    });
    let local = (0..600).map(|index| [2.0 + f64::from(index) * 1e-3, 47.0, 100.0]);
    let points: Vec<_> = scattered.chain(local).collect();
    for direction in [Direction::Forward, Direction::Inverse] {
        let mut batch = points.clone();
        let failures = ed50.transform(
            direction,
            Points::strided(batch.as_flattened_mut(), 3, 0, 1, Some(2)),
        );
        assert_eq!(failures.unwrap_err().count, 8);
        for (&point, &in_batch) in points.iter().zip(&batch) {
            let alone = match direction {
                Direction::Forward => ed50.forward(point),
                Direction::Inverse => ed50.inverse(point),
            };
            assert_eq!(
                alone.unwrap_or([f64::INFINITY, f64::INFINITY, 100.0]),
                in_batch
            );
        }
    }
}

#[test]
fn dhdn_keeps_beta2007_also_through_a_third_datum() {
    let to_switzerland = transformer("EPSG:31467", "EPSG:2056");
    let result = to_switzerland.forward([3.4e6, 5.28e6, 0.0]).unwrap();
    assert_near(result, &[2617228.11295, 1277798.10050], 1e-3);
    let operation = to_switzerland.operation();
    assert_eq!(
        (operation.codes, operation.accuracy),
        (vec![15948, 1647], Some(1.0))
    );

    let beta = transformer("EPSG:31467", "EPSG:25832");
    assert_eq!(
        beta.forward([3.5e6, 5.1e6, 0.0]),
        Err(PointError::OutsideGrid)
    );
    assert_eq!(beta.warnings(), [""; 0]);
    let operations = beta.operations();
    assert_eq!(operations.iter().filter(|it| it.is_in_use).count(), 1);
    let of_a_state = operations.iter().find(|it| it.codes == [9338]).unwrap();
    assert!(
        of_a_state
            .missing_grid
            .as_ref()
            .unwrap()
            .contains("BWTA2017.gsb")
    );
}

#[test]
fn what_cannot_be_done_well_is_told() {
    for (source, target, part) in [
        ("EPSG:31256", "EPSG:25833", "AT_GIS_GRID.gsb"),
        ("EPSG:31256", "EPSG:25833", "0.15 m] in place of 1.5 m"),
        ("EPSG:27700", "EPSG:4258", "not found: OSTN15"),
        ("EPSG:8044", "EPSG:4326", "no datum shift happens"),
        ("EPSG:4937", "EPSG:4258+5784", "heights stay unchanged"),
        ("EPSG:4937", "EPSG:25832+7837", "de_bkg_gcg2016.tif"),
        ("EPSG:4807", "EPSG:4275", "degrees here"),
    ] {
        assert_holds(transformer(source, target).warnings(), part);
    }
    let drifting = transformer("EPSG:9000", "EPSG:7844");
    drifting.forward([149.0, -35.0, 0.0]).unwrap();
    assert_holds(&drifting.point_warnings(), "reference epoch 2020");
}

#[test]
fn an_accuracy_can_be_required() {
    let within = |metres| Options::new().accuracy(metres);
    let ed50 = with("EPSG:4230", "EPSG:4326", &within(2.0)).unwrap();
    assert!(ed50.forward([2.35, 48.85, 0.0]).is_ok());
    assert_eq!(
        ed50.forward([22.0, 39.0, 0.0]),
        Err(PointError::NoOperation)
    );

    let refusal = with("EPSG:31256", "EPSG:25833", &within(0.5)).unwrap_err();
    assert_eq!(refusal.number(), -38);
    for part in ["AT_GIS_GRID", "accuracy 1.5 m"] {
        assert_holds(&[refusal.to_string()], part);
    }
    assert!(with("+init=epsg:31467", "EPSG:4326", &within(100.0)).is_err());
    assert!(with("EPSG:4937", "EPSG:4258+5784", &within(100.0)).is_err());
    assert!(with("EPSG:4258", "EPSG:25832", &within(0.0)).is_ok());
    assert!(with("EPSG:4258", "EPSG:25832", &within(f64::NAN)).is_err());
}

#[test]
fn an_operation_can_be_named() {
    let named = |text| Options::new().operation(text);
    let (mgi, etrs89) = ([16.37, 48.2, 0.0], [16.368796617, 48.199500264]);
    for text in [
        "1619",
        "epsg:1619",
        "urn:ogc:def:coordinateOperation:EPSG::1619",
        "MGI to ETRS89 (1)",
    ] {
        let to_wgs84 = with("EPSG:4312", "EPSG:4326", &named(text)).unwrap();
        assert_near(to_wgs84.forward(mgi).unwrap(), &etrs89, 1e-8);
        assert_eq!(to_wgs84.operation().codes, [1619, 1149]);
    }
    let back = with("EPSG:4258", "EPSG:4312", &named("1619")).unwrap();
    assert_near(back.inverse(mgi).unwrap(), &etrs89, 1e-8);
    for (source, text, part) in [
        ("EPSG:4314", "1619", "does not join DHDN and ETRS89"),
        ("EPSG:4312", "4326", "no current operation"),
        ("EPSG:25832", "1619", "differ in their datum"),
        ("EPSG:4312", "5891", "AT_GIS_GRID.gsb was not found"),
    ] {
        assert_holds(
            &[with(source, "EPSG:4258", &named(text))
                .unwrap_err()
                .to_string()],
            part,
        );
    }
}

#[test]
fn heights_over_a_geoid_are_no_part_of_a_datum_shift() {
    let point = [16.37, 48.2, 100.0];
    let kept = transformer("EPSG:4312+5778", "EPSG:4258+5778").forward(point);
    assert_eq!(kept.unwrap()[2], 100.0);
    let point = [-100.0, 40.0, 100.0];
    let in_feet = transformer("EPSG:4269+5703", "EPSG:4269+6360").forward(point);
    assert_near(in_feet.unwrap(), &[-100.0, 40.0, 328.083333333], 1e-8);
    let depth = transformer("EPSG:4269+5703", "EPSG:4269+6357").forward(point);
    assert_eq!(depth, Ok([-100.0, 40.0, -100.0]));
}

#[test]
#[cfg(unix)]
fn the_c_interface_tells_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let program = crate::support::compile_c("tests/transform/operations.c", folder.path());
    let finished = crate::support::run(&mut std::process::Command::new(program), "");
    assert_eq!(finished.success(), "");
}
