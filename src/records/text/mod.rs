//! Lines and columns of text files.
