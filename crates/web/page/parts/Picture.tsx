// The engine's pictures, which are drawn for white paper, in the colours of the page.

import { useLayoutEffect, useRef } from "preact/hooks";

export const MUTED = "var(--muted)";

/** The greys of crates/render/src/picture/canvas.rs, and what each becomes on the page. */
const NEUTRALS: Record<string, string> = {
  none: "none",
  white: "var(--paper)",
  "#000000": "var(--ink)",
  "#1a1a1a": "var(--ink)",
  "#6b6b6b": MUTED,
  "#dcdcdc": "var(--rule)",
};

/** Any colour but a neutral one is made lighter on dark paper. */
function onPage(colour: string): string {
  return NEUTRALS[colour] ?? `color-mix(in oklab, ${colour}, white var(--lift))`;
}

/** The picture without its white card. The element round it has the label. */
export function parsePicture(svg: string): SVGSVGElement {
  const parsed = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg");
  if (!parsed) throw new Error("the engine's picture is no SVG");
  const picture = document.importNode(parsed, true);
  for (const unwanted of picture.querySelectorAll("title, rect")) unwanted.remove();
  picture.setAttribute("aria-hidden", "true");
  picture.removeAttribute("role");
  for (const paint of ["fill", "stroke"]) {
    for (const mark of picture.querySelectorAll<SVGElement>(`[${paint}]`)) {
      mark.style.setProperty(paint, onPage(mark.getAttribute(paint) ?? "none"));
    }
  }
  return picture;
}

export function Picture({ svg, label }: { svg: string; label: string }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => frame.current?.replaceChildren(parsePicture(svg)), [svg]);
  return <div class="picture" role="img" aria-label={label} ref={frame} />;
}
