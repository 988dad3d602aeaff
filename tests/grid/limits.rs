//! Small files that claim much, large files, and files that change while in use.

use std::fs::{self, File};
use std::time::SystemTime;

use hochwert::PointError;

use crate::samples::{Ntv2, Patch, ctable2_header, gtx, gtx_header, ntv1_header};
use crate::scratch::{Scratch, assert_holds, assert_near, replaced, through};
use crate::support::{Finished, capped};
use crate::tiff_writer::{DEFLATE, Field, Image, tiff};

fn check(bytes: impl AsRef<[u8]>) -> Finished {
    let scratch = Scratch::new();
    capped(
        env!("CARGO_BIN_EXE_hochwert"),
        &["grid", "check", &scratch.file(bytes)],
        "",
    )
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, reason: &str) {
    let finished = check(bytes);
    assert_eq!(finished.code, Some(1), "{finished:?}");
    assert_holds(&finished.stdout, reason);
}

fn square(side: usize) -> Patch {
    Patch::new([6.0, 50.0], [1.0 / 4096.0; 2], [side; 2])
}

fn long(value: usize) -> Field {
    Field::Longs(vec![value as u32])
}

/// One strip at byte 8 that claims to hold `side` by `side` pixels in `length` bytes.
fn one_strip(compression: u16, side: usize, length: usize) -> Image {
    Image {
        compression,
        ..Image::small()
    }
    .tagged(256, long(side))
    .tagged(257, long(side))
    .tagged(278, long(side))
    .tagged(273, long(8))
    .tagged(279, long(length))
    .tagged(33550, Field::Doubles(vec![1.0 / 4096.0; 3]))
}

#[test]
fn a_small_file_that_claims_2_to_the_31_nodes_is_refused() {
    // The largest square below the limit, and the smallest above it.
    for (side, reason) in [(46340, "but the file"), (46341, "at most 2147483647")] {
        for header in [ctable2_header, ntv1_header, gtx_header] {
            assert_refused(header(&square(side)), reason);
        }
    }
    assert_refused(
        Ntv2::of(&[square(46340)]).gsb_headers(),
        "the file ends after 0",
    );
    assert_refused(Ntv2::of(&[square(46341)]).gsb_headers(), "record GS_COUNT");
    let text = Ntv2::small()
        .gsa()
        .replace(" 900.000000", "0.0625")
        .replace("1800.000000", "0.25");
    assert_refused(
        text.replace("COUNT    24", "COUNT 1555279201"),
        "shift record 25 of",
    );
    assert_refused(one_strip(1, 46340, 100).bytes(), "100 bytes cannot hold");
}

#[test]
fn subgrids_are_limited_in_count_and_depth_and_form_no_cycle() {
    let cell = |name: usize, parent: &str| square(2).named(&name.to_string(), parent);
    let chain = |depth| {
        let children = (1..depth).map(|name| cell(name, &(name - 1).to_string()));
        Ntv2::of(&Vec::from_iter(
            [cell(0, "NONE")].into_iter().chain(children),
        ))
        .gsb()
    };
    check(chain(32)).success();
    assert_refused(chain(33), "more than 32 deep");
    assert_refused(
        Ntv2::of(&[cell(0, "2"), cell(1, "0"), cell(2, "1")]).gsb(),
        "cycle",
    );

    let many = |count| Ntv2::of(&Vec::from_iter((0..count).map(|name| cell(name, "NONE")))).gsb();
    assert_holds(&check(many(10_000)).success(), "ok, 40000 nodes");
    assert_refused(many(10_001), "1 to 10000 are possible");
    assert_refused(
        tiff(&vec![Image::of(&square(2)); 34], false),
        "more than 32 deep",
    );
}

#[test]
fn a_tiff_whose_directories_never_end_or_claim_much_is_refused() {
    let file = Image::small().bytes();
    assert_refused(
        [&file[..file.len() - 4], &file[4..8]].concat(),
        "the images form a cycle",
    );
    let empty_directories =
        (1..=10_001_u32).flat_map(|number| [&[0, 0], &(8 + 6 * number).to_le_bytes()[..]].concat());
    let chain = [b"II*\0\x08\0\0\0".into(), Vec::from_iter(empty_directories)].concat();
    assert_refused(chain, "more than 10000");
    // The count of StripOffsets.
    let claim = replaced(
        &file,
        b"\x11\x01\x04\0\x02\0\0\0",
        b"\x11\x01\x04\0\0\0\x7f\0",
    );
    assert_refused(claim, "tag 273 claims 8323072 values");
}

