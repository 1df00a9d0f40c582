//! Marks as TikZ, with their text in the document's own fonts.

use std::io::{self, Write};

use super::marks::{Anchor, INK, Mark, Pen, Point, Points};
use crate::latex;
use crate::wording::ascii_name;

/// The size of a pixel in TeX's points. At this size the document's small type takes about the room
/// that a picture leaves for text.
const POINTS_IN_A_PIXEL: f64 = 0.62;
/// About the greatest length that TeX can reckon with, in points.
const LARGEST_SIDE: f64 = 4000.0;
/// The most dots in one path, since TeX is slow on a long path.
const DOTS_IN_A_PATH: usize = 50;

/// Turns a picture's pixels into points.
#[derive(Clone, Copy)]
pub(super) struct Scale(f64);

impl Scale {
    pub(super) fn for_size((width, height): Point) -> Self {
        Self(POINTS_IN_A_PIXEL.min(LARGEST_SIDE / width.max(height)))
    }

    /// The picture's y runs downwards.
    fn place(self, (x, y): Point) -> String {
        format!("({:.2},{:.2})", self.0 * x, -self.0 * y)
    }
}

/// Opens a picture that shrinks, if it must, to fit on the page.
pub(super) fn begin(out: &mut dyn Write, scale: Scale, title: &str) -> io::Result<()> {
    let title = ascii_name(title).replace(|c: char| !c.is_ascii() || c.is_control(), "");
    writeln!(out, r"% {title}. It needs \usepackage{{amsmath,tikz}}.")?;
    writeln!(
        out,
        r"\noindent\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%"
    )?;
    writeln!(
        out,
        r"\resizebox{{!}}{{\ifdim\height>.8\textheight.8\textheight\else\height\fi}}{{%"
    )?;
    let text_scale = scale.0 / POINTS_IN_A_PIXEL;
    writeln!(
        out,
        r"\begin{{tikzpicture}}[x=1pt, y=1pt, line cap=round, line join=round, font=\footnotesize,
  every node/.style={{inner sep=0, scale={text_scale:.3}}}]"
    )
}

pub(super) fn end(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r"\end{{tikzpicture}}}}}}\ignorespaces%")
}

pub(super) fn mark(out: &mut dyn Write, scale: Scale, mark: Mark<'_>) -> io::Result<()> {
    let options = |Pen { colour, width }: Pen<'_>| {
        format!("draw={}, line width={:.2}pt", colour_name(colour), scale.0 * width)
    };
    match mark {
        Mark::Line(points, pen) => path(out, scale, &options(pen), points, ""),
        Mark::Dashed(points, pen) => path(out, scale, &(options(pen) + ", dashed"), points, ""),
        Mark::Strands(pieces, pen) => {
            for piece in pieces {
                path(out, scale, &options(pen), &mut piece.into_iter(), "")?;
            }
            Ok(())
        }
        Mark::Dots(points, pen) => {
            let dots: Vec<_> = points.map(|point| scale.place(point) + "--+(.01,0)").collect();
            let mut groups = dots.chunks(DOTS_IN_A_PATH);
            groups
                .try_for_each(|dots| writeln!(out, r"\path[{}] {};", options(pen), dots.join(" ")))
        }
        Mark::Polygon { corners, fill, edge } => {
            let fill = colour_name(fill);
            path(out, scale, &format!("{}, fill={fill}", options(edge)), corners, " -- cycle")
        }
        Mark::Text { at, anchor, colour, text } => {
            let anchor = match anchor {
                Anchor::Start => "mid west",
                Anchor::Middle => "mid",
                Anchor::End => "mid east",
            };
            let (colour, at, text) = (colour_name(colour), scale.place(at), latex::label(text));
            writeln!(out, r"\node[anchor={anchor}, text={colour}] at {at} {{{text}}};")
        }
    }
}

fn path(
    out: &mut dyn Write,
    scale: Scale,
    options: &str,
    points: Points<'_>,
    ending: &str,
) -> io::Result<()> {
    const POINTS_ON_A_LINE: usize = 5;
    write!(out, r"\path[{options}]")?;
    for (index, point) in points.enumerate() {
        let joint = match (index, index % POINTS_ON_A_LINE) {
            (0, _) => " ",
            (_, 0) => "\n  -- ",
            _ => " -- ",
        };
        write!(out, "{joint}{}", scale.place(point))?;
    }
    writeln!(out, "{ending};")
}

/// A colour for xcolor, from `#rrggbb` or from a name that it shares with SVG.
fn colour_name(colour: &str) -> String {
    match colour.strip_prefix('#').and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
        _ if colour == INK => "black".into(),
        Some(number) => {
            let [_, red, green, blue] = number.to_be_bytes();
            format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
        }
        None => colour.into(),
    }
}
