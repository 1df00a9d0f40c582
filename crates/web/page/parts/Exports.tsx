// The buttons that take an answer away.

import { useEffect, useState } from "preact/hooks";
import { copy, deliver, type Exported, FORMATS } from "../engine/deliveries";
import type { Asked } from "../engine/useAnswer";
import { fitsInAddress, type State, toAddress } from "../state";
import { Button } from "./controls";

export const PICTURE_FORMATS: Exported[] = ["svg", "tikz", "command"];

interface ExportsProps {
  asked: Pick<Asked<unknown>, "question" | "work" | "isCurrent">;
  formats: Exported[];
  /** If given, a link to this state is offered too. */
  state?: State;
}

/** A message that is shown for a moment. */
function useBriefMessage() {
  const SHOWN_MS = 2500;
  const [done, setDone] = useState<{ message: string }>();
  useEffect(() => {
    const timer = setTimeout(() => setDone(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [done]);
  return [done?.message, (message: string) => setDone({ message })] as const;
}

export function Exports({ asked: { question, work, isCurrent }, formats, state }: ExportsProps) {
  const [message, say] = useBriefMessage();
  const take = async (format: Exported, done: string) => {
    if (question && (await deliver({ question, work, format }))) say(done);
  };
  const takeLink = async (state: State) => {
    if (!fitsInAddress(state)) say("Too long for a link");
    else if (await copy(async () => new URL(toAddress(state), location.href).href)) say("Copied");
  };
  const button = (format: Exported, verb: string) => (
    <Button
      key={format}
      class="quiet"
      label={`${verb} ${FORMATS[format].name}`}
      isOff={!isCurrent && format !== "command"}
      onClick={() => take(format, verb === "Save" ? "Saved" : "Copied")}
    >
      {FORMATS[format].name}
    </Button>
  );
  const saved = formats.filter((format) => "mediaType" in FORMATS[format]);
  const copied = formats.filter((format) => !saved.includes(format));
  return (
    <div class="exports">
      <div class="row">
        {saved.length > 0 && (
          <span class="group">
            <span class="verb">Save</span>
            {saved.map((format) => button(format, "Save"))}
          </span>
        )}
        <span class="group">
          {copied.length > 0 && <span class="verb">Copy</span>}
          {copied.map((format) => button(format, "Copy"))}
          {state && (
            <Button class="quiet" label="Copy link" onClick={() => takeLink(state)}>
              link
            </Button>
          )}
          <span class="done" role="status">
            {message && <span>{message}</span>}
          </span>
        </span>
      </div>
    </div>
  );
}
