// A question that is asked whenever it changes. The earlier one is withdrawn first, so a late answer
// can never replace a newer one.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Refusal, Remarks } from "./answers";
import { ask } from "./pool";
import { identity, type Question, toJson } from "./question";

export interface Asked<Value> {
  /** The question, with the budget that the reader has allowed it. */
  question: Question | null;
  /** The computation that it is answered from. Its exports share that. */
  work: string;
  /**
   * The answer. An earlier one stands in only for the moment that a quick question takes, or while
   * another screen of the same answer is on its way.
   */
  value: Value | undefined;
  /** The last answer, whatever it was to. Show it only where it names its own question. */
  lastValue: Value | undefined;
  remarks: Remarks | undefined;
  /** Whether `value` answers the present question. */
  isCurrent: boolean;
  isWorking: boolean;
  refusal: Refusal | undefined;
  /** The last refusal, until an answer comes. A field shows this one, and so does not flicker. */
  lastRefusal: Refusal | undefined;
  /** Asks again, perhaps with a larger budget. */
  retry(budget?: string): void;
}

interface Answer {
  value: unknown;
  remarks: Remarks;
  identity: string;
  characters: number;
}

/** The latest answers by their questions' JSON, the oldest first. So a view that is returned to asks nothing. */
const answers = new Map<string, Answer>();

function remember(json: string, answer: Answer) {
  const MOST_CHARACTERS = 30_000_000;
  answers.set(json, answer);
  let characters = [...answers.values()].reduce((sum, one) => sum + one.characters, 0);
  for (const [key, old] of answers) {
    if (characters <= MOST_CHARACTERS) break;
    answers.delete(key);
    characters -= old.characters;
  }
}

/** The budgets that the reader has raised, by the identities of their questions. */
const budgets = new Map<string, string>();

/** Each request has a number of its own, even if it repeats an earlier one. */
function useRequestNumber(json: string | null, attempt: number): number {
  const request = useRef({ json, attempt, number: 0 });
  if (request.current.json !== json || request.current.attempt !== attempt) {
    request.current = { json, attempt, number: request.current.number + 1 };
  }
  return request.current.number;
}

/** Whether the request with this number has been at work for long enough to notice. */
function useIsSlow(request: number): boolean {
  const NOTICEABLE_MS = 200;
  const [slow, setSlow] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => setSlow(request), NOTICEABLE_MS);
    return () => clearTimeout(timer);
  }, [request]);
  return slow === request;
}

/**
 * An answer as the page shows it. A question that is null is not asked. Questions that name the same
 * `sharedWork` are answered from one computation.
 */
export function useAnswer<Value>(
  given: NoInfer<Question<Value>> | null,
  sharedWork?: string,
): Asked<Value> {
  const own = given ? identity(given as Question) : "";
  const budget = budgets.get(own);
  const question = (given && budget ? { ...given, budget } : given) as Question | null;
  const [json, work] = [question && toJson(question, "page"), sharedWork ?? own];
  const [attempt, setAttempt] = useState(0);
  const request = useRequestNumber(json, attempt);
  const [outcome, setOutcome] = useState<{ request: number; answer?: Answer; refusal?: Refusal }>();
  const known = json === null ? undefined : answers.get(json);

  useLayoutEffect(() => {
    if (json === null) return setOutcome(undefined);
    if (known) return setOutcome({ request, answer: known });
    return ask({
      question: json,
      work,
      label: `Working on ${question?.command}`,
      // The reader looks at the formula first.
      isUrgent: question?.command === "formula",
      onReply(reply) {
        if ("refusal" in reply) return setOutcome({ request, refusal: reply.refusal });
        const { text, remarks } = reply;
        const characters = json.length + text.length;
        const answer = { value: JSON.parse(text), remarks, identity: own, characters };
        remember(json, answer);
        setOutcome({ request, answer });
      },
    });
  }, [request]);

  const settled = outcome?.request === request ? outcome : undefined;
  const answer = settled ? settled.answer : known;
  const last = useRef<Answer>(undefined);
  last.current = answer ?? last.current;
  const isSlow = useIsSlow(request);
  const earlier = settled ? undefined : outcome?.answer;
  const shown = answer ?? (!isSlow || earlier?.identity === own ? earlier : undefined);
  return {
    question,
    work,
    value: shown?.value as Value | undefined,
    lastValue: last.current?.value as Value | undefined,
    remarks: shown?.remarks,
    isCurrent: answer !== undefined,
    isWorking: json !== null && !answer && !settled,
    refusal: settled?.refusal,
    lastRefusal: answer ? undefined : outcome?.refusal,
    retry(larger) {
      if (larger) budgets.set(own, larger);
      setAttempt(attempt + 1);
    },
  };
}
