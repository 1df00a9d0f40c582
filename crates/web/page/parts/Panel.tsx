// The place of one answer, or the reason why it has not come.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Refusal, Remedy } from "../engine/answers";
import type { Key } from "../engine/question";
import type { Asked } from "../engine/useAnswer";
import { Button } from "./controls";
import { sentence } from "./maths";

/** The cheaper ways to an answer that a view can take. */
export type Remedies = Partial<Record<Remedy, { label: string; take(): void }>>;

interface PanelProps<Value> {
  asked: Asked<Value>;
  /** The fields besides the curve that show their own mistakes. */
  fields?: Key[];
  remedies?: Remedies;
  /** What is said in place of the engine's words when the budget runs out. */
  overBudget?: string;
  /** Whether the answer says what it is to. It may then stay while the next question is typed. */
  namesItsQuestion?: boolean;
  children(value: Value): ComponentChildren;
}

export function Panel<Value>(props: PanelProps<Value>) {
  const { asked, fields = [], children } = props;
  const isAtField = ({ field }: Refusal) => field === "curve" || fields.some((f) => f === field);
  const refusal = asked.refusal && !isAtField(asked.refusal) ? asked.refusal : undefined;
  // Even such an answer never comes back after a refusal.
  const wasRefused = asked.lastRefusal !== undefined && !isAtField(asked.lastRefusal);
  const value = props.namesItsQuestion && !wasRefused ? asked.lastValue : asked.value;
  const element = useSteadyHeight();
  const vacancy = useVacancy(element, value === undefined && !refusal);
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
          retry={asked.retry}
          remedies={props.remedies}
        />
      )}
      {vacancy !== undefined && (
        <p class="note" style={{ minHeight: vacancy }}>
          {asked.refusal?.field === "curve" && "This waits for a curve in the field above."}
        </p>
      )}
    </div>
  );
}

function reworded(refusal: Refusal, overBudget: string | undefined): Refusal {
  return refusal.kind === "budget" && overBudget ? { ...refusal, message: overBudget } : refusal;
}

/** While a panel is empty, the height that its last answer had. So the page keeps still. */
function useVacancy(panel: { current: HTMLElement | null }, isEmpty: boolean): number | undefined {
  const height = useRef(0);
  useLayoutEffect(() => {
    if (!isEmpty) height.current = panel.current?.getBoundingClientRect().height ?? 0;
  });
  return isEmpty ? height.current : undefined;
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

function wording({ kind, message, field }: Refusal): string {
  switch (kind) {
    case "memory":
      return `Out of memory: ${message.replace("not enough memory: ", "")}. Your input is kept.`;
    case "fault":
      return `The engine has failed, which is a fault of curvecount: ${message}. Your input is kept.`;
    default:
      return sentence(field ? `in the ${field}: ${message}` : message);
  }
}

interface NoticeProps {
  refusal: Refusal;
  retry(budget?: string): void;
  remedies?: Remedies | undefined;
  /** Further buttons. */
  children?: ComponentChildren;
}

export function Notice({ refusal, retry, remedies, children }: NoticeProps) {
  const budget = refusal.larger_budget;
  const mayNotRecur = ["stopped", "memory", "fault"].includes(refusal.kind);
  const offered = refusal.remedy && remedies?.[refusal.remedy];
  return (
    <div class={`notice notice-${refusal.kind}`} role="alert">
      <p>{wording(refusal)}</p>
      <div class="buttons">
        {budget && <Button onClick={() => retry(budget)}>Go on with a larger budget</Button>}
        {mayNotRecur && <Button onClick={() => retry()}>Try again</Button>}
        {offered && <Button onClick={offered.take}>{offered.label}</Button>}
        {children}
      </div>
    </div>
  );
}
