// The curves that the formula counts: all of some lengths, or a random sample of one length.

import type { Portrait, Screen } from "../engine/answers";
import { useAnswer } from "../engine/useAnswer";
import { Card, Paged } from "../parts/cards";
import { Button, Either } from "../parts/controls";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Counted, CurvesOfTheType } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { conventions, fromStart } from "../state";
import type { ViewProps } from "./view";

const SAMPLE_SIZE = "12";

export function CurvesView({ page }: ViewProps) {
  const { state } = page;
  const common = { curve: state.curve, ...conventions(state) };
  const curves = useAnswer<Screen<Portrait>>(
    state.sample
      ? { command: "sample", length: state.length, count: SAMPLE_SIZE, seed: state.seed, ...common }
      : { command: "list", lengths: state.listed, place: state.at, ...common },
  );
  const newSeed = () =>
    page.change({ seed: String(crypto.getRandomValues(new Uint32Array(1))[0]) });
  return (
    <>
      <p class="lead">
        The <CurvesOfTheType {...conventions(state)} />: every one of some lengths, or a few of one
        length, chosen independently and uniformly at random.
      </p>
      <div class="toolbar">
        <Either page={page} name="sample" legend="Which curves" off="List" on="Sample" />
        {state.sample ? (
          <div class="with-button">
            <Field
              label="Length"
              name="length"
              asked={curves}
              value={state.length}
              placeholder={curves.remarks?.chosen}
              onInput={(text) => page.type("length", { length: text })}
            />
            <Button onClick={newSeed}>Sample again</Button>
          </div>
        ) : (
          <Field
            label="Lengths"
            name="lengths"
            asked={curves}
            value={state.listed}
            placeholder={curves.remarks?.chosen}
            onInput={(text) => page.type("listed", fromStart({ listed: text }))}
          />
        )}
        <Exports
          asked={curves}
          formats={state.sample ? ["text", "json", "command"] : ["csv", "text", "json", "command"]}
          state={state}
        />
      </div>
      <Panel asked={curves} fields={["length", "lengths"]}>
        {(screen) => (
          <>
            {screen.last === "0" && <p>No curve of this orbit has such a length.</p>}
            <Paged page={page} screen={screen}>
              <ul class="cards">
                {screen.items.map((portrait, place) => (
                  <Card key={`${place} ${portrait.word.name}`} page={page} portrait={portrait}>
                    <Counted number={portrait.word.length} noun="letter" />
                  </Card>
                ))}
              </ul>
            </Paged>
          </>
        )}
      </Panel>
    </>
  );
}
