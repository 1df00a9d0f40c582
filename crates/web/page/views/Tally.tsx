// All curves of one length, by self-intersection number.

import type { Tally } from "../engine/answers";
import { useAnswer } from "../engine/useAnswer";
import { Either, WithAllCurves } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Digits, Tex } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { Histogram } from "../parts/Plot";
import { conventions } from "../state";
import type { ViewProps } from "./view";

export function TallyView({ page }: ViewProps) {
  const { state } = page;
  const tally = useAnswer<Tally>({
    command: "tally",
    lengths: state.tallied,
    types: state.types,
    all: state.all,
    ...conventions(state),
  });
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
          asked={tally}
          value={state.tallied}
          onInput={(text) => page.type("tallied", { tallied: text })}
        />
        <Either page={page} name="types" legend="What to count" off="Curves" on="Types" />
        <WithAllCurves page={page} />
      </div>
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
