// Counts as points or as bars. The pointer or the arrow keys pick one, whose exact numbers are shown.

import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import type * as answers from "../engine/answers";
import { Counted, Digits, Tex, Word } from "./maths";

/** The side of the drawing, in its own units. It is stretched to fit the page. */
const SIDE = 1000;

export const SERIES_COLOURS = ["var(--curve)", "var(--second)"] as const;

const percent = (fraction: number) => `${100 * fraction}%`;
const coordinates = (x: number, y: number) =>
  `${(SIDE * x).toFixed(1)},${(SIDE * (1 - y)).toFixed(1)}`;

/** How far each key moves the pick. */
const STEP_OF_KEY: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

/** The index that is picked among `count`, until `subject` is replaced by another answer. */
function usePicked(subject: unknown, count: number, usual: number) {
  const [picked, setPicked] = useState<{ subject: unknown; index: number }>();
  const index = picked && picked.subject === subject ? picked.index : usual;
  const pick = (index: number) =>
    setPicked({ subject, index: Math.min(Math.max(index, 0), count - 1) });
  return { index, last: count - 1, pick };
}

interface ChartProps {
  label: string;
  /** The picked item, for a screen reader and for the eye. */
  spoken: string;
  readout: ComponentChildren;
  picked: ReturnType<typeof usePicked>;
  /** The index under the pointer, whose place is in pixels from the bottom left corner. */
  indexAt(x: number, y: number, area: DOMRect): number;
  across: answers.Tick[];
  up: answers.Tick[];
  children: ComponentChildren;
}

