#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The keyword keeps every input in the reader of well-known text. Extensions may name files.
    let (keyword, _) = text.split_once('[').unwrap_or_default();
    let is_wkt = !keyword.is_empty()
        && keyword
            .bytes()
            .all(|it| it.is_ascii_uppercase() || it == b'_');
    if is_wkt
        && text.ends_with(']')
        && !text.contains(['/', '~'])
        && let Ok(crs) = hochwert::Crs::new(text)
    {
        hochwert_fuzz::transform_some_points(crs);
    }
});
