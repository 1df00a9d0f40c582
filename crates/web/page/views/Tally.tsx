// All curves of one length, by self-intersection number.

import type { Screen, Tallied, Tally } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Card, Paged } from "../parts/cards";
import { Either, WithAllCurves } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Counted, Digits, Tex } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { Histogram } from "../parts/Plot";
import { conventions, fromStart, type Page } from "../state";
import type { ViewProps } from "./view";

export function TallyView({ page }: ViewProps) {
  const { state } = page;
  const common = {
    command: "tally",
    lengths: state.tallied,
    types: state.types,
    all: state.all,
    ...conventions(state),
  } as const;
  const tally = useAnswer<Tally>(state.each ? null : common);
  const listed = useAnswer<Screen<Tallied>>(
    state.each ? { ...common, list: true, place: state.at } : null,
  );
  return (
    <>
      <p class="lead">
        How often does a curve of length <Tex latex="L" /> cross itself? Here every{" "}
        {state.oriented && "oriented "}curve of that length is counted. Each further letter takes
        nearly three times as long.
      </p>
      <div class="toolbar">
        <Field
          label="Length"
          symbol={<Tex latex="L =" />}
          name="lengths"
          asked={state.each ? listed : tally}
          value={state.tallied}
          onInput={(text) => page.type("tallied", fromStart({ tallied: text }))}
        />
        <Either page={page} name="types" legend="What to count" off="Curves" on="Types" />
        <Either page={page} name="each" legend="What to show" off="Counts" on="List" />
        <WithAllCurves page={page} />
      </div>
      {state.each ? <List page={page} listed={listed} /> : <Counts page={page} tally={tally} />}
    </>
  );
}

function List({ page, listed }: { page: Page; listed: Asked<Screen<Tallied>> }) {
  return (
    <>
      <Exports asked={listed} formats={["csv", "json", "text", "command"]} state={page.state} />
      <Panel asked={listed} fields={["lengths"]}>
        {(screen) => (
          <>
            {screen.last === "0" && <p>There are none of such a length.</p>}
            <Paged page={page} screen={screen}>
              <ul class="cards">
                {screen.items.map(({ portrait, k }) => (
                  <Card key={portrait.word.text} page={page} portrait={portrait}>
                    <Counted number={portrait.word.length} noun="letter" />,{" "}
                    <Tex latex={`k = ${k}`} />
                  </Card>
                ))}
              </ul>
            </Paged>
          </>
        )}
      </Panel>
    </>
  );
}

function Counts({ page: { state }, tally }: { page: Page; tally: Asked<Tally> }) {
  return (
    <>
      <Panel asked={tally} fields={["lengths"]}>
        {({ population, length_name, histograms }) =>
          histograms.map((histogram) => (
            <div key={histogram.length}>
              <h3>
                {population}: <Digits of={histogram.total} /> of {length_name} {histogram.length}
              </h3>
              {histogram.total !== "0" && <Histogram histogram={histogram} />}
            </div>
          ))
        }
      </Panel>
      <Exports
        asked={tally}
        formats={["svg", "tikz", "csv", "latex", "json", "command"]}
        state={state}
      />
    </>
  );
}
