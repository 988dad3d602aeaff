//! A generated NTv2 file as large as Canada's: a root, 100 children, and a grandchild in 20 of them.

pub const SUBGRIDS: usize = 121;
/// Longitudes and latitudes of the root.
pub const DEGREES: [[f64; 2]; 2] = [[5.0, 15.0], [46.0, 56.0]];

fn record(file: &mut Vec<u8>, key: &str, value: &[u8]) {
    file.extend(format!("{key:8}").bytes());
    file.extend(value.iter().chain(&[0; 8]).take(8));
}

fn text(file: &mut Vec<u8>, key: &str, value: &str) {
    record(file, key, format!("{value:8}").as_bytes());
}

/// A square of `cells` by `cells`, in arc seconds. The shifts are those of one bilinear function,
/// so that contenders agree even where they part the subgrids differently by a hair.
fn subgrid(
    file: &mut Vec<u8>,
    name: &str,
    parent: &str,
    [west, south]: [f64; 2],
    spacing: f64,
    cells: i32,
) {
    let side = spacing * f64::from(cells);
    for (key, value) in [
        ("SUB_NAME", name),
        ("PARENT", parent),
        ("CREATED", ""),
        ("UPDATED", ""),
    ] {
        text(file, key, value);
    }
    let keys = ["S_LAT", "N_LAT", "E_LONG", "W_LONG", "LAT_INC", "LONG_INC"];
    for (key, value) in
        keys.into_iter()
            .zip([south, south + side, -west - side, -west, spacing, spacing])
    {
        record(file, key, &value.to_le_bytes());
    }
    record(file, "GS_COUNT", &(cells + 1).pow(2).to_le_bytes());
    for row in 0..=cells {
        for column in (0..=cells).rev() {
            let [x, y] = [(west, column), (south, row)]
                .map(|(origin, node)| (origin + spacing * f64::from(node)) / 3600.0);
            let values = [
                -4.0 + 0.02 * x - 0.3 * (y - 50.0),
                3.0 + 0.2 * x + 0.01 * x * (y - 50.0),
                0.0,
                0.0,
            ];
            file.extend(
                values
                    .iter()
                    .flat_map(|value| (*value as f32).to_le_bytes()),
            );
        }
    }
}

pub fn bytes() -> Vec<u8> {
    let mut file = Vec::new();
    for (key, value) in [
        ("NUM_OREC", 11),
        ("NUM_SREC", 11),
        ("NUM_FILE", SUBGRIDS as i32),
    ] {
        record(&mut file, key, &value.to_le_bytes());
    }
    for (key, value) in [
        ("GS_TYPE", "SECONDS"),
        ("VERSION", "NTv2.0"),
        ("SYSTEM_F", "A"),
        ("SYSTEM_T", "B"),
    ] {
        text(&mut file, key, value);
    }
    for (key, value) in [
        ("MAJOR_F", 6377397.155),
        ("MINOR_F", 6356078.963),
        ("MAJOR_T", 6378137.0),
        ("MINOR_T", 6356752.314_f64),
    ] {
        record(&mut file, key, &value.to_le_bytes());
    }
    let corner = DEGREES.map(|[low, _]| low * 3600.0);
    subgrid(&mut file, "ROOT", "NONE", corner, 300.0, 120);
    for number in 0..100 {
        let place = [
            corner[0] + f64::from(number % 10) * 3600.0 + 600.0,
            corner[1] + f64::from(number / 10) * 3600.0 + 300.0,
        ];
        let name = format!("C{number}");
        subgrid(&mut file, &name, "ROOT", place, 30.0, 80);
        if number % 5 == 0 {
            subgrid(
                &mut file,
                &format!("G{number}"),
                &name,
                place.map(|side| side + 600.0),
                10.0,
                60,
            );
        }
    }
    text(&mut file, "END", "");
    file
}
