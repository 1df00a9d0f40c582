// Counts by hyperbolic length beside their asymptote, on a surface that the reader chooses.

import type { Geodesic, Growth, Multiplicity, Screen } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Paged, Scrolling } from "../parts/cards";
import { CurveLink, Either, Link, Switch } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { CurvesOfTheType, Digits, Tex, Word } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { Plot } from "../parts/Plot";
import { conventions, fromStart, type Page } from "../state";
import { OwnLength } from "./OwnLength";
import type { ViewProps } from "./view";

const SURFACES = [
  { name: "modular", traces: "3,3,3" },
  { name: "square", traces: "sqrt(8),sqrt(8),4" },
  { name: "lopsided", traces: "29/12,29/8,29/6" },
  { name: "thin", traces: "51/25,51/5,51/5" },
  { name: "with a hole", traces: "4,4,4" },
];

export function GeodesicsView({ page }: ViewProps) {
  const { state } = page;
  const { curve, traces } = state;
  const common = { command: "geodesics", curve, traces, ...conventions(state) } as const;
  const growth = useAnswer<Growth>(
    state.list ? null : { ...common, bounds: state.bounds, place: state.at },
  );
  const limits = {
    ...(state.first.trim() !== "" && { first: state.first }),
    ...(state.bound.trim() !== "" && { bounds: state.bound }),
    place: state.at,
  };
  const [showsCurves, showsLengths] = [false, true].map(
    (isOn) => state.list && state.multiplicities === isOn,
  );
  const curves = useAnswer<Screen<Geodesic>>(
    showsCurves ? { ...common, ...limits, list: true } : null,
  );
  const lengths = useAnswer<Screen<Multiplicity>>(
    showsLengths ? { ...common, ...limits, multiplicities: true } : null,
  );
  const asked = showsCurves ? curves : showsLengths ? lengths : growth;
  const pictures = state.list ? [] : (["svg", "tikz"] as const);
  return (
    <>
      <section aria-label="Question">
        <p class="lead">
          How many <CurvesOfTheType {...conventions(state)} /> have a geodesic of length at most{" "}
          <Tex latex="T" />? Every count is exact.
        </p>
        <TracesField page={page} asked={asked} />
        <BoundsField page={page} asked={asked} />
        {state.list && <FirstField page={page} asked={asked} />}
        <Either page={page} name="list" legend="What to show" off="Counts" on="List" />
        {state.list && (
          <Switch
            page={page}
            name="multiplicities"
            label="Each length once, with its multiplicity"
          />
        )}
        <Exports
          asked={asked}
          formats={["csv", "json", ...pictures, "text", "command"]}
          state={state}
        />
      </section>
      <section aria-label="Geodesics" class="found">
        {showsCurves && (
          <Panel asked={curves} fields={["traces", "bounds", "first"]}>
            {(screen) => <List page={page} screen={screen} />}
          </Panel>
        )}
        {showsLengths && (
          <Panel asked={lengths} fields={["traces", "bounds", "first"]}>
            {(screen) => <List page={page} screen={screen} />}
          </Panel>
        )}
        {!state.list && (
          <Panel asked={growth} fields={["traces", "bounds"]}>
            {(answer) => <Counts page={page} growth={answer} />}
          </Panel>
        )}
      </section>
      <OwnLength curve={curve} traces={traces} />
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
            The traces of <i>a</i>, <i>b</i> and <i>ab</i>, such as <code>29/12</code> or{" "}
            <code>sqrt(8)</code>. A cusp has <Tex latex="x^2 + y^2 + z^2 = xyz" />.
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
          {!state.list && (
            <>
              , or a range such as <code>10..20</code>
            </>
          )}
        </>
      }
      onInput={(text) => page.type(boundsKey, fromStart({ [boundsKey]: text }))}
    />
  );
}

function FirstField({ page, asked }: { page: Page; asked: Asked<unknown> }) {
  return (
    <Field
      label="First"
      name="first"
      asked={asked}
      value={page.state.first}
      help="How many of the shortest to list. With a number here, the bound may be blank."
      onInput={(text) => page.type("first", fromStart({ first: text }))}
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

function Counts({ page, growth }: { page: Page; growth: Growth }) {
  const isWhole = growth.rows.first === "1" && !growth.rows.has_more;
  const table = (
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
          {growth.rows.items.map(({ bound, count, asymptote, ratio }, row) => (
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
  );
  return (
    <>
      <p>
        This torus has {growth.hole === null ? "a cusp" : `a hole of length ${growth.hole}`}. The
        asymptote is <Tex latex="cT^2" /> with <Tex latex="c" /> ≈{" "}
        <span class="number">{growth.constant}</span>.
      </p>
      {isWhole ? (
        table
      ) : (
        <Paged page={page} screen={growth.rows}>
          {table}
        </Paged>
      )}
      {growth.plot && <Plot plot={growth.plot} variable="T" asymptote="cT^2" />}
    </>
  );
}

function List({ page, screen }: { page: Page; screen: Screen<Geodesic | Multiplicity> }) {
  const [first] = screen.items;
  if (screen.last === "0") return <p>No curve of this orbit is so short.</p>;
  return (
    <Paged page={page} screen={screen}>
      <Scrolling>
        <table class="numbers">
          <thead>
            <tr>
              <th scope="col">{first && "word" in first ? "Curve" : "Curves"}</th>
              <th scope="col">Hyperbolic length</th>
            </tr>
          </thead>
          <tbody>
            {screen.items.map((item, place) => (
              <tr key={`${place} ${item.hyperbolic_length}`}>
                <th scope="row">
                  {"word" in item ? (
                    <CurveLink page={page} curve={item.word.text}>
                      <Word name={item.word.name} />
                    </CurveLink>
                  ) : (
                    item.multiplicity
                  )}
                </th>
                <td>{item.hyperbolic_length}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
    </Paged>
  );
}
