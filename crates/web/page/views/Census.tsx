// Every type with k self-intersections, drawn.

import type { Gallery, GalleryCounts, GalleryType } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Card, MoreRows, Paged, Scrolling } from "../parts/cards";
import { Choice, CountsOrTotals, Link, WithAllCurves } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Counted, Digits, Equations, Group, Notation, RightSide, Tex } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { conventions, fromStart, type Page, type State } from "../state";
import type { ViewProps } from "./view";

/** The values of k that have a link, since their types take no time to find. */
const QUICK_KS = ["0", "1", "2", "3", "4", "5", "6", "7", "8"];

const YES_OR_NO: [string, string][] = [
  ["", "either"],
  ["yes", "yes"],
  ["no", "no"],
];
/** The orders of the finite subgroups of SL₂(ℤ). */
const ORDERS: [string, string][] = [
  ["", "any"],
  ...["1", "2", "3", "4", "6"].map((n): [string, string] => [n, n]),
];

/** The types that the reader has chosen. To the program, a lone K would mean every k up to K. */
function selection(state: State) {
  return {
    command: "census",
    limit: state.k.includes("..") ? state.k : `${state.k}..${state.k}`,
    all: state.all,
    filling: state.filling === "yes",
    "non-filling": state.filling === "no",
    chiral: state.chiral === "yes",
    achiral: state.chiral === "no",
    stabiliser: state.stabiliser || undefined,
    ...conventions(state),
  } as const;
}

/** The search that every panel and export shares. The filters only pick from what it finds. */
function search({ k, all, oriented, mirror }: State): string {
  return JSON.stringify({ search: k, all, oriented, mirror });
}

export function CensusView({ page }: ViewProps) {
  const { state } = page;
  const gallery = useAnswer<Gallery>(
    {
      ...selection(state),
      types: true,
      frequency: true,
      place: state.at,
    },
    search(state),
  );
  return (
    <>
      <p class="lead">
        A <i>type</i> is an orbit of {state.oriented && "oriented "}curves under{" "}
        <Group mirror={state.mirror} />, and only finitely many have <Tex latex="k" />{" "}
        self-intersections. Here is each one, with its <Tex latex="N(L)" /> and its <i>frequency</i>
        , which is its share of the long curves with that <Tex latex="k" />. Choose one to open it.
      </p>
      <ChoiceOfK page={page} gallery={gallery} />
      <div class="toolbar filters">
        <Choice page={page} name="filling" label="Filling" options={YES_OR_NO} />
        <Choice page={page} name="chiral" label="Chiral" options={YES_OR_NO} />
        <Choice page={page} name="stabiliser" label="Order of the stabiliser" options={ORDERS} />
        <Exports
          asked={gallery}
          formats={["csv", "svg", "latex", "tikz", "json", "command"]}
          state={state}
        />
      </div>
      <ByLength page={page} />
      <Panel asked={gallery} fields={["limit"]}>
        {(answer) => <Types page={page} gallery={answer} isCurrent={gallery.isCurrent} />}
      </Panel>
    </>
  );
}

function ChoiceOfK({ page, gallery }: { page: Page; gallery: Asked<Gallery> }) {
  const { state } = page;
  return (
    <div class="toolbar">
      <nav class="steps" aria-label="Self-intersection numbers">
        {QUICK_KS.map((k) => (
          <Link key={k} page={page} to={fromStart({ k })} current={k === state.k && "true"}>
            {k}
          </Link>
        ))}
      </nav>
      <Field
        label="Self-intersections"
        symbol={<Tex latex="k =" />}
        name="limit"
        asked={gallery}
        value={state.k}
        help="or 2..5"
        onInput={(text) => page.type("k", fromStart({ k: text }))}
      />
      <WithAllCurves page={page} />
    </div>
  );
}

function Types({ page, gallery, isCurrent }: { page: Page; gallery: Gallery; isCurrent: boolean }) {
  const { least, limit } = gallery;
  const numbers = least === limit ? `k = ${limit}` : `${least} \\le k \\le ${limit}`;
  const qualities = ({ k, filling, chiral }: GalleryType) =>
    [least !== limit && `k = ${k}`, filling && "filling", chiral && "chiral"].filter(Boolean);
  const last = gallery.totals.at(-1);
  return (
    <>
      <h3>
        {gallery.population}: <Counted number={gallery.count} noun="type" /> with{" "}
        <Tex latex={numbers} />
      </h3>
      <Paged page={page} screen={gallery.types}>
        <ul class="cards roomy">
          {gallery.types.items.map((type) => (
            <Card key={type.portrait.word.text} page={page} portrait={type.portrait}>
              <RightSide equation={type.equation} />
              <div>{[...qualities(type), `frequency ${type.frequency}`].join(", ")}</div>
            </Card>
          ))}
        </ul>
      </Paged>
      <section class="total" aria-label="All the types together">
        <p>
          The number of curves of length <Tex latex="L" /> with <Tex latex="k" />{" "}
          self-intersections, in all these types together, is
        </p>
        {gallery.totals.map(([k, formula]) => (
          <Equations key={k} formula={formula} name={`N_{${k}}`} />
        ))}
        {last && <Notation formula={last[1]} />}
        <Exports
          asked={{ question: selection(page.state), work: search(page.state), isCurrent }}
          formats={["latex", "json", "command"]}
        />
      </section>
    </>
  );
}

/** The number of curves of the chosen types, by length and by k. Nothing is asked until some lengths are typed. */
function ByLength({ page }: { page: Page }) {
  const { state } = page;
  const question = { ...selection(state), lengths: state.counted, cumulative: state.cumulative };
  const isWanted = state.counted.trim() !== "";
  const counts = useAnswer<GalleryCounts>(isWanted ? question : null, search(state));
  return (
    <section aria-label="Their counts">
      <div class="toolbar">
        <Field
          label="Count them at the lengths"
          name="lengths"
          asked={counts}
          value={state.counted}
          placeholder="1..20"
          onInput={(text) => page.type("counted", { counted: text })}
        />
        <CountsOrTotals page={page} />
        {isWanted && (
          <Exports asked={counts} formats={["csv", "latex", "text", "json", "command"]} />
        )}
      </div>
      {isWanted && (
        <Panel asked={counts} fields={["lengths", "limit"]}>
          {(table) => <Table table={table} />}
        </Panel>
      )}
    </section>
  );
}

function Table({ table }: { table: GalleryCounts }) {
  return (
    <Scrolling>
      <table class="numbers">
        <thead>
          <tr>
            <th scope="col">Length {table.is_cumulative && "at most"}</th>
            {table.self_intersections.map((k) => (
              <th scope="col" key={k}>
                <i>k</i> = {k}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map(([length, counts], row) => (
            <tr key={`${row} ${length}`}>
              <th scope="row">
                <Digits of={length} />
              </th>
              {counts.map((count, column) => (
                <td key={table.self_intersections[column]}>
                  <Digits of={count} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <MoreRows table={table} />
    </Scrolling>
  );
}
