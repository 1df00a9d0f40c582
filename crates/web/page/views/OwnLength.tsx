// The curve's own trace and length: on one torus, on every torus, and where it is shortest.

import type { Fricke, Least, Traced } from "../engine/answers";
import { useAnswer } from "../engine/useAnswer";
import { Exports } from "../parts/Exports";
import { Counted, Sum, Tex } from "../parts/maths";
import { Panel } from "../parts/Panel";

export function OwnLength({ curve, traces }: { curve: string; traces: string }) {
  const traced = useAnswer<Traced>({ command: "trace", curve, traces });
  const fricke = useAnswer<Fricke>({ command: "trace", curve });
  const least = useAnswer<Least>({ command: "least-length", curve });
  return (
    <>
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
      <section aria-label="Least length">
        <h3>Its least length</h3>
        <Panel asked={least}>
          {(answer) => (
            <p>
              Over all tori with a cusp, the infimum of its length is{" "}
              <span class="number">{answer.hyperbolic_length}</span>. <WhereAttained {...answer} />
            </p>
          )}
        </Panel>
        <Exports asked={least} formats={["json", "text", "command"]} />
      </section>
    </>
  );
}

function WhereAttained({ attained, traces }: Least) {
  if (!attained) return <>No torus attains it: it is the limit as a simple curve is pinched.</>;
  if (!traces) return <>Every such torus attains it.</>;
  return (
    <>
      One torus attains it, where the traces are <span class="number">{traces[0]}</span>,{" "}
      <span class="number">{traces[1]}</span> and <span class="number">{traces[2]}</span>.
    </>
  );
}
