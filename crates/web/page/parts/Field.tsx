// A field of text. A mistake is underlined where it is, and explained under the field.

import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import type { Refusal } from "../engine/answers";
import type { Key } from "../engine/question";
import type { Asked } from "../engine/useAnswer";
import { Message } from "./maths";

/** A longer text is not copied to be underlined. Its mistake is quoted instead. */
const LONGEST_UNDERLINED = 2000;

interface FieldProps {
  label: string;
  /** What is seen in place of the label. */
  symbol?: ComponentChildren;
  isLarge?: boolean;
  /** The key under which `asked` was given this text. */
  name: Key;
  asked: Asked<unknown>;
  value: string;
  placeholder?: string | undefined;
  help?: ComponentChildren;
  onInput(text: string): void;
  onEnter?(): void;
}

export function Field(props: FieldProps) {
  const { label, symbol, name, asked, value } = props;
  const id = useId();
  const refusal = asked.lastRefusal?.field === name ? asked.lastRefusal : undefined;
  const warning = asked.remarks?.[name];
  const isLong = value.length > LONGEST_UNDERLINED;
  // A blank field shows its help, if it has any, rather than a mistake.
  const mistake = value.trim() === "" && props.help ? undefined : refusal;

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    props.onEnter?.();
  };
  return (
    <div class={`field field-${name} ${props.isLarge ? "large" : ""}`}>
      <label for={id}>
        <span class={symbol ? "unseen" : undefined}>{label}</span>
        {symbol && <span aria-hidden="true">{symbol}</span>}
      </label>
      <div class={`entry ${isLong ? "long" : ""}`}>
        <div class="copy" aria-hidden="true">
          {!isLong && <Underlined text={value} span={mistake?.span} />}
        </div>
        <textarea
          id={id}
          rows={1}
          value={value}
          placeholder={props.placeholder}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          autocorrect="off"
          aria-invalid={mistake !== undefined}
          aria-describedby={`${id}-message`}
          onInput={(event) => props.onInput(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </div>
      <p
        class="message"
        id={`${id}-message`}
        role="status"
        tabIndex={mistake && props.isLarge ? 0 : undefined}
      >
        {mistake ? (
          <Mistake refusal={mistake} text={value} isQuoted={isLong} />
        ) : warning ? (
          <span class="warning">
            <Message text={warning} />
          </span>
        ) : (
          props.help
        )}
      </p>
    </div>
  );
}

/** The text lies unseen under the field, to give it its height and to carry the underline. */
function Underlined({ text, span }: { text: string; span: Refusal["span"] }) {
  if (!span) return <>{`${text} `}</>;
  const start = span[0];
  const end = Math.max(span[1], start + 1);
  const isAtEnd = start >= text.length;
  return (
    <>
      {text.slice(0, start)}
      <mark>{isAtEnd ? "\u00a0" : text.slice(start, end)}</mark>
      {isAtEnd ? "" : `${text.slice(end)} `}
    </>
  );
}

function Mistake(props: { refusal: Refusal; text: string; isQuoted: boolean }) {
  const QUOTED_EACH_SIDE = 12;
  const { message, advice, span } = props.refusal;
  const start = span?.[0];
  return (
    <span class="mistake">
      {start !== undefined && (
        <span class={props.isQuoted ? undefined : "unseen"}>
          At character {start + 1}, in{" "}
          <code>
            {props.text.slice(Math.max(0, start - QUOTED_EACH_SIDE), start + QUOTED_EACH_SIDE)}
          </code>
          :{" "}
        </span>
      )}
      <Message text={message} />{" "}
      {advice && (
        <span class="advice">
          <Message text={advice} />
        </span>
      )}
    </span>
  );
}
