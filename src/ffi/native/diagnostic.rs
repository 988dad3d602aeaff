//! A finding in a record file, as C sees it.
