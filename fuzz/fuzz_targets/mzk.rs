#![no_main]

use hochwert::mzk::{Document, Features, Placement, Reader};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(document) = Document::read(data) {
        let mut copy = Vec::new();
        document.write(&mut copy).unwrap();
        assert!(copy == data, "an unchanged file comes back byte for byte");
    }
    let mut placement = Placement::native();
    placement.set_tolerance(1.0).unwrap();
    let mut features = Features::new(Reader::checking(data));
    features.close_openings(data.len() % 2 == 0);
    for placed in features
        .flatten()
        .flat_map(|feature| placement.place(&feature))
    {
        assert!(
            placed
                .vertices
                .iter()
                .all(|vertex| (vertex.x + vertex.y).is_finite())
        );
    }
});
