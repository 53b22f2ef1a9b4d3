//! Bytes to text to machine: a folder or file per format.
