// Counts or totals at any lengths, with every digit.

import type { CountTable } from "../engine/answers";
import { useAnswer } from "../engine/useAnswer";
import { MoreRows, Scrolling } from "../parts/cards";
import { CountsOrTotals } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Digits, Equations, Orbit, Tex } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { conventions } from "../state";
import type { ViewProps } from "./view";

export function CountsView({ page, formula }: ViewProps) {
  const { state } = page;
  const counts = useAnswer<CountTable>({
    command: "count",
    curve: state.curve,
    lengths: state.lengths,
    cumulative: state.cumulative,
    ...conventions(state),
  });
  return (
    <>
      <section aria-label="Question">
        <Panel asked={formula} namesItsQuestion>
          {(answer) => (
            <>
              <p class="lead">
                How many {answer.oriented && "oriented "}curves in <Orbit answer={answer} /> have
                each length? The numbers are exact, below the formula’s threshold too.
              </p>
              <Equations formula={answer.formula} />
            </>
          )}
        </Panel>
        <Field
          label="Lengths"
          name="lengths"
          asked={counts}
          value={state.lengths}
          placeholder={counts.remarks?.chosen}
          help={
            <>
              Numbers and ranges, such as <code>1..100</code>, <code>1e9</code> or{" "}
              <code>2^64-1</code>
            </>
          }
          onInput={(text) => page.type("lengths", { lengths: text })}
        />
        <CountsOrTotals page={page} />
        <Exports asked={counts} formats={["csv", "json", "text", "command"]} state={state} />
      </section>
      <Panel asked={counts} fields={["lengths"]}>
        {(table) => <Table table={table} />}
      </Panel>
    </>
  );
}

function Table({ table }: { table: CountTable }) {
  return (
    <>
      <Scrolling>
        <table class="numbers">
          <thead>
            <tr>
              <th scope="col">
                Length <Tex latex="L" />
              </th>
              <th scope="col">
                Curves of length {table.is_cumulative && "at most "}
                <Tex latex="L" />
              </th>
            </tr>
          </thead>
          <tbody>
            {table.rows.map(([length, count], row) => (
              <tr key={`${row} ${length}`}>
                <th scope="row">
                  <Digits of={length} />
                </th>
                <td class={count === "0" ? "zero" : undefined}>
                  <Digits of={count} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      <MoreRows table={table} />
    </>
  );
}
