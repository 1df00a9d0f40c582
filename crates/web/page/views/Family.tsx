// A family such as a^n b^2: the formula of all its members, and one member to step through.

import type * as answers from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Button, Link } from "../parts/controls";
import { Drawn } from "../parts/Drawn";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Sum, Tex } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { conventions, type Page, withCurve } from "../state";

export function FamilyView({ page, family }: { page: Page; family: Asked<answers.Family> }) {
  const { state } = page;
  const answer = family.value;
  const first = answer?.parameters.map((name) => `${name}=${answer.from}`).join(", ") ?? "";
  const values = state.member.trim() || first;
  const member = useAnswer<answers.Family>(
    values ? { command: "family", curve: state.curve, at: values, ...conventions(state) } : null,
  );
  const curve = member.value?.curve;
  return (
    <>
      <section class="statement whole-family" aria-label="Family">
        <Panel asked={family} namesItsQuestion>
          {(shown) => <Statement answer={shown} />}
        </Panel>
        <p class="note">
          <Tex latex="\varphi_{P,Q}(n)" /> is the number of coprime <Tex latex="x, y \ge 1" /> with{" "}
          <Tex latex="Px + Qy = n" />. A condition in brackets is 1 where it holds, and otherwise 0.
        </p>
        <Exports asked={family} formats={["latex", "json", "gp", "command"]} state={state} />
      </section>
      {(values !== "" || family.refusal?.kind === "bad_input") && (
        <section class="member" aria-label="Member">
          <div class="under-plot">
            <Field
              label="Values"
              name="at"
              asked={member}
              value={state.member}
              placeholder={first}
              onInput={(text) => page.type("member", { member: text })}
            />
            <Steps page={page} values={values} />
          </div>
          <Panel asked={member} fields={["at"]}>
            {(shown) => <Statement answer={shown} />}
          </Panel>
          {curve && (
            <p>
              <Link page={page} to={withCurve(curve)} toTop>
                Open this member as a curve
              </Link>
            </p>
          )}
        </section>
      )}
      {curve && <Drawn curve={curve} />}
    </>
  );
}

/** Two buttons for each parameter whose value is a plain integer. */
function Steps({ page, values }: { page: Page; values: string }) {
  const entries = values.split(",").map((entry) => entry.trim());
  const buttons = entries.flatMap((entry, place) => {
    const [, name, value] = /^([a-z])\s*=\s*(-?\d+)$/.exec(entry) ?? [];
    if (!name || !value) return [];
    return [-1n, 1n].map((step) => {
      const stepped = entries.map((x, i) => (i === place ? `${name}=${BigInt(value) + step}` : x));
      const text = `${name} ${step > 0n ? "+" : "−"} 1`;
      return (
        <Button
          key={`${place} ${text}`}
          onClick={() => page.change({ member: stepped.join(", ") })}
        >
          {text}
        </Button>
      );
    });
  });
  return <div class="buttons">{buttons}</div>;
}

function Statement({ answer }: { answer: answers.Family }) {
  return (
    <>
      <p class="lead">
        <Prose text={answer.opening} />
      </p>
      <div class="equations">
        <Tex latex={`${answer.left} ={}`} />
        <span class="sum">
          <Sum summands={answer.summands} />
        </span>
      </div>
      {answer.remarks.map((remark) => (
        <p class="growth" key={remark}>
          <Prose text={remark} />
        </p>
      ))}
    </>
  );
}

/** A sentence whose mathematics stands between dollars. A sum wraps before each of its signs. */
function Prose({ text }: { text: string }) {
  const set = (latex: string) =>
    latex
      .split(/ (?=[+-] )/)
      .map((piece, place) => (
        <Tex key={`${place} ${piece}`} latex={place > 0 ? `{}${piece}` : piece} />
      ));
  return <>{text.split("$").map((piece, place) => (place % 2 === 0 ? piece : set(piece)))}</>;
}
