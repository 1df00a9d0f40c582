// Typesetting. All LaTeX here is written by the engine or by the page, and never by the reader.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";
import type * as answers from "../engine/answers";

export function Tex({ latex }: { latex: string }) {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    // A browser hangs a subscript from the foot of its letter, which is far too low for φ.
    const raised = latex.replaceAll(/(\\varphi|\\psi|\\rho)_/g, "\\smash[b]{$1}_");
    if (element.current) temml.render(raised, element.current, { wrap: "none" });
  }, [latex]);
  return <span class="tex" ref={element} />;
}

/** The pieces of a sum, which wraps between summands, and inside a long list of numbers. */
export function Sum({ summands }: { summands: string[] }) {
  return (
    <>
      {summands.map((summand, index) => (
        <span class="summand" key={summand}>
          {/* After the empty group, a sign is spaced as an operation. */}
          {`${index > 0 ? "{}" : ""}${summand}`.split(/(?<=,) /).map((piece, place) => (
            <Tex key={`${place} ${piece}`} latex={piece} />
          ))}
        </span>
      ))}
    </>
  );
}

/** The right side of an equation, with the length from which it holds. */
export function RightSide({ equation }: { equation: answers.Equation }) {
  return (
    <span class="sum">
      <Sum summands={equation.summands} />
      <span class="condition">
        for <Tex latex={`L \\ge ${equation.threshold}`} />
      </span>
    </span>
  );
}

/** `N(L) = …`, and under it that count in Euler's φ if there is such a form. */
export function Equations({ formula, name = "N" }: { formula: answers.Formula; name?: string }) {
  return (
    <div class="equations">
      <Tex latex={`${name}(L) ={}`} />
      <RightSide equation={formula.weighted} />
      {formula.euler && (
        <>
          <Tex latex="=\;" />
          <RightSide equation={formula.euler} />
        </>
      )}
    </div>
  );
}

/** Explains those notations that a formula uses. */
export function Notation({ formula }: { formula: answers.Formula }) {
  return (
    <p class="note">
      {formula.growth && (
        <>
          Here <Tex latex="\varphi_{P,Q}(n)" /> is the number of coprime <Tex latex="x, y \ge 1" />{" "}
          with <Tex latex="Px + Qy = n" />
          {formula.euler && (
            <>
              , and <Tex latex="\varphi" /> is Euler’s function, which is 0 off the positive
              integers
            </>
          )}
          .{" "}
        </>
      )}
      {formula.has_table && (
        <>
          The list <Tex latex="[c_0, c_1, \dots](L \bmod m)" /> stands for <Tex latex="c_i" /> where{" "}
          <Tex latex="L \equiv i" />.{" "}
        </>
      )}
      {formula.has_classes && "A condition in brackets is 1 where it holds, and otherwise 0. "}
      {formula.weighted.is_summary && (
        <strong>This is a summary; what you copy has the whole formula.</strong>
      )}
    </p>
  );
}

/** Every digit, in groups of three. The gaps are no characters, so the number copies cleanly. */
export function Digits({ of }: { of: answers.Integer }) {
  const LONGEST_UNGROUPED = 4;
  const groups = of.length > LONGEST_UNGROUPED ? of.split(/(?=(?:\d{3})+$)/) : [of];
  return (
    <span class="digits">
      {groups.map((group, place) => (
        <span key={`${place} ${group}`}>{group}</span>
      ))}
    </span>
  );
}

/** Sets the parts of a text that match a pattern, which is one group, and leaves the rest alone. */
function setMatches(text: string, pattern: RegExp, set: (match: string) => ComponentChildren) {
  return text.split(pattern).map((piece, place) => (place % 2 === 0 ? piece : set(piece)));
}

const SPACE_AFTER_POWER = /(?<=\^\d+) (?=[abzABZ])/g;
/** An exponent, or a run of generators and twists that is not part of an English word. */
const POWER_OR_LETTERS = /(\^\d+|(?<![A-Za-z])[abzABZLRST]+(?![A-Za-z]))/;

/** A name from the engine, with its words and twists in italics and their powers raised. */
export function Word({ name }: { name: string }) {
  const closedUp = name.replace(SPACE_AFTER_POWER, "\u200b").replaceAll("γ", "𝛾");
  const set = (match: string) =>
    match.startsWith("^") ? <sup>{match.slice(1)}</sup> : <i>{match}</i>;
  return <span class="word">{setMatches(closedUp, POWER_OR_LETTERS, set)}</span>;
}

/** Such as "1 type" and "6 types". */
export function Counted({ number, noun }: { number: answers.Integer; noun: string }) {
  return (
    <>
      <Digits of={number} /> {number === "1" ? noun : `${noun}s`}
    </>
  );
}

/** The engine's messages start in lower case and have no full stop. */
export function sentence(message: string): string {
  const text = message.replace(/^[a-z](?=[a-z ])/, (letter) => letter.toUpperCase());
  return /[.?]$/.test(text) ? text : `${text}.`;
}

/** A sentence from the engine, with what it quotes in backticks set as code. */
export function Message({ text }: { text: string }) {
  const set = (quoted: string) => <code>{quoted}</code>;
  return <>{setMatches(sentence(text), /`([^`]+)`/, set)}</>;
}

/** The group whose orbits are the types. */
export function Group({ mirror }: { mirror: boolean }) {
  return <Tex latex={`\\mathrm{${mirror ? "GL" : "SL"}}_2(\\mathbb{Z})`} />;
}

/** Such as "oriented curves in the SL₂(ℤ) orbit of γ", as the two switches say. */
export function CurvesOfTheType({ oriented, mirror }: { oriented: boolean; mirror: boolean }) {
  return (
    <>
      {oriented && "oriented "}curves in the <Group mirror={mirror} /> orbit of{" "}
      <Tex latex="\gamma" />
    </>
  );
}

/** Such as "the SL₂(ℤ) orbit of aab". */
export function Orbit({ answer }: { answer: answers.TypeFormula }) {
  const longRunsAsPowers = answer.name.replace(
    /([abAB])\1{3,}/g,
    (run) => `${run[0]}^${run.length}`,
  );
  return (
    <>
      the <Group mirror={answer.mirror} /> orbit of <Word name={longRunsAsPowers} />
    </>
  );
}

/** A product and its matrix, which may go on two lines. */
export function MappingClass({ of }: { of: answers.MappingClass }) {
  return (
    <span class="sum">
      <Sum summands={of.latex.split(/ (?==)/)} />
    </span>
  );
}
