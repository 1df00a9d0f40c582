// Counts by hyperbolic length beside their asymptote, on a surface that the reader chooses.

import type { Fricke, Geodesic, Growth, Screen, Traced } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Paged, Scrolling } from "../parts/cards";
import { CurveLink, Either, Link } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Counted, CurvesOfTheType, Digits, Sum, Tex, Word } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { Plot } from "../parts/Plot";
import { conventions, fromStart, type Page } from "../state";
import type { ViewProps } from "./view";

const SURFACES = [
  { name: "modular", traces: "3,3,3" },
  { name: "lopsided", traces: "29/12,29/8,29/6" },
  { name: "thin", traces: "51/25,51/5,51/5" },
  { name: "with a hole", traces: "4,4,4" },
];

export function GeodesicsView({ page }: ViewProps) {
  const { state } = page;
  const { curve, traces } = state;
  const common = { command: "geodesics", curve, traces, ...conventions(state) } as const;
  const growth = useAnswer<Growth>(state.list ? null : { ...common, bounds: state.bounds });
  const listed = useAnswer<Screen<Geodesic>>(
    state.list ? { ...common, bounds: state.bound, list: true, place: state.at } : null,
  );
  const asked = state.list ? listed : growth;
  return (
    <>
      <section aria-label="Question">
        <p class="lead">
          How many <CurvesOfTheType {...conventions(state)} /> have a geodesic of length at most{" "}
          <Tex latex="T" />? Every count is exact.
        </p>
        <TracesField page={page} asked={asked} />
        <BoundsField page={page} asked={asked} />
        <Either page={page} name="list" legend="What to show" off="Counts" on="List" />
        <Exports asked={asked} formats={["csv", "json", "text", "command"]} state={state} />
      </section>
      <section aria-label="Geodesics" class="found">
        {state.list ? (
          <Panel key="list" asked={listed} fields={["traces", "bounds"]}>
            {(screen) => <List page={page} screen={screen} />}
          </Panel>
        ) : (
          <Panel key="counts" asked={growth} fields={["traces", "bounds"]}>
            {(answer) => <Counts growth={answer} />}
          </Panel>
        )}
      </section>
      <Trace curve={curve} traces={traces} />
    </>
  );
}

function TracesField({ page, asked }: { page: Page; asked: Asked<unknown> }) {
  return (
    <>
      <Field
        label="Traces"
        name="traces"
        asked={asked}
        value={page.state.traces}
        help={
          <>
            The traces of <i>a</i>, <i>b</i> and <i>ab</i>. A cusp has{" "}
            <Tex latex="x^2 + y^2 + z^2 = xyz" />.
          </>
        }
        onInput={(text) => page.type("traces", fromStart({ traces: text }))}
      />
      <Surfaces page={page} />
    </>
  );
}

/** The list and the counts each keep their own bounds. */
function BoundsField({ page, asked }: { page: Page; asked: Asked<unknown> }) {
  const { state } = page;
  const boundsKey = state.list ? "bound" : "bounds";
  return (
    <Field
      label={state.list ? "Bound" : "Bounds"}
      name="bounds"
      asked={asked}
      value={state[boundsKey]}
      help={
        <>
          Exact numbers, such as <code>20.5</code>, <code>1e5</code> or <code>29/12</code>
        </>
      }
      onInput={(text) => page.type(boundsKey, fromStart({ [boundsKey]: text }))}
    />
  );
}

function Surfaces({ page }: { page: Page }) {
  return (
    <nav class="examples" aria-label="Surfaces">
      <span>Try</span>
      {SURFACES.map(({ name, traces }) => (
        <Link
          key={name}
          page={page}
          to={fromStart({ traces })}
          current={traces === page.state.traces && "true"}
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}

function Counts({ growth }: { growth: Growth }) {
  return (
    <>
      <p>
        This torus has {growth.hole === null ? "a cusp" : `a hole of length ${growth.hole}`}. The
        asymptote is <Tex latex="cT^2" /> with <Tex latex="c" /> ≈{" "}
        <span class="number">{growth.constant}</span>.
      </p>
      <Scrolling>
        <table class="numbers">
          <thead>
            <tr>
              <th scope="col">
                Bound <Tex latex="T" />
              </th>
              <th scope="col">Curves</th>
              <th scope="col">Asymptote</th>
              <th scope="col">Ratio</th>
            </tr>
          </thead>
          <tbody>
            {growth.rows.map(({ bound, count, asymptote, ratio }, row) => (
              <tr key={`${row} ${bound}`}>
                <th scope="row">{bound}</th>
                <td>
                  <Digits of={count} />
                </td>
                <td>{asymptote}</td>
                <td>{ratio ?? "–"}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      <Plot plot={growth.plot} variable="T" asymptote="cT^2" />
    </>
  );
}

function List({ page, screen }: { page: Page; screen: Screen<Geodesic> }) {
  if (screen.last === "0") return <p>No curve of this orbit is so short.</p>;
  return (
    <Paged page={page} screen={screen}>
      <Scrolling>
        <table class="numbers">
          <thead>
            <tr>
              <th scope="col">Curve</th>
              <th scope="col">Hyperbolic length</th>
            </tr>
          </thead>
          <tbody>
            {screen.items.map(({ word, hyperbolic_length }, place) => (
              <tr key={`${place} ${word.name}`}>
                <th scope="row">
                  <CurveLink page={page} curve={word.text}>
                    <Word name={word.name} />
                  </CurveLink>
                </th>
                <td>{hyperbolic_length}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
    </Paged>
  );
}

function Trace({ curve, traces }: { curve: string; traces: string }) {
  const traced = useAnswer<Traced>({ command: "trace", curve, traces });
  const fricke = useAnswer<Fricke>({ command: "trace", curve });
  return (
    <section aria-label="Trace">
      <h3>The curve itself</h3>
      <Panel asked={traced} fields={["traces"]}>
        {({ trace, hyperbolic_length }) => (
          <p>
            On this torus <Tex latex="\gamma" /> has trace{" "}
            <span class="number">{trace.replace("-", "−")}</span> and length{" "}
            <span class="number">{hyperbolic_length}</span>.
          </p>
        )}
      </Panel>
      <Panel asked={fricke}>
        {({ summands, terms }) => (
          <>
            <p>
              On any torus its trace is the Fricke polynomial, of{" "}
              <Counted number={terms} noun="term" />:
            </p>
            <p class="polynomial">
              <Sum
                summands={summands.length < Number(terms) ? [...summands, "+ \\cdots"] : summands}
              />
            </p>
          </>
        )}
      </Panel>
      <Exports asked={fricke} formats={["latex", "gp", "json", "command"]} />
    </section>
  );
}
