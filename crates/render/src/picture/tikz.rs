//! Marks as TikZ, with their text in the document's own fonts.

use std::io::{self, Write};

use super::Width;
use super::fit::{Distance, EM, Fit, Label};
use super::marks::{Anchor, INK, Mark, Pen, Point, Points};
use crate::latex;
use crate::wording::ascii_name;

/// The natural size of a pixel in TeX's points. At this size the document's small type takes about
/// the room that a picture leaves for text.
const POINTS_IN_A_PIXEL: f64 = 0.62;
/// About the greatest coordinate that TeX can reckon with.
const LARGEST_SIDE: f64 = 4000.0;
/// The most dots in one path, since TeX is slow on a long path.
const DOTS_IN_A_PATH: usize = 50;

/// Writes one picture.
pub(super) struct Tikz {
    /// The size of a pixel in the picture's coordinates.
    scale: f64,
    /// The width that was asked for, and how the picture follows it.
    fitted: Option<(Width, Fit)>,
}

impl Tikz {
    pub(super) fn new((width, height): Point, fitted: Option<(Width, Fit)>) -> Self {
        let natural = if fitted.is_some() { 1.0 } else { POINTS_IN_A_PIXEL };
        Self { scale: natural.min(LARGEST_SIDE / width.max(height)), fitted }
    }

    pub(super) fn begin(&self, out: &mut dyn Write, title: &str) -> io::Result<()> {
        let title = ascii_name(title).replace(|c: char| !c.is_ascii() || c.is_control(), "");
        writeln!(out, r"% {title}. It needs \usepackage{{amsmath,tikz}}.")?;
        match &self.fitted {
            Some((width, fit)) => self.begin_fitted(out, *width, fit),
            None => self.begin_natural(out),
        }
    }

