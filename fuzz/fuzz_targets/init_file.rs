#![no_main]

unsafe extern "C" {
    safe fn pj_clear_initcache();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Files outside the search path are none of this target's business.
    if !data.contains(&b'/') {
        let path = hochwert_fuzz::as_file(data);
        let _ = hochwert::Crs::new(&format!("+init={}:a", path.display()));
        pj_clear_initcache();
    }
});