function Chart({ label, spoken, readout, picked, indexAt, across, up, children }: ChartProps) {
  const gutter = Math.max(...up.map(({ label }) => label.length));
  const onPointer = (event: PointerEvent & { currentTarget: HTMLElement }) => {
    const area = event.currentTarget.getBoundingClientRect();
    picked.pick(indexAt(event.clientX - area.left, area.bottom - event.clientY, area));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = STEP_OF_KEY[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    picked.pick(picked.index + step);
  };
  return (
    <div class="plot" style={{ "--gutter": `${gutter + 1}ch` }}>
      <p class="readout">{readout}</p>
      <div
        class="area"
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-valuemin={0}
        aria-valuemax={picked.last}
        aria-valuenow={picked.index}
        aria-valuetext={spoken}
        onPointerMove={onPointer}
        onPointerDown={onPointer}
        onKeyDown={onKeyDown}
      >
        <Axes across={across} up={up} />
        {children}
      </div>
    </div>
  );
}

function Axes({ across, up }: Pick<ChartProps, "across" | "up">) {
  // A longer label is shifted towards the middle, so that it stays within the plot.
  const LONGEST_CENTRED = 5;
  return (
    <div aria-hidden="true">
      {up.map(({ label, at }) => (
        <div class="count-tick" key={label} style={{ bottom: percent(at) }}>
          <span>{label}</span>
        </div>
      ))}
      {across.map(({ label, at }) => (
        <div class="length-tick" key={label} style={{ left: percent(at) }}>
          <span style={label.length > LONGEST_CENTRED ? { translate: percent(-at) } : undefined}>
            {label}
          </span>
        </div>
      ))}
    </div>
  );
}

function indexOfLeast(values: number[]): number {
  return values.indexOf(values.reduce((least, value) => Math.min(least, value)));
}

interface PlotProps {
  plot: answers.Plot;
  /** The name of the length, and the asymptote in LaTeX. */
  variable?: string;
  asymptote?: string;
  /** What the key calls each of several series. */
  symbols?: string[];
}

export function Plot(props: PlotProps) {
  const { plot, variable = "L", asymptote = "g \\cdot 3L^2/\\pi^2", symbols } = props;
  const { series } = plot;
  // The arrow keys go through the points of every series, from left to right.
  const points = useMemo(
    () =>
      series
        .flatMap(({ name, points }) => points.map((point) => ({ ...point, name })))
        .sort((first, second) => first.x - second.x),
    [series],
  );
  const picked = usePicked(plot, points.length, points.length - 1);
  const point = points[picked.index];
  if (!point) return null;
  const reach = plot.is_cumulative ? "at most " : "";
  const within = series.length > 1 ? ` in ${point.name}` : "";
  return (
    <Chart
      label={`Plot of the curves of length ${reach}${variable} in ${series.map(({ name }) => name).join(" and ")}`}
      spoken={`${point.count} of length ${reach}${point.length}${within}`}
      readout={
        <>
          <span>
            <Counted number={point.count} noun="curve" /> of length {reach}
            <Digits of={point.length} />
            {within && <Word name={within} />}
          </span>
          {series.length === 1 && series[0]?.asymptote.length !== 0 && (
            <span class="key">
              <span class="swatch" /> <Tex latex={asymptote} />
            </span>
          )}
          {symbols && <SeriesKey symbols={symbols} />}
        </>
      }
      picked={picked}
      indexAt={(x, y, { width, height }) =>
        indexOfLeast(points.map((p) => Math.hypot(p.x * width - x, p.y * height - y)))
      }
      across={plot.length_ticks}
      up={plot.count_ticks}
    >
      <svg viewBox={`0 0 ${SIDE} ${SIDE}`} preserveAspectRatio="none" aria-hidden="true">
        {series.map((one, index) => (
          <Marks
            key={`${index} ${one.name}`}
            series={one}
            colour={SERIES_COLOURS[index]}
            scale={series.length > 1 ? DOT_SCALES_OF_PAIR[index] : 1}
          />
        ))}
      </svg>
      <span class="ring" style={{ left: percent(point.x), bottom: percent(point.y) }} />
    </Chart>
  );
}

function SeriesKey({ symbols }: { symbols: string[] }) {
  return (
    <span class="key">
      {symbols.map((symbol, index) => (
        <span key={symbol}>
          <span class="dot" style={{ background: SERIES_COLOURS[index] }} />
          <Tex latex={symbol} />
        </span>
      ))}
    </span>
  );
}

/** The diameter in pixels. The more dots there are, the finer they must be. */
function dotSize(dots: number): number {
  if (dots <= 200) return 4.5;
  return dots <= 2000 ? 3 : 1.8;
}

/** Of two series, the first has larger dots and the second smaller, so both show where they agree. */
const DOT_SCALES_OF_PAIR = [1.5, 0.7];

interface MarksProps {
  series: answers.Series;
  colour: string | undefined;
  scale: number | undefined;
}

function Marks({ series, colour, scale = 1 }: MarksProps) {
  const { points, asymptote } = series;
  const dots = useMemo(
    () => points.map(({ x, y }) => `M${coordinates(x, y)}h.01`).join(""),
    [points],
  );
  const size = scale * dotSize(points.length);
  return (
    <>
      <polyline class="asymptote" points={asymptote.map((p) => coordinates(...p)).join(" ")} />
      <path class="dots" d={dots} style={{ stroke: colour }} stroke-width={size} />
    </>
  );
}

export function Histogram({ histogram }: { histogram: answers.Histogram }) {
  const { bars } = histogram;
  const tallest = indexOfLeast(bars.map(([, height]) => -height));
  const picked = usePicked(histogram, bars.length, tallest);
  const count = bars[picked.index]?.[0] ?? "0";
  return (
    <Chart
      label={`Histogram of length ${histogram.length}, by self-intersection number`}
      spoken={`${count} with k = ${picked.index}`}
      readout={
        <span>
          <Digits of={count} /> with{" "}
          <Counted number={String(picked.index)} noun="self-intersection" />
        </span>
      }
      picked={picked}
      indexAt={(x, _, { width }) => Math.floor((bars.length * x) / width)}
      across={histogram.k_ticks}
      up={histogram.count_ticks}
    >
      <div class="bars">
        {bars.map(([count, height], k) => (
          <span
            key={`${k} ${count}`}
            class={k === picked.index ? "picked" : undefined}
            style={{ height: count === "0" ? 0 : `max(1px, ${percent(height)})` }}
          />
        ))}
      </div>
    </Chart>
  );
}
