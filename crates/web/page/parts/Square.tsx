// A curve on the square. The engine's picture is cropped to the square, and its legend is set again
// as text of the page, so that it can wrap.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Word } from "./maths";
import { MUTED, parsePicture } from "./Picture";

/** The first texts of a picture name the sides of the square. The rest are its legend. */
const SIDE_NAMES = 4;
/** The side of the engine's smallest square, from crates/render/src/picture/square.rs. */
const SMALLEST_SIDE = 320;
/** The room round the square, as a share of its side. */
const MARGIN = { usual: 0.1, small: 0.03 };
/** The width of a strand, as a share of the engine's and at least in pixels. */
const STRAND = { share: 0.8, thinnest: 0.3 };

/** A line of the legend names a colour, or is a remark such as the number of crossings. */
interface LegendLine {
  text: string;
  colour: string;
}

const isRemark = ({ colour }: LegendLine) => colour === MUTED;

/** Colours and names that take the place of the engine's. */
export interface Colouring {
  /** The colour of each component, in the order in which they are drawn. */
  components: string[];
  legend: LegendLine[];
}

/** Takes the legend out of the picture. */
function takeLegend(picture: SVGSVGElement): LegendLine[] {
  const lines = [...picture.querySelectorAll("text")].slice(SIDE_NAMES);
  for (const line of lines) line.remove();
  return lines.map((line) => ({ text: line.textContent ?? "", colour: line.style.fill }));
}

/** Each component is one path, which its arrowhead follows. */
function recolour(picture: SVGSVGElement, colours: string[]) {
  for (const [index, path] of picture.querySelectorAll<SVGElement>(".curve").entries()) {
    const [arrowhead, colour] = [path.nextElementSibling as SVGElement, colours[index] ?? ""];
    path.style.stroke = colour;
    Object.assign(arrowhead.style, { stroke: colour, fill: colour });
  }
}

/** Makes the square fill the frame but for a margin. */
function crop(picture: SVGSVGElement, square: DOMRect, marginShare: number) {
  const margin = square.width * marginShare;
  const side = square.width + 2 * margin;
  picture.setAttribute("viewBox", `${square.x - margin} ${square.y - margin} ${side} ${side}`);
}

/**
 * A long word has a large square, which the frame shrinks. The names of its sides keep their size
 * and their distance, and its strands become finer.
 */
function allowForShrinking(picture: SVGSVGElement, square: DOMRect) {
  const zoom = square.width / SMALLEST_SIDE;
  picture.style.setProperty("--zoom", String(zoom));
  for (const name of picture.querySelectorAll("text")) {
    for (const axis of ["x", "y"] as const) {
      const at = Number(name.getAttribute(axis));
      const onSide = Math.min(Math.max(at, square[axis]), square[axis] + square.width);
      name.setAttribute(axis, String(onSide + zoom * (at - onSide)));
    }
  }
  for (const path of picture.querySelectorAll<SVGElement>(".curve")) {
    const width = Number(path.getAttribute("stroke-width")) / zoom;
    path.style.strokeWidth = String(Math.max(STRAND.share * width, STRAND.thinnest));
  }
}

/** Puts the picture in its frame, and measures its square, which is its first path. */
function mount(picture: SVGSVGElement, frame: HTMLElement | null): DOMRect {
  frame?.replaceChildren(picture);
  return picture.querySelector("path")?.getBBox() ?? new DOMRect();
}

interface SquareProps {
  svg: string;
  label: string;
  colouring?: Colouring | undefined;
}

export function Square({ svg, label, colouring }: SquareProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [ownLegend, setOwnLegend] = useState<LegendLine[]>([]);
  useLayoutEffect(() => {
    const picture = parsePicture(svg);
    setOwnLegend(takeLegend(picture));
    if (colouring) recolour(picture, colouring.components);
    const square = mount(picture, frame.current);
    crop(picture, square, MARGIN.usual);
    allowForShrinking(picture, square);
  }, [svg, colouring]);
  // The engine's last line is the number of crossings.
  const legend = colouring ? [...colouring.legend, ...ownLegend.slice(-1)] : ownLegend;
  return (
    <>
      <div class="square" role="img" aria-label={label} ref={frame} />
      <Legend lines={legend} />
    </>
  );
}

function Legend({ lines }: { lines: LegendLine[] }) {
  return (
    <p class="legend">
      {lines.map((line) => (
        <span key={`${line.colour} ${line.text}`}>
          {isRemark(line) ? (
            line.text
          ) : (
            <>
              <span class="swatch" style={{ background: line.colour }} />
              <Word name={line.text} />
            </>
          )}
        </span>
      ))}
    </p>
  );
}

/** A square with neither the names of its sides nor a legend. */
export function SmallSquare({ svg, label }: { svg: string; label: string }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const picture = parsePicture(svg);
    for (const text of picture.querySelectorAll("text")) text.remove();
    crop(picture, mount(picture, frame.current), MARGIN.small);
  }, [svg]);
  return <div class="square small" role="img" aria-label={label} ref={frame} />;
}

/** What stands in the place of a square that is not drawn. */
export function Undrawn({ reason = "too long to draw" }: { reason?: string | undefined }) {
  return <div class="square undrawn">{reason}</div>;
}
