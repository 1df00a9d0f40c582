// The bar at the foot of the window: all slow work with its progress, and exports that need the reader.

import { useEffect, useReducer, useRef } from "preact/hooks";
import {
  deliver,
  dismiss,
  fileName,
  type Mishap,
  mishaps,
  watchMishaps,
} from "../engine/deliveries";
import { cancel, type UnderWay, underWay, watch } from "../engine/pool";
import { Button } from "./controls";
import { Notice } from "./Panel";

/** Work is shown only once it has taken long enough to notice. */
const NOTICEABLE_MS = 350;

export function StatusBar() {
  const [, redraw] = useReducer((count: number, _: undefined) => count + 1, 0);
  const all = underWay();
  useEffect(() => watch(() => redraw(undefined)), []);
  useEffect(() => watchMishaps(() => redraw(undefined)), []);
  // The first questions are asked before this is watching, and work becomes slow by time alone.
  useEffect(() => {
    const timer = underWay().length > 0 ? setTimeout(redraw, NOTICEABLE_MS) : undefined;
    return () => clearTimeout(timer);
  });
  const slow = all.filter(({ asked }) => performance.now() - asked > NOTICEABLE_MS);
  return (
    <aside class="status-bar" aria-label="Work in progress" data-working={all.length > 0}>
      {slow.map((one) => (
        <Working key={one.jobs[0]} {...one} />
      ))}
      {[...mishaps].map((mishap) => (
        <MishapNotice key={mishap} mishap={mishap} />
      ))}
    </aside>
  );
}

function Working({ jobs, progress }: UnderWay) {
  const done = progress?.of === "work" ? progress.fraction : undefined;
  // The time left is reckoned from the start of the present stage, at which the progress fell back.
  const stage = useRef({ began: 0, from: 0, reached: Infinity });
  if (done === undefined || done < stage.current.reached) {
    stage.current = { began: performance.now(), from: done ?? 0, reached: done ?? Infinity };
  }
  const { began, from } = Object.assign(stage.current, { reached: done ?? Infinity });
  const label = [...new Set(jobs.map((job) => job.label))].join(", ");
  return (
    <div class="working">
      <span role="status">{label}</span>
      {progress ? (
        <progress aria-label={label} value={progress.fraction} />
      ) : (
        <progress aria-label={label} />
      )}
      <span class="left">
        {done === undefined ? progress && "of the budget" : timeLeft(began, from, done)}
      </span>
      <Button onClick={() => cancel(jobs)}>Cancel</Button>
    </div>
  );
}

/** How long the rest will take, if the work goes on as it has since `began`. At first nothing is said. */
function timeLeft(began: number, from: number, done: number): string {
  const [MINUTE, HOUR] = [60, 3600];
  const secondsSoFar = (performance.now() - began) / 1000;
  if (secondsSoFar < 1 || done <= from) return "";
  const seconds = (secondsSoFar * (1 - done)) / (done - from);
  // The unit changes where the number would need a third digit.
  if (seconds < 100) return `about ${Math.ceil(seconds)} s left`;
  if (seconds < 100 * MINUTE) return `about ${Math.round(seconds / MINUTE)} min left`;
  return `about ${Math.round(seconds / HOUR)} h left`;
}

function MishapNotice({ mishap }: { mishap: Mishap }) {
  const close = <Button onClick={() => dismiss(mishap)}>Close</Button>;
  if ("text" in mishap) {
    return (
      <div class="notice">
        <label class="by-hand">
          The browser kept this from the clipboard. Copy it from here:
          <textarea
            readOnly
            value={mishap.text}
            onFocus={(event) => event.currentTarget.select()}
          />
        </label>
        <div class="buttons">{close}</div>
      </div>
    );
  }
  const { order, refusal } = mishap;
  const instead = (changes: Partial<typeof order>) => {
    dismiss(mishap);
    deliver({ ...order, ...changes });
  };
  const retry = (budget?: string) =>
    instead(budget ? { question: { ...order.question, budget } } : {});
  return (
    <Notice
      refusal={{ ...refusal, message: `for ${fileName(order)}: ${refusal.message}` }}
      retry={retry}
    >
      <Button onClick={() => instead({ format: "command" })}>Copy the command</Button>
      {close}
    </Notice>
  );
}
