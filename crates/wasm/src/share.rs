//! Exports for links, files and exported documents.
