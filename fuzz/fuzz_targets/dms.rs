#![no_main]

use std::ffi::{CString, c_char, c_int};
use std::ptr::null_mut;

use hochwert as _;

unsafe extern "C" {
    fn dmstor(text: *const c_char, end: *mut *mut c_char) -> f64;
    fn rtodms(text: *mut c_char, angle: f64, positive: c_int, negative: c_int) -> *mut c_char;
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(text) = CString::new(data) else { return };
    let (mut end, mut written) = (null_mut(), [0; 64]);
    // SAFETY: a C string, and more room than any angle takes.
    unsafe {
        let angle = dmstor(text.as_ptr(), &mut end);
        assert!((0..=data.len() as isize).contains(&end.offset_from(text.as_ptr())));
        let again = dmstor(
            rtodms(written.as_mut_ptr(), angle, b'E'.into(), b'W'.into()),
            &mut end,
        );
        assert!(!angle.is_nan() && written[40..] == [0; 24]);
        // Three decimals of seconds are written.
        assert!(
            angle.abs() > 1e3 || (again - angle).abs() < 2.5e-9,
            "{angle} {again}"
        );
    }
});
