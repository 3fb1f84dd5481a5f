//! Sheets that hold a figure.
