#![no_main]

use hochwert::reg::{AbsentDays, File, Writer, check};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut errors = 0;
    let _ = check(data, AbsentDays::Missing, |finding| {
        errors += usize::from(finding.is_error());
        Ok(())
    });
    let read = File::read(data, AbsentDays::Missing);
    assert_eq!(
        read.is_ok(),
        errors == 0,
        "the reader and the check disagree"
    );

    for series in read
        .iter()
        .flat_map(|file| &file.series)
        .filter(|series| series.len() < 5000)
    {
        let (Some(start), values) = (series.start(), series.to_vec()) else {
            continue;
        };
        let mut writer = Writer::new(std::io::Cursor::new(Vec::new()));
        if writer.write_series(series.header(), start, &values).is_ok() {
            let again = File::read(&writer.into_inner().into_inner()[..], AbsentDays::Missing)
                .expect("what we write, we read");
            let bits = |values: Vec<f64>| {
                Vec::from_iter(
                    values
                        .into_iter()
                        .map(|value| (!value.is_nan()).then_some(value)),
                )
            };
            assert_eq!(
                (again.series[0].start(), bits(again.series[0].to_vec())),
                (Some(start), bits(values))
            );
        }
    }
});
