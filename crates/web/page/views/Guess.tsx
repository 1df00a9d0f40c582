// The reader's own guesses: a typed formula for the curve, and a sequence that is to be identified.

import type { Compared, Explanation, Identified, Matches } from "../engine/answers";
import { useAnswer } from "../engine/useAnswer";
import { Agreement } from "../parts/Agreement";
import { Link } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { CurvesOfTheType, Equations, Tex, Word } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { conventions, type Page, withCurve, withView } from "../state";
import type { ViewProps } from "./view";

export function GuessView({ page }: ViewProps) {
  return (
    <>
      <TypedFormula page={page} />
      <Sequence page={page} />
    </>
  );
}

function TypedFormula({ page }: { page: Page }) {
  const { state } = page;
  const compared = useAnswer<Compared>({
    command: "compare",
    curve: state.curve,
    formula: state.guess,
    ...conventions(state),
  });
  return (
    <section aria-labelledby="typed-formula">
      <h3 id="typed-formula">Is this the formula?</h3>
      <p class="lead">
        It is compared, at every length, with the number of{" "}
        <CurvesOfTheType {...conventions(state)} />.
      </p>
      <Field
        label="Formula"
        symbol={<Tex latex="N(L) =" />}
        name="formula"
        asked={compared}
        value={state.guess}
        help="Such as 4*phi((L+2)/3) + phi[2,3](L) + [0,2](L mod 2) - [L = 5]."
        onInput={(text) => page.type("guess", { guess: text })}
      />
      <Panel asked={compared} fields={["formula"]}>
        {(answer) => <Agreement answer={answer} />}
      </Panel>
      <Exports asked={compared} formats={["json", "command"]} state={state} />
    </section>
  );
}

function Sequence({ page }: { page: Page }) {
  const { state } = page;
  const found = useAnswer<Identified>({
    command: "identify",
    counts: state.sequence,
    to: state.to,
    ...(state.start.trim() !== "" && { start: state.start }),
  });
  return (
    <section aria-labelledby="sequence">
      <h3 id="sequence">What has these counts?</h3>
      <p class="lead">This searches every convention, whatever the curve and the switches above.</p>
      <Field
        label="Counts"
        name="counts"
        asked={found}
        value={state.sequence}
        help="The counts at consecutive lengths, or a b-file."
        onInput={(text) => page.type("sequence", { sequence: text })}
      />
      <div class="toolbar">
        <Field
          label="First length"
          name="start"
          asked={found}
          value={state.start}
          placeholder="any"
          onInput={(text) => page.type("start", { start: text })}
        />
        <Field
          label="Most self-intersections"
          name="to"
          asked={found}
          value={state.to}
          onInput={(text) => page.type("to", { to: text })}
        />
      </div>
      <Panel asked={found} fields={["counts", "start", "to"]}>
        {({ summary, groups, left_out }) => (
          <>
            <p>{summary}</p>
            {groups.map((group) => (
              <Group key={JSON.stringify(group)} page={page} group={group} />
            ))}
            {left_out && <p class="note">{left_out}</p>}
          </>
        )}
      </Panel>
      <Exports asked={found} formats={["csv", "json", "command"]} />
    </section>
  );
}

function Group({ page, group }: { page: Page; group: Explanation }) {
  return (
    <div class="explanation">
      <p>
        <strong>
          From <Tex latex={`L = ${group.start}`} />
        </strong>
        , and followed by {group.next.join(", ")}:
      </p>
      <Equations formula={group.formula} />
      <ul>
        {group.conventions.map((matches) => (
          <Named key={matches.name} page={page} matches={matches} />
        ))}
      </ul>
    </div>
  );
}

/** Each curve is a link to its formula under the convention in which it matched. */
function Named({ page, matches }: { page: Page; matches: Matches }) {
  const { name, oriented, mirror, first, more } = matches;
  return (
    <li>
      {name}:{" "}
      {first.map(([curve, k], place) => (
        <span key={`${curve} ${k}`}>
          {place > 0 && ", "}
          {curve ? (
            <Link
              page={page}
              to={{ ...withCurve(curve), ...withView("formula"), oriented, mirror }}
            >
              <Word name={curve} />
            </Link>
          ) : (
            "all primitive essential curves"
          )}{" "}
          (<Tex latex={`k = ${k}`} />)
        </span>
      ))}
      {more && `, and ${more} more`}
    </li>
  );
}
