// The frame of the page: the curve, the conventions, and the choice of view.

import { useEffect } from "preact/hooks";
import type { Family, TypeFormula } from "./engine/answers";
import { type Asked, useAnswer } from "./engine/useAnswer";
import { usePage } from "./history";
import { Colophon } from "./parts/Colophon";
import { Link, Switch } from "./parts/controls";
import { Field } from "./parts/Field";
import { Tex } from "./parts/maths";
import { StatusBar } from "./parts/StatusBar";
import { conventions, type Page, withCurve, withView } from "./state";
import { VIEWS } from "./views";
import { FamilyView } from "./views/Family";

/** The curves of the paper's two tables, and that of its Section 3. */
const EXAMPLES = [
  "a",
  "aabAB",
  "abaBabAB",
  "aaaabb",
  "aabAbaBAb",
  "aaabbabb",
  "aabbAAb",
  "aaabbb",
  "aabbAAbbAb",
];

const VIEWS_WITHOUT_CURVE = ["census", "tally"];

export function App() {
  const page = usePage();
  const { state } = page;
  const formula = useAnswer<TypeFormula>({
    command: "formula",
    curve: state.curve,
    ...conventions(state),
  });
  const view = VIEWS.find(({ key }) => key === state.view) ?? VIEWS[0];
  // A text that is no curve may be a family. That is shown in place of any view of the curve.
  const isFamily = formula.lastRefusal?.remedy === "family";
  const family = useAnswer<Family>(
    isFamily ? { command: "family", curve: state.curve, ...conventions(state) } : null,
  );
  const showsFamily = isFamily && !VIEWS_WITHOUT_CURVE.includes(view.key);

  const name = (isFamily ? family : formula).lastValue?.name;
  useEffect(() => {
    document.title = [name, view.title, "curvecount"].filter(Boolean).join(" · ");
  }, [name, view]);

  return (
    <>
      <header>
        <div class="masthead">
          <h1>curvecount</h1>
          <p>Exact curve counting on the once‑punctured torus</p>
        </div>
        <Subject page={page} asked={isFamily ? family : formula} />
        <Examples page={page} />
        <nav class="tabs" aria-label="Views">
          {VIEWS.map(({ key, title }) => (
            <Link key={key} page={page} to={withView(key)} current={key === view.key && "page"}>
              {title}
            </Link>
          ))}
        </nav>
      </header>
      <main class={`view-${showsFamily ? "formula" : view.key}`}>
        <h2 class="unseen">{view.title}</h2>
        {showsFamily ? (
          <FamilyView page={page} family={family} />
        ) : (
          <view.Body key={view.key} page={page} formula={formula} />
        )}
      </main>
      <Colophon />
      <StatusBar />
    </>
  );
}

/** The curve and the conventions, which every view shares. */
function Subject({ page, asked }: { page: Page; asked: Asked<unknown> }) {
  return (
    <div class="subject">
      <Field
        label="Curve"
        symbol={<Tex latex="\gamma =" />}
        isLarge
        name="curve"
        value={page.state.curve}
        onInput={(text) => page.type("curve", withCurve(text))}
        asked={asked}
        help={
          <>
            A word in <i>a</i>, <i>b</i> and their inverses <i>A</i>, <i>B</i>. Commas make a
            multicurve, and a^n b^2 is a family.
          </>
        }
      />
      <fieldset class="conventions">
        <legend class="unseen">Conventions</legend>
        <Switch page={page} name="oriented" label="Oriented curves" />
        <Switch page={page} name="mirror" label="Allow mirror images" />
      </fieldset>
    </div>
  );
}

function Examples({ page }: { page: Page }) {
  const viewIgnoresCurve = VIEWS_WITHOUT_CURVE.includes(page.state.view);
  const view = viewIgnoresCurve ? withView("formula") : {};
  return (
    <nav class="examples" aria-label="Examples">
      <span>From the paper</span>
      {EXAMPLES.map((curve) => (
        <Link
          key={curve}
          page={page}
          to={{ ...withCurve(curve), ...view }}
          current={curve === page.state.curve && "true"}
        >
          <i>{curve}</i>
        </Link>
      ))}
    </nav>
  );
}