#[test]
fn a_geotiff_cannot_inflate_without_bound() {
    assert_refused(
        one_strip(DEFLATE, 46340, 100).bytes(),
        "it would inflate to",
    );
    assert_refused(
        one_strip(DEFLATE, 2000, 100).bytes(),
        "100 bytes cannot hold",
    );
    let shared_strips = one_strip(DEFLATE, 1000, 500)
        .tagged(278, long(10))
        .tagged(273, Field::Longs(vec![8; 100]))
        .tagged(279, Field::Longs(vec![500; 100]));
    assert_refused(shared_strips.bytes(), "shares its bytes");

    // A stream of 256 MB of zeros for 32 bytes of pixels: one deflate block that is not marked as
    // the last, and then an empty stored block to reach the end of a byte, over and over.
    let mut stream = vec![0x78, 0x9c];
    stream.extend(zero_run_block().repeat((256 << 20) / (258 * 800)));
    let header = |offset| {
        one_strip(DEFLATE, 2, stream.len())
            .tagged(273, long(offset))
            .bytes()
    };
    let bomb = [header(header(0).len()), stream.clone()].concat();
    assert_holds(&check(bomb).success(), "ok, 4 nodes");
}

/// In the fixed codes of RFC 1951: a zero, and 800 times "258 bytes from one byte back".
fn zero_run_block() -> Vec<u8> {
    let bits = [
        "010",
        "00110000",
        &"1100010100000".repeat(800),
        "0000000",
        "000",
    ]
    .concat();
    let byte = |bits: &[u8]| {
        bits.iter()
            .rev()
            .fold(0, |byte, bit| byte << 1 | (bit - b'0'))
    };
    bits.as_bytes()
        .chunks(8)
        .map(byte)
        .chain([0, 0, 0xff, 0xff])
        .collect()
}

#[test]
fn one_point_of_a_400_mb_grid_costs_little() {
    let scratch = Scratch::new();
    let strip = |offset| {
        one_strip(1, 7072, 7072 * 7072 * 8)
            .tagged(273, long(offset))
            .bytes()
    };
    for (header, bytes, parameter) in [
        (
            Ntv2::of(&[square(5000)]).gsb_headers(),
            5000 * 5000 * 16,
            "nadgrids",
        ),
        (ntv1_header(&square(5000)), 5000 * 5000 * 16, "nadgrids"),
        (ctable2_header(&square(7072)), 7072 * 7072 * 8, "nadgrids"),
        (strip(strip(0).len()), 7072 * 7072 * 8, "nadgrids"),
        (gtx_header(&square(10000)), 10000 * 10000 * 4, "geoidgrids"),
    ] {
        // The nodes are a hole in the file, which reads as zeros.
        let path = scratch.file(&header);
        let file = File::options().write(true).open(&path).unwrap();
        file.set_len(header.len() as u64 + bytes).unwrap();
        let grid = format!("+{parameter}={path}");
        let words = [
            "-f",
            "%.2f",
            "+proj=latlong",
            "+ellps=WGS84",
            &grid,
            "+to",
            "+proj=latlong",
            "+datum=WGS84",
        ];
        let moved = capped(env!("CARGO_BIN_EXE_cs2cs"), &words, "6.5 50.5\n").success();
        assert_eq!(moved, "6.50\t50.50 0.00\n");
        fs::remove_file(path).unwrap();
    }
}

#[test]
fn a_paged_file_that_is_cut_or_rewritten_fails_and_never_lies() {
    let (scratch, patch) = (Scratch::new(), Patch::paged());
    let (original, mut other) = (gtx(&patch), gtx_header(&patch));
    other.resize(original.len(), 0);
    let height = |[x, y]: [f64; 2]| [x, y, patch.shift_at([x, y]).unwrap()[1]];
    let in_use = || {
        let path = scratch.file(&original);
        // An earlier time, since a file system's clock may be too coarse for a test.
        let file = File::options().write(true).open(&path).unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        let transformer = through("geoidgrids", &path).unwrap();
        transformer.forward([6.1, 50.1, 0.0]).unwrap();
        (path, transformer)
    };
    for content in [&original[..100_000], &other] {
        let (path, transformer) = in_use();
        fs::write(path, content).unwrap();
        assert_near(
            transformer.forward([6.2, 50.1, 0.0]).unwrap(),
            height([6.2, 50.1]),
            1e-9,
        );
        assert_eq!(
            transformer.forward([9.0, 50.01, 0.0]),
            Err(PointError::UnreadableGrid)
        );
    }
    if cfg!(unix) {
        let (path, transformer) = in_use();
        fs::rename(scratch.file(&other), path).unwrap();
        assert_near(
            transformer.forward([9.0, 53.0, 0.0]).unwrap(),
            height([9.0, 53.0]),
            1e-9,
        );
    }
}

/// Found by fuzzing: such a node gave a coordinate, and a copy that could not be read.
#[test]
fn a_shift_beyond_half_a_turn_is_damage() {
    let mut file = ctable2_header(&square(2));
    file.extend(
        [0.0, 0.0, 0.0, 1.2e33, 0.0, 0.0, 0.0, 0.0]
            .into_iter()
            .flat_map(f32::to_le_bytes),
    );
    assert_refused(file, "column 2 of row 1");
}
