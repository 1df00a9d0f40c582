// The simple multicurves that are left when every crossing is resolved.

import type { Predominant, Resolution, Screen } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Card, Paged } from "../parts/cards";
import { Either } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Digits, Tex, Word } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { fromStart, type Page } from "../state";
import type { ViewProps } from "./view";

export function ResolutionsView({ page }: ViewProps) {
  const { state } = page;
  const question = { command: "resolve", curve: state.curve, place: state.at } as const;
  const full = useAnswer<Screen<Resolution>>(state.predominant ? null : question);
  const predominant = useAnswer<Screen<Predominant>>(
    state.predominant ? { ...question, predominant: true } : null,
  );
  return (
    <>
      <p class="lead">
        A crossing can be resolved in two ways. Resolving those of <Tex latex="\gamma" /> one at a
        time, and pulling tight after each, ends in simple multicurves. Their list depends on the
        order of the crossings. On a stable subtree, the <i>predominant</i> resolution is the one
        that gives the length.
      </p>
      <div class="toolbar">
        <Either
          page={page}
          name="predominant"
          legend="Which resolutions"
          off="All"
          on="Predominant"
        />
        <Exports
          asked={state.predominant ? predominant : full}
          formats={[...(state.predominant ? (["latex"] as const) : []), "text", "json", "command"]}
          state={state}
        />
      </div>
      {state.predominant ? (
        <BySubtree page={page} asked={predominant} />
      ) : (
        <Full page={page} asked={full} />
      )}
    </>
  );
}

function Full({ page, asked }: { page: Page; asked: Asked<Screen<Resolution>> }) {
  const predominant = {
    label: "Show only the predominant ones",
    take: () => page.change(fromStart({ predominant: true })),
  };
  return (
    <Panel asked={asked} remedies={{ predominant }}>
      {(screen) => (
        <Paged page={page} screen={screen}>
          <ul class="cards">
            {screen.items.map((item) => (
              <Card
                key={item.portrait.word.text}
                page={page}
                portrait={item.portrait}
                name={item.braced}
              >
                multiplicity <Digits of={item.multiplicity} />
              </Card>
            ))}
          </ul>
        </Paged>
      )}
    </Panel>
  );
}

function BySubtree({ page, asked }: { page: Page; asked: Asked<Screen<Predominant>> }) {
  return (
    <Panel asked={asked}>
      {(screen) => (
        <Paged page={page} screen={screen}>
          <table class="words">
            <thead>
              <tr>
                <th scope="col">Subtree</th>
                <th scope="col">Interior</th>
                <th scope="col">
                  <Tex latex="L" /> ray
                </th>
                <th scope="col">
                  <Tex latex="R" /> ray
                </th>
              </tr>
            </thead>
            <tbody>
              {screen.items.map(({ tree, path, interior, left, right }) => (
                <tr key={`${tree} ${path}`}>
                  <th scope="row">
                    <Word name={path === "empty" ? tree : `${tree}, ${path}`} />
                  </th>
                  <td>
                    <Word name={interior} />
                  </td>
                  <td>
                    <Word name={left} />
                  </td>
                  <td>
                    <Word name={right} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Paged>
      )}
    </Panel>
  );
}
