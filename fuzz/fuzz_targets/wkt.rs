#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The beginning keeps every input in the readers of WKT, PROJJSON and ArcInfo's keywords, and
    // the end from being a file's name. Extensions may name files.
    let (keyword, _) = text.split_once('[').unwrap_or_default();
    let is_wkt = !keyword.is_empty()
        && keyword
            .bytes()
            .all(|it| it.is_ascii_uppercase() || it == b'_');
    if (is_wkt || text.starts_with('{') || text.starts_with("Projection "))
        && text.ends_with(|it: char| matches!(it, ']' | '}') || it.is_ascii_digit())
        && !text.contains(['/', '~', '\\'])
        && let Ok(crs) = hochwert::Crs::new(text)
    {
        hochwert_fuzz::transform_some_points(crs);
    }
});
