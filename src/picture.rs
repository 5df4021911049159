//! Pictures of a drawing, as SVG, PNG or PDF.
