//! Pictures, as SVG or as TikZ. Each is painted once on a canvas, which writes either.

pub mod canvas;
mod fit;
pub mod histogram;
mod lattice;
mod lattice_paths;
mod layout;
pub mod marks;
pub mod plot;
mod sheet;
mod square;
mod svg;
pub mod ticks;
mod tikz;
mod trees;
mod width;

pub(crate) use histogram::histograms;
pub use lattice::taut;
pub use plot::plot;
pub use sheet::sheet;
pub use square::curve;
pub use trees::trees;
pub use width::Width;
