// Links, switches and choices that change the page's state.

import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import {
  fromStart,
  type Page,
  type State,
  type SwitchKey,
  switched,
  type TextKey,
  toAddress,
  withCurve,
  withView,
} from "../state";

interface LinkProps {
  page: Page;
  to: Partial<State>;
  current?: false | "page" | "true";
  /** Whether what it leads to is read from the top of the page. */
  toTop?: boolean;
  children: ComponentChildren;
}

/** The link that was followed is about to go, so the keyboard's focus moves to the current tab. */
function goToTop() {
  scrollTo(0, 0);
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>('[aria-current="page"]')?.focus({ preventScroll: true }),
  );
}

/** A real link, so that it can also be copied or opened in another tab. */
export function Link({ page, to, current, toTop, children }: LinkProps) {
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    page.change(to);
    if (toTop) goToTop();
  };
  return (
    <a
      href={toAddress({ ...page.state, ...to })}
      aria-current={current || undefined}
      onClick={follow}
    >
      {children}
    </a>
  );
}

/** A link to the formula of another curve. */
export function CurveLink(props: { page: Page; curve: string; children: ComponentChildren }) {
  return (
    <Link page={props.page} to={{ ...withCurve(props.curve), ...withView("formula") }} toTop>
      {props.children}
    </Link>
  );
}

export function Switch({ page, name, label }: { page: Page; name: SwitchKey; label: string }) {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={page.state[name]}
        onChange={(event) => page.change(switched(page.state, name, event.currentTarget.checked))}
      />
      {label}
    </label>
  );
}

interface ChoiceProps {
  page: Page;
  name: TextKey;
  label: string;
  /** The value of each option, and its name. */
  options: [string, string][];
}

export function Choice({ page, name, label, options }: ChoiceProps) {
  return (
    <label class="choice">
      {label}
      <select
        value={page.state[name]}
        onChange={(event) => page.change(fromStart({ [name]: event.currentTarget.value }))}
      >
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface EitherProps {
  page: Page;
  name: SwitchKey;
  legend: string;
  off: string;
  on: string;
}

/** A switch whose two positions both have names. */
export function Either({ page, name, legend, off, on }: EitherProps) {
  const group = useId();
  const choice = (isOn: boolean) => (
    <label>
      <input
        type="radio"
        name={group}
        checked={page.state[name] === isOn}
        onChange={() => page.change(fromStart({ [name]: isOn }))}
      />
      <span>{isOn ? on : off}</span>
    </label>
  );
  return (
    <fieldset class="either">
      <legend class="unseen">{legend}</legend>
      {choice(false)}
      {choice(true)}
    </fieldset>
  );
}

export function CountsOrTotals({
  page,
  legend = "What to count",
}: {
  page: Page;
  legend?: string;
}) {
  return <Either page={page} name="cumulative" legend={legend} off="Counts" on="Totals" />;
}

/** The program's `--all`. */
export function WithAllCurves({ page }: { page: Page }) {
  return <Switch page={page} name="all" label="With powers and peripheral curves" />;
}

interface ButtonProps {
  /** A button that is off keeps the focus, which a disabled one would lose. */
  isOff?: boolean;
  label?: string;
  class?: string;
  onClick(event: MouseEvent): void;
  children: ComponentChildren;
}

export function Button({ isOff, label, class: className, onClick, children }: ButtonProps) {
  return (
    <button
      type="button"
      class={className}
      aria-label={label}
      aria-disabled={isOff || undefined}
      onClick={isOff ? undefined : onClick}
    >
      {children}
    </button>
  );
}
