// The place of one answer, with its progress or the reason why it has not come.

import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Refusal, Remedy } from "../engine/answers";
import type { Key } from "../engine/question";
import type { Asked } from "../engine/useAnswer";
import { Button } from "./controls";
import { sentence } from "./maths";

/** Progress is told in thousandths. */
const ALL_DONE = 1000;

/** The cheaper ways to an answer that a view can take. */
export type Remedies = Partial<Record<Remedy, { label: string; take(): void }>>;

interface PanelProps<Value> {
  asked: Asked<Value>;
  /** The fields besides the curve that show their own mistakes. */
  fields?: Key[];
  remedies?: Remedies;
  /** What is said in place of the engine's words when the budget runs out. */
  overBudget?: string;
  children(value: Value): ComponentChildren;
}

export function Panel<Value>(props: PanelProps<Value>) {
  const { asked, fields = [], children } = props;
  const isAtField = ({ field }: Refusal) => field === "curve" || fields.some((f) => f === field);
  const refusal = asked.refusal && !isAtField(asked.refusal) ? asked.refusal : undefined;
  // An old answer stays while the reader types, but never comes back after a refusal.
  const wasRefused = asked.lastRefusal !== undefined && !isAtField(asked.lastRefusal);
  const value = wasRefused ? undefined : asked.value;
  const element = useSteadyHeight();
  return (
    <div class="panel" ref={element} data-working={asked.isWorking}>
      {value !== undefined && (
        <div class={`answer ${asked.isCurrent ? "" : "stale"}`} aria-busy={asked.isWorking}>
          {children(value)}
        </div>
      )}
      {refusal && (
        <Notice
          refusal={reworded(refusal, props.overBudget)}
          asked={asked}
          remedies={props.remedies}
        />
      )}
      {value === undefined && asked.refusal?.field === "curve" && (
        <p class="note">This waits for a curve in the field above.</p>
      )}
      {asked.isWorking && <Working asked={asked} />}
    </div>
  );
}

function reworded(refusal: Refusal, overBudget: string | undefined): Refusal {
  return refusal.kind === "budget" && overBudget ? { ...refusal, message: overBudget } : refusal;
}

/** While the reader types, a panel may grow but does not shrink, so that the page keeps still. */
function useSteadyHeight() {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const panel = element.current;
    if (!panel) return undefined;
    const hold = ({ target }: Event) => {
      if (target instanceof HTMLTextAreaElement) {
        panel.style.minHeight = `${panel.getBoundingClientRect().height}px`;
      }
    };
    const release = () => panel.style.removeProperty("min-height");
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("input", hold, { signal, capture: true });
    for (const event of ["click", "popstate", "resize"])
      addEventListener(event, release, { signal });
    return () => listening.abort();
  }, []);
  return element;
}

/** Appears only once the work has taken long enough to notice. */
export function Working({ asked }: { asked: Asked<unknown> }) {
  const NOTICEABLE_MS = 350;
  const [isNoticeable, setNoticeable] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setNoticeable(true), NOTICEABLE_MS);
    return () => clearTimeout(timer);
  }, []);
  const began = useRef(performance.now());
  const { progress } = asked;
  if (!progress) began.current = performance.now();
  if (!isNoticeable) return null;

  const label = progress?.of === "budget" ? "Budget used" : "Working";
  return (
    <div class="working">
      <span role="status">{label}</span>
      {progress ? (
        <progress aria-label={label} max={ALL_DONE} value={progress.thousandths} />
      ) : (
        <progress aria-label={label} />
      )}
      {progress?.of === "work" && <span>{timeLeft(began.current, progress.thousandths)}</span>}
      <Button onClick={asked.cancel}>Cancel</Button>
    </div>
  );
}

/** How long the rest will take, if the work goes on as it has. Early on, nothing is said. */
function timeLeft(began: number, thousandths: number): string {
  const [MINUTE, HOUR] = [60, 3600];
  const secondsSoFar = (performance.now() - began) / 1000;
  const isTooEarly = secondsSoFar < 1 || thousandths < 2;
  if (isTooEarly) return "";
  const seconds = (secondsSoFar * (ALL_DONE - thousandths)) / thousandths;
  // The unit changes where the number would need a third digit.
  if (seconds < 100) return `about ${Math.ceil(seconds)} s left`;
  if (seconds < 100 * MINUTE) return `about ${Math.round(seconds / MINUTE)} min left`;
  return `about ${Math.round(seconds / HOUR)} h left`;
}

function wording({ kind, message }: Refusal): string {
  switch (kind) {
    case "memory":
      return `Out of memory: ${message}. Your input is kept.`;
    case "fault":
      return `The engine has failed, which is a fault of curvecount: ${message}. Your input is kept.`;
    default:
      return sentence(message);
  }
}

interface NoticeProps {
  refusal: Refusal;
  asked: Asked<unknown>;
  remedies?: Remedies | undefined;
}

export function Notice({ refusal, asked, remedies }: NoticeProps) {
  const budget = refusal.larger_budget;
  const mayNotRecur = ["stopped", "memory", "fault"].includes(refusal.kind);
  const offered = refusal.remedy && remedies?.[refusal.remedy];
  return (
    <div class={`notice notice-${refusal.kind}`} role="alert">
      <p>{wording(refusal)}</p>
      <div class="buttons">
        {budget && <Button onClick={() => asked.retry(budget)}>Go on with a larger budget</Button>}
        {mayNotRecur && <Button onClick={() => asked.retry()}>Try again</Button>}
        {offered && <Button onClick={offered.take}>{offered.label}</Button>}
      </div>
    </div>
  );
}
