#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Files outside the search path are none of this target's business.
    let names_path = ["=/", ",/", "@/", " /", "./", "~"]
        .iter()
        .any(|start| text.contains(start));
    if !names_path && let Ok(crs) = hochwert::Crs::new(text) {
        hochwert_fuzz::transform_some_points(crs);
    }
});
