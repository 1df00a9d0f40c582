// The parts that open under the formula: its totient form, a check of it, and its proof. None is
// computed until it is opened.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { TotientForm, TypeFormula } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Exports } from "../parts/Exports";
import { Message, Sum, Tex } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { conventions, type Page } from "../state";

export function Totients({ page }: { page: Page }) {
  const isOpen = page.state.totients;
  return (
    <details
      class="further"
      open={isOpen}
      onToggle={({ currentTarget: { open } }) => open !== isOpen && page.change({ totients: open })}
    >
      <summary>Is it a sum of Euler’s φ?</summary>
      {isOpen && <TotientPanel page={page} />}
    </details>
  );
}

function TotientPanel({ page: { state } }: { page: Page }) {
  const formula = useAnswer<TypeFormula>({
    command: "formula",
    curve: state.curve,
    totients: true,
    ...conventions(state),
  });
  return (
    <section aria-label="Totient form">
      <Panel asked={formula}>{({ totients }) => totients && <Parts form={totients} />}</Panel>
      <Exports asked={formula} formats={["latex", "json", "command"]} />
    </section>
  );
}

function Parts({ form }: { form: TotientForm }) {
  const isTotientSum = form.reasons.length === 0;
  return (
    <>
      <p>
        <strong>{isTotientSum ? "Yes." : "No."}</strong> For{" "}
        <Tex latex={`L \\ge ${form.threshold}`} />, <Tex latex="N(L)" /> is the sum of three parts,
        which are unique{isTotientSum ? ", and the last two are 0." : "."}
      </p>
      <dl class="facts">
        {(["totient", "sawtooth", "periodic"] as const).flatMap((part) => [
          <dt key={`${part} name`}>The {part} part</dt>,
          <dd key={part}>
            <span class="sum">
              <Sum summands={form[part]} />
            </span>
          </dd>,
        ])}
      </dl>
      <p class="note">
        Here <Tex latex="\varphi" /> is Euler’s function, and{" "}
        <Tex latex="\psi_{a/q}(n) = \sum_{d \mid n} \mu(d) (\!(an/dq)\!)" /> is the Möbius inversion
        of a sawtooth.
        {!isTotientSum && ` Totients alone cannot give the count: ${form.reasons.join("; ")}.`}
      </p>
    </>
  );
}

/** A part whose content is made only while it is open. */
function Folded({ title, children }: { title: string; children: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="further" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}

export function Proof({ formula }: { formula: Asked<TypeFormula> }) {
  const warning = formula.value?.beyond_lean;
  return (
    <Folded title="Prove it in Lean">
      <section aria-label="Proof in Lean">
        <p>
          This one file proves the formula at every length. Check it with <code>lean FILE</code>; it
          needs Lean 4.33 and nothing else. It opens by saying which of its lines must be read.
        </p>
        {warning && (
          <p class="warning">
            <Message text={warning} />
          </p>
        )}
        <Exports asked={formula} formats={["lean"]} />
      </section>
    </Folded>
  );
}

export function Check({ page }: { page: Page }) {
  return (
    <Folded title="Check this">
      <Verdict page={page} />
    </Folded>
  );
}

function Verdict({ page: { state } }: { page: Page }) {
  const verdict = useAnswer<string>({
    command: "verify",
    curve: state.curve,
    ...conventions(state),
  });
  return (
    <>
      <Panel asked={verdict}>{(text) => <p class="verdict">{text}</p>}</Panel>
      <Exports asked={verdict} formats={["json", "command"]} />
    </>
  );
}
