//! A point's result depends on neither its neighbours, the layout nor the threads.

use hochwert::{Direction, PointError, Points};

use crate::transformer;

fn points(count: usize) -> Vec<[f64; 3]> {
    let point = |k: f64| {
        [
            3.5e6 + 1e5 * k.sin(),
            5.7e6 + 3e5 * (1.7 * k).sin(),
            k % 900.0,
        ]
    };
    (0..count).map(|k| point(k as f64)).collect()
}

#[test]
fn every_layout_and_count_gives_the_bits_of_a_single_point() {
    for source in ["DE_DHDN_3GK3", "+init=epsg:31467"] {
        let job = transformer(source, "ETRS89_UTM32");
        for count in [0, 1, 2, 3, 8, 9, 16, 17, 32, 33, 256, 257, 600] {
            let given = points(count);
            let expected: Vec<_> = given
                .iter()
                .map(|point| job.forward(*point).unwrap())
                .collect();

            let [mut x, mut y, mut z] =
                [0, 1, 2].map(|axis| given.iter().map(|point| point[axis]).collect::<Vec<_>>());
            job.transform(
                Direction::Forward,
                Points::columns(&mut x, &mut y, Some(&mut z)),
            )
            .unwrap();
            assert!((0..count).all(|k| [x[k], y[k], z[k]] == expected[k]));

            let mut records: Vec<_> = given.iter().map(|&[x, y, z]| [y, -1.0, z, x]).collect();
            job.transform(
                Direction::Forward,
                Points::strided(records.as_flattened_mut(), 4, 3, 0, Some(2)),
            )
            .unwrap();
            assert!(
                records
                    .iter()
                    .zip(&expected)
                    .all(|(record, &[x, y, z])| *record == [y, -1.0, z, x])
            );
        }
    }
}

#[test]
fn absent_heights_count_as_zero_in_every_block() {
    let job = transformer("+init=epsg:31467", "ETRS89_UTM32");
    let mut flat: Vec<_> = points(600).iter().map(|&[x, y, _]| [x, y]).collect();
    job.transform(
        Direction::Forward,
        Points::strided(flat.as_flattened_mut(), 2, 0, 1, None),
    )
    .unwrap();
    for (got, [x, y, _]) in flat.iter().zip(points(600)) {
        assert_eq!(got[..], job.forward([x, y, 0.0]).unwrap()[..2]);
    }
}

#[test]
fn failed_points_are_marked_and_the_others_go_on() {
    let beta = transformer("DE_DHDN_3GK3", "ETRS89_UTM32");
    let mut batch = points(300);
    (batch[5][0], batch[6][1], batch[299][0]) = (3.0e6, f64::NAN, f64::INFINITY);
    let (given, mut statuses) = (batch.clone(), vec![None; 300]);
    let points =
        Points::strided(batch.as_flattened_mut(), 3, 0, 1, Some(2)).with_statuses(&mut statuses);
    let failures = beta.transform(Direction::Forward, points).unwrap_err();

    assert_eq!(
        (failures.count, failures.first_index, failures.first_error),
        (3, 5, PointError::OutsideGrid)
    );
    assert_eq!(statuses[6], Some(PointError::NotFinite));
    assert_eq!(batch[5], [f64::INFINITY, f64::INFINITY, given[5][2]]);
    assert_eq!(batch[299], given[299]);
    for index in 0..300 {
        assert_eq!(
            statuses[index].map_or(Ok(batch[index]), Err),
            beta.forward(given[index])
        );
    }
}

#[test]
fn threads_change_neither_results_nor_failures() {
    let mut beta = transformer("DE_DHDN_3GK3", "ETRS89_UTM32");
    let [alone, shared] = [1, 3].map(|threads| {
        let (mut x, mut y): (Vec<_>, Vec<_>) =
            points(50_001).into_iter().map(|[x, y, _]| (x, y)).unzip();
        (x[20_000], x[50_000]) = (0.0, 0.0);
        let mut statuses = vec![None; x.len()];
        beta.set_threads(threads);
        let failures = beta.transform(
            Direction::Forward,
            Points::columns(&mut x, &mut y, None).with_statuses(&mut statuses),
        );
        (x, y, statuses, failures.unwrap_err())
    });
    assert!(alone == shared);
    assert_eq!((shared.3.count, shared.3.first_index), (2, 20_000));
}

#[test]
fn metres_given_as_degrees_fail() {
    let same = transformer("EPSG:4326", "EPSG:4258");
    assert_eq!(same.forward([7.5, 51.3, 0.0]), Ok([7.5, 51.3, 0.0]));
    assert_eq!(
        same.forward([3.5e6, 5.6e6, 0.0]),
        Err(PointError::OutOfRange)
    );
}
