// Taking an answer away. The question on the screen is asked again in another format, so what is
// taken is what the program would write.

import { useEffect, useState } from "preact/hooks";
import type { Format, Question } from "../engine/question";
import { type Asked, useReply } from "../engine/useAnswer";
import { fitsInAddress, type State, toAddress } from "../state";
import { Button } from "./controls";
import { Notice, Working } from "./Panel";

/** Those with a media type are saved as files, and the rest go to the clipboard. */
const FORMATS = {
  latex: { name: "LaTeX" },
  json: { name: "JSON" },
  python: { name: "Python" },
  gp: { name: "GP" },
  oeis: { name: "OEIS" },
  tikz: { name: "TikZ" },
  text: { name: "text" },
  command: { name: "command" },
  svg: { name: "SVG", mediaType: "image/svg+xml" },
  csv: { name: "CSV", mediaType: "text/csv" },
} satisfies Partial<Record<Format, { name: string; mediaType?: string }>>;

type Exported = keyof typeof FORMATS;

export const PICTURE_FORMATS: Exported[] = ["svg", "tikz", "command"];

interface ExportsProps {
  asked: Asked<unknown>;
  formats: Exported[];
  /** If given, a link to this state is offered too. */
  state?: State;
}

/** What came of the last button. If the clipboard refused the text, it is shown instead. */
interface Done {
  message: string;
  text?: string;
}

function save(text: string, name: string, type: string) {
  const REVOKE_AFTER_MS = 60_000;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text, "\n"], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}

async function copy(text: string): Promise<Done> {
  try {
    await navigator.clipboard.writeText(text);
    return { message: "Copied" };
  } catch {
    return { message: "", text };
  }
}

/** Such as "draw-taut-aab.svg". The curve is left out unless it is a short, plain word. */
function fileName(question: Question, format: Exported): string {
  const plainCurve = /^[abAB]{1,40}$/.exec("curve" in question ? (question.curve ?? "") : "")?.[0];
  const parts = [
    question.command,
    "taut" in question && question.taut && "taut",
    "limit" in question ? question.limit : plainCurve,
  ];
  return `${parts.filter(Boolean).join("-")}.${format}`;
}

async function deliver(text: string, format: Exported, question: Question): Promise<Done> {
  const kind = FORMATS[format];
  if (!("mediaType" in kind)) return copy(text);
  save(text, fileName(question, format), kind.mediaType);
  return { message: "Saved" };
}

async function copyLink(state: State): Promise<Done> {
  if (!fitsInAddress(state)) return { message: "Too long for a link" };
  return copy(new URL(toAddress(state), location.href).href);
}

/** Asks for an answer in a format, delivers it when it comes, and says for a moment that it has. */
function useExport(asked: Asked<unknown>) {
  const SHOWN_MS = 2500;
  const [wanted, setWanted] = useState<{ format: Exported; question: Question }>();
  const [done, setDone] = useState<Done>();
  const written = useReply<string>(wanted?.question ?? null, wanted?.format);

  // What was wanted of one answer is not delivered once the page shows another.
  useEffect(() => {
    setWanted(undefined);
    setDone(undefined);
  }, [asked.value]);

  useEffect(() => {
    if (!wanted || !written.isCurrent || written.value === undefined) return;
    deliver(written.value, wanted.format, wanted.question).then(setDone);
    setWanted(undefined);
  }, [wanted, written.isCurrent]);

  useEffect(() => {
    if (!done || done.text) return undefined;
    const timer = setTimeout(() => setDone(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [done]);

  const take = (format: Exported) => {
    setDone(undefined);
    if (asked.question) setWanted({ format, question: asked.question });
  };
  const takeLink = (state: State) => copyLink(state).then(setDone);
  return { take, takeLink, written, done };
}

export function Exports({ asked, formats, state }: ExportsProps) {
  const { take, takeLink, written, done } = useExport(asked);
  const button = (format: Exported, verb: string) => (
    <Button
      key={format}
      class="quiet"
      label={`${verb} ${FORMATS[format].name}`}
      isOff={!asked.isCurrent}
      onClick={() => take(format)}
    >
      {FORMATS[format].name}
    </Button>
  );
  const saved = formats.filter((format) => "mediaType" in FORMATS[format]);
  const copied = formats.filter((format) => !saved.includes(format));
  return (
    <div class="exports" data-working={written.isWorking}>
      <div class="row">
        {saved.length > 0 && (
          <span class="group">
            <span class="verb">Save</span>
            {saved.map((format) => button(format, "Save"))}
          </span>
        )}
        <span class="group">
          <span class="verb">Copy</span>
          {copied.map((format) => button(format, "Copy"))}
          {state && (
            <Button class="quiet" label="Copy link" onClick={() => takeLink(state)}>
              link
            </Button>
          )}
          <span class="done" role="status">
            {done?.message && <span>{done.message}</span>}
          </span>
        </span>
      </div>
      {written.isWorking && <Working asked={written} />}
      {written.refusal && <Notice refusal={written.refusal} asked={written} />}
      {done?.text && (
        <label class="by-hand">
          The browser kept this from the clipboard. Copy it from here:
          <textarea readOnly value={done.text} onFocus={(event) => event.currentTarget.select()} />
        </label>
      )}
    </div>
  );
}
