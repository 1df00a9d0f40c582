//! The few marks that all pictures are made of, and their colours.

/// A place in pixels. Its second number runs downwards.
pub type Point = (f64, f64);

/// The colour of what matters.
pub const INK: &str = "#1a1a1a";
/// The colour of labels.
pub const GREY: &str = "#6b6b6b";
/// The colour of grids.
pub const FAINT: &str = "#dcdcdc";
pub(crate) const FONT_SIZE: f64 = 14.0;

/// Okabe and Ito's colours, which colour-blind readers tell apart, without the yellow; then five more.
pub const COLOURS: [&str; 12] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#7a28c8",
    "#8a9a00", "#7a4a1e", "#e0115f", "#8c8c9c",
];

/// The colour of a component. Past the palette, hues follow the golden angle.
pub(crate) fn colour(index: usize) -> String {
    const GOLDEN_ANGLE: f64 = 137.508;
    if let Some(&colour) = COLOURS.get(index) {
        return colour.into();
    }
    let (hue, lightness) = (index as f64 * GOLDEN_ANGLE, 0.3 + 0.08 * (index % 3) as f64);
    // Each channel is brightest where the hue is its own, and the three lie evenly round the circle.
    let channel = |own_hue: f64| {
        (255.0 * lightness * (1.0 + 0.75 * (hue - own_hue).to_radians().cos())).round() as u8
    };
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(120.0), channel(240.0))
}

/// The width of some text, which is set in a monospaced font so that this is known.
pub(crate) fn text_width(text: &str) -> f64 {
    0.61 * FONT_SIZE * text.chars().count() as f64
}

/// Which point of a text lies at its place.
#[derive(Clone, Copy)]
pub enum Anchor {
    /// Its left end.
    Start,
    /// Its middle.
    Middle,
    /// Its right end.
    End,
}

pub(super) type Points<'a> = &'a mut dyn Iterator<Item = Point>;

#[derive(Clone, Copy)]
pub(super) struct Pen<'a> {
    pub(super) colour: &'a str,
    pub(super) width: f64,
}

/// What SVG and TikZ must each be able to write. Lengths are in pixels, and y runs downwards.
pub(super) enum Mark<'a> {
    Line(Points<'a>, Pen<'a>),
    Dashed(Points<'a>, Pen<'a>),
    Strands(&'a mut dyn Iterator<Item = Vec<Point>>, Pen<'a>),
    /// The pen's width is their diameter.
    Dots(Points<'a>, Pen<'a>),
    Polygon {
        corners: Points<'a>,
        fill: &'a str,
        edge: Pen<'a>,
    },
    Text {
        at: Point,
        anchor: Anchor,
        colour: &'a str,
        text: &'a str,
    },
}
