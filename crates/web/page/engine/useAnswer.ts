// A question that is asked again whenever it changes. The earlier one is withdrawn first, so a late
// answer can never replace a newer one.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Refusal, Remarks } from "./answers";
import { ask } from "./pool";
import type { Format, Progress, Question } from "./question";
import { toJson } from "./question";

export interface Asked<Value> {
  /** The question, with the budget that the reader has allowed it. */
  question: Question | null;
  /** The last answer. It stays while a newer question is at work or half typed. */
  value: Value | undefined;
  remarks: Remarks | undefined;
  /** Whether `value` answers the present question. */
  isCurrent: boolean;
  isWorking: boolean;
  progress: Progress | undefined;
  refusal: Refusal | undefined;
  /** The last refusal, until an answer comes. A field shows this one, and so does not flicker. */
  lastRefusal: Refusal | undefined;
  cancel(): void;
  /** Asks again, perhaps with a larger budget. */
  retry(budget?: string): void;
}

/** What has come of the request with this key. */
interface Outcome<Value> {
  key?: number;
  value?: Value;
  remarks?: Remarks;
  refusal?: Refusal;
}

const CANCELLED: Refusal = { kind: "stopped", message: "the work was cancelled" };

/** The reader's wish to ask the question with this JSON again. */
interface Retry {
  json: string | null;
  budget: string | undefined;
}

/** A retry, and its budget, hold only for the question that they were meant for. */
function useRetry(json: string | null) {
  const [latest, setLatest] = useState<Retry>();
  const retry = latest?.json === json ? latest : undefined;
  return [retry, (budget = retry?.budget) => setLatest({ json, budget })] as const;
}

/** Each request has a key of its own, even if it repeats an earlier one. */
function useRequestKey(json: string | null, retry: Retry | undefined): number {
  const request = useRef({ json, retry, key: 0 });
  if (request.current.json !== json || request.current.retry !== retry) {
    request.current = { json, retry, key: request.current.key + 1 };
  }
  return request.current.key;
}

/** An answer as the page shows it. A question that is null is not asked. */
export function useAnswer<Value>(question: NoInfer<Question<Value>> | null): Asked<Value> {
  return useReply(question as Question | null, "page");
}

/** In any format but "page", the value is the text itself. */
export function useReply<Value>(given: Question | null, format: Format = "page"): Asked<Value> {
  const givenJson = given && toJson(given, format);
  const [retry, askAgain] = useRetry(givenJson);
  const withBudget = given && retry?.budget ? { ...given, budget: retry.budget } : null;
  const question = withBudget ?? given;
  const json = withBudget ? toJson(withBudget, format) : givenJson;
  const key = useRequestKey(json, retry);

  const [outcome, setOutcome] = useState<Outcome<Value>>({});
  const [report, setReport] = useState<{ key: number; progress: Progress }>();
  const withdraw = useRef(() => {});
  const refuse = (refusal: Refusal) => setOutcome(({ value }) => ({ key, value, refusal }));

  useLayoutEffect(() => {
    if (json === null) return undefined;
    withdraw.current = ask(
      json,
      (reply) => {
        if ("refusal" in reply) return refuse(reply.refusal);
        const value = format === "page" ? JSON.parse(reply.text) : reply.text;
        setOutcome({ key, value, remarks: reply.remarks });
      },
      (progress) => setReport({ key, progress }),
      // The reader looks at the formula first.
      question?.command === "formula",
    );
    return withdraw.current;
  }, [key]);

  const isSettled = outcome.key === key;
  return {
    question,
    value: outcome.value,
    remarks: outcome.remarks,
    isCurrent: isSettled && !outcome.refusal,
    isWorking: json !== null && !isSettled,
    progress: report?.key === key ? report.progress : undefined,
    refusal: isSettled ? outcome.refusal : undefined,
    lastRefusal: json === null ? undefined : outcome.refusal,
    cancel() {
      withdraw.current();
      refuse(CANCELLED);
    },
    retry: askAgain,
  };
}
