//! CTable2, NTv1 and GTX.

use hochwert::PointError;
use hochwert::grid::{Format, GridKind};

use crate::samples::{Patch, ctable2, gtx, gtx_header, ntv1, uneven};
use crate::scratch::{Scratch, assert_near, replaced, through};

#[test]
fn ctable2_and_ntv1_are_known_by_their_content() {
    let (scratch, patch) = (Scratch::new(), Patch::small());
    let (table, canadian) = (scratch.open(ctable2(&patch)), scratch.open(ntv1(&patch)));
    patch.assert_is(&table);
    patch.assert_is(&canadian);
    assert_eq!(
        [table.format(), canadian.format()],
        [Format::CTable2, Format::Ntv1]
    );
    assert_eq!(table.subgrids()[0].name, "A generated grid");
    assert_eq!(canadian.header().source_system, "NAD27");
    assert_eq!(canadian.header().source_axes, [6378206.4, 6356583.8]);
}

#[test]
fn pages_of_rows_that_run_westward_are_turned() {
    Patch::paged().assert_is(&Scratch::new().open(ntv1(&Patch::paged())));
}

#[test]
fn gtx_comes_in_either_byte_order_and_with_doubles() {
    let (patch, big_endian) = (Patch::small(), gtx(&Patch::small()));
    let (reals, words) = big_endian.split_at(32);
    let fields = reals.chunks(8).chain(words.chunks(4));
    let little_endian = fields
        .flat_map(|field| field.iter().rev().copied())
        .collect();
    let doubles = patch
        .eastward()
        .flat_map(|[_, height]| height.to_be_bytes());
    let with_doubles = [gtx_header(&patch), doubles.collect()].concat();
    for file in [little_endian, with_doubles, big_endian] {
        let grid = Scratch::new().open(file);
        assert_eq!(
            (grid.format(), grid.kind()),
            (Format::Gtx, GridKind::Vertical)
        );
        patch.assert_has_heights(&grid);
    }
}

#[test]
fn geoidgrids_adds_the_height_and_the_next_grid_fills_a_hole() {
    let with_holes = Patch {
        shifts: |column, row| match (column, row) {
            (1, 1) => [0.0, -88.8888],
            (4, 3) => [0.0, -2147479936.0],
            _ => uneven(column, row),
        },
        ..Patch::small()
    };
    let (scratch, backdrop) = (Scratch::new(), Patch::small().biased(40.0));
    let (first, second) = (scratch.file(gtx(&with_holes)), scratch.file(gtx(&backdrop)));
    let alone = through("geoidgrids", &first).unwrap();
    let both = through("geoidgrids", &format!("{first},{second}")).unwrap();
    let raised =
        |patch: &Patch, [x, y]: [f64; 2]| [x, y, 100.0 + patch.shift_at([x, y]).unwrap()[1]];

    let sound = raised(&with_holes, [7.3, 50.1]);
    assert_near(both.forward([7.3, 50.1, 100.0]).unwrap(), sound, 1e-9);
    assert_near(both.inverse(sound).unwrap(), [7.3, 50.1, 100.0], 1e-9);
    for [x, y] in [[6.1, 50.1], [6.9, 50.4], [8.2, 50.6]] {
        assert_eq!(alone.forward([x, y, 100.0]), Err(PointError::OutsideGrid));
        assert_near(
            both.forward([x, y, 100.0]).unwrap(),
            raised(&backdrop, [x, y]),
            1e-9,
        );
    }
}

#[test]
fn a_global_grid_wraps_around() {
    let world = |west, columns: usize, rows: usize| {
        let spacing = [360.0 / columns as f64, 180.0 / (rows - 1) as f64];
        Patch::new([west, -90.0], spacing, [columns, rows])
    };
    // The last two are paged, and the very last has the seam on a page of its own.
    for patch in [
        world(-180.0, 36, 19),
        world(0.0, 36, 19),
        world(-179.875, 1440, 769),
        world(0.0, 1025, 1025),
    ] {
        let (grid, last) = (Scratch::new().open(gtx(&patch)), patch.columns - 1);
        let [longitude, latitude] = patch.place(last as f64 + 0.25, 7.0);
        let height = 0.75 * patch.node(last, 7)[1] + 0.25 * patch.node(0, 7)[1];
        for longitude in [longitude, longitude - 360.0] {
            assert_near(
                grid.shift_at(longitude, latitude).unwrap(),
                [0.0, 0.0, height],
                1e-8,
            );
        }
        let pole = patch.node(0, patch.rows - 1)[1];
        assert_near(
            grid.shift_at(patch.corner[0], 90.0).unwrap(),
            [0.0, 0.0, pole],
            1e-8,
        );
    }
    let with_gap = Patch::new([-180.0, -90.0], [10.0; 2], [35, 19]);
    assert_eq!(
        Scratch::new().open(gtx(&with_gap)).shift_at(175.0, 0.0),
        Err(PointError::OutsideGrid)
    );
}

#[test]
fn gtx_may_count_longitudes_to_360() {
    let stored = Patch::new([250.0, 40.0], [0.5; 2], [5, 5]);
    let meant = Patch {
        corner: [-110.0, 40.0],
        ..stored.clone()
    };
    meant.assert_has_heights(&Scratch::new().open(gtx(&stored)));
}

#[test]
fn a_length_that_does_not_fit_the_header_is_refused() {
    let (scratch, patch) = (Scratch::new(), Patch::small());
    for file in [ctable2(&patch), ntv1(&patch), gtx(&patch)] {
        scratch.assert_refuses(&file[..file.len() - 17], "the header counts 6 by 4 nodes");
        scratch.assert_refuses(
            [&file[..], &[0; 64]].concat(),
            "the header counts 6 by 4 nodes",
        );
    }
    scratch.assert_refuses(&ctable2(&patch)[..100], "ends within the CTable2 header");
    scratch.assert_refuses(&ntv1(&patch)[..180], "ends within the NTv1 header");
    scratch.assert_refuses(replaced(&ntv1(&patch), "SECONDS", "MINUTES"), "record TYPE");
    let one_row = Patch { rows: 1, ..patch };
    scratch.assert_refuses(gtx(&one_row), "at least 2 by 2");
}