    /// Opens a picture that shrinks as a whole, if it must, to fit on the page.
    fn begin_natural(&self, out: &mut dyn Write) -> io::Result<()> {
        let text_scale = self.scale / POINTS_IN_A_PIXEL;
        writeln!(
            out,
            r"\noindent\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%
\resizebox{{!}}{{\ifdim\height>.8\textheight.8\textheight\else\height\fi}}{{%
\begin{{tikzpicture}}[x=1pt, y=1pt, line cap=round, line join=round, font=\footnotesize,
  every node/.style={{inner sep=0, scale={text_scale:.3}}}]"
        )
    }

    /// Opens a box of the width, in which TeX finds the units of the margins and of the drawing.
    fn begin_fitted(&self, out: &mut dyn Write, width: Width, fit: &Fit) -> io::Result<()> {
        let scale = self.scale;
        let unit = |Distance { drawing, margin }| {
            format!(r"(\picturewidth-{:.1}*\marginunit)/{:.2}", scale * margin, scale * drawing)
        };
        let units = Vec::from_iter(fit.spans().into_iter().map(unit)).join(",\n  ");
        // A tree whose edges are stretched any further looks thin.
        let greatest = if fit.holds_text { r"2.5*\marginunit" } else { r"\picturewidth" };
        let (least, right) = (scale * fit.least_ems(), scale * fit.drawing_width());
        let y = upright_unit(fit);
        writeln!(
            out,
            r"\noindent\makebox[{width}]{{%
\pgfmathsetlengthmacro\picturewidth{{{width}}}%
\pgfmathsetmacro\textscale{{min(1, \picturewidth/{least:.2}em)}}%
\pgfmathsetlengthmacro\marginunit{{\textscale*1em/{EM}}}%
\pgfmathsetlengthmacro\drawingunit{{min({greatest},
  {units})}}%
\pgfmathsetmacro\unitratio{{\drawingunit/\marginunit}}%
\begin{{tikzpicture}}[x=\drawingunit, y={y}, line cap=round, line join=round,
  every node/.style={{inner sep=0, scale={scale:.3}*\textscale}}]
\path (0,0) ({right:.2},0);"
        )
    }

    pub(super) fn end(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some((_, fit)) = &self.fitted else {
            return writeln!(out, r"\end{{tikzpicture}}}}}}\ignorespaces%");
        };
        for Label { at, anchor, colour, text, least_ratio, .. } in &fit.labels {
            let node = self.node(*at, *anchor, colour, text);
            match *least_ratio > 0.0 {
                true => writeln!(out, r"\ifdim\unitratio pt>{least_ratio:.3}pt {node}\fi")?,
                false => writeln!(out, "{node}")?,
            }
        }
        let line = |Label { colour, text, .. }: &Label| {
            let colour = colour_name(colour).replace(['{', '}'], "");
            format!(r"\textcolor{{{colour}}}{{{}}}", latex::label(text))
        };
        if !fit.headings.is_empty() {
            writeln!(
                out,
                r"\node[above=8*\marginunit, align=flush left, text width=\picturewidth/\textscale/{:.3}]
  at (current bounding box.north) {{{}}};",
                self.scale,
                Vec::from_iter(fit.headings.iter().map(line)).join("\\\\\n  "),
            )?;
        }
        writeln!(out, r"\end{{tikzpicture}}}}\ignorespaces%")
    }

    pub(super) fn mark(&self, out: &mut dyn Write, mark: Mark<'_>) -> io::Result<()> {
        match mark {
            Mark::Line(points, pen) => self.path(out, &self.pen(pen), points, ""),
            Mark::Dashed(points, pen) => self.path(out, &(self.pen(pen) + ", dashed"), points, ""),
            Mark::Strands(pieces, pen) => {
                for piece in pieces {
                    self.path(out, &self.pen(pen), &mut piece.into_iter(), "")?;
                }
                Ok(())
            }
            Mark::Dots(points, pen) => {
                // A white dot is the hole in a ring, and may vanish.
                let smallest =
                    if pen.colour == "white" { 0.0 } else { f64::min(0.35 * pen.width, 1.0) };
                Vec::from_iter(points).chunks(DOTS_IN_A_PATH).try_for_each(|dots| {
                    let options = self.pen_of_at_least(pen, smallest) + &self.shift(dots[0]);
                    let dots =
                        Vec::from_iter(dots.iter().map(|&dot| self.place(dot) + "--+(.01,0)"));
                    writeln!(out, r"\path[{options}] {};", dots.join(" "))
                })
            }
            Mark::Polygon { corners, fill, edge } => {
                let options = format!("{}, fill={}", self.pen(edge), colour_name(fill));
                self.path(out, &options, corners, " -- cycle")
            }
            // A fitted picture has its text at the end.
            Mark::Text { .. } if self.fitted.is_some() => Ok(()),
            Mark::Text { at, anchor, colour, text } => {
                writeln!(out, "{}", self.node(at, anchor, colour, text))
            }
        }
    }

    /// The coordinates of a point, without any margins. The picture's y runs downwards.
    fn place(&self, (x, y): Point) -> String {
        let (x, y) = match &self.fitted {
            Some((_, fit)) => (fit.across(x).drawing, fit.down(y).drawing),
            None => (x, y),
        };
        format!("({:.2},{:.2})", self.scale * x, -self.scale * y)
    }

    /// The options that add the margins before a point. All the points of a path have the same.
    fn shift(&self, (x, y): Point) -> String {
        let Some((_, fit)) = &self.fitted else { return String::new() };
        let shifts = [("xshift", fit.across(x).margin), ("yshift", -fit.down(y).margin)];
        let needed = shifts.into_iter().filter(|(_, pixels)| pixels.abs() > 0.01);
        needed
            .map(|(key, pixels)| format!(r", {key}={:.2}*\marginunit", self.scale * pixels))
            .collect()
    }

    fn pen(&self, pen: Pen<'_>) -> String {
        /// Thinner lines than this are lost in print.
        const HAIRLINE_POINTS: f64 = 0.3;
        self.pen_of_at_least(pen, HAIRLINE_POINTS * pen.width.min(pen.width.sqrt()))
    }

    /// In a fitted picture the pen shrinks with the drawing, down to some points.
    fn pen_of_at_least(&self, Pen { colour, width }: Pen<'_>, points: f64) -> String {
        let (colour, width) = (colour_name(colour), self.scale * width);
        let Some((_, fit)) = &self.fitted else {
            return format!("draw={colour}, line width={width:.2}pt");
        };
        let (least, unit) = (self.scale * points, upright_unit(fit));
        format!(r"draw={colour}, line width={{max({least:.2}pt, {width:.2}*{unit})}}")
    }

    fn node(&self, at: Point, anchor: Anchor, colour: &str, text: &str) -> String {
        let anchor = match anchor {
            Anchor::Start => "mid west",
            Anchor::Middle => "mid",
            Anchor::End => "mid east",
        };
        let (colour, text) = (colour_name(colour), latex::label(text));
        // A node's own shift would be scaled with its text.
        let place = match self.shift(at).strip_prefix(", ") {
            Some(shift) => self.place(at).replace('(', &format!("([{shift}]")),
            None => self.place(at),
        };
        format!(r"\node[anchor={anchor}, text={colour}] at {place} {{{text}}};")
    }

    fn path(
        &self,
        out: &mut dyn Write,
        options: &str,
        points: Points<'_>,
        ending: &str,
    ) -> io::Result<()> {
        const POINTS_ON_A_LINE: usize = 5;
        let Some(first) = points.next() else { return Ok(()) };
        write!(out, r"\path[{options}{}] {}", self.shift(first), self.place(first))?;
        for (index, point) in (1..).zip(points) {
            let joint = if index % POINTS_ON_A_LINE == 0 { "\n  -- " } else { " -- " };
            write!(out, "{joint}{}", self.place(point))?;
        }
        writeln!(out, "{ending};")
    }
}

/// The unit of a fitted drawing's heights, and of its pens.
fn upright_unit(fit: &Fit) -> &'static str {
    if fit.holds_text { r"\marginunit" } else { r"\drawingunit" }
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
