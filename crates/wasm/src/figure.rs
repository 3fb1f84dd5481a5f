//! Exports for the figure: its scene, dragging and the edits that tools make.
