headers:
	HOCHWERT_WRITE_HEADERS=1 cargo test --test headers
