// A walk down the two trees of images under L and R, to the subtrees that are stable.

import { useEffect, useRef } from "preact/hooks";
import type { TreeNode, Walk } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Button, Link, Switch } from "../parts/controls";
import { DrawnPortrait } from "../parts/Drawn";
import { Exports } from "../parts/Exports";
import { Counted, Digits, Group, RightSide, Tex, Word } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { fromStart, type Page } from "../state";
import type { ViewProps } from "./view";

export function TreesView({ page }: ViewProps) {
  const { state } = page;
  const walk = useAnswer<Walk>({
    command: "tree",
    curve: state.curve,
    engine: state.rewriting ? "rewriting" : "taut",
    place: state.at,
  });
  const predominant = {
    label: "List the stable subtrees instead",
    take: () => page.change(fromStart({ view: "resolutions", predominant: true })),
  };
  return (
    <>
      <p class="lead">
        The images of <Tex latex="\gamma" /> and of <Tex latex="S\gamma" /> under the twists{" "}
        <Tex latex="L" /> and <Tex latex="R" /> make two trees. Every branch becomes <i>stable</i>,
        and the nodes of a stable subtree are counted by one term. Choose a node to see its curve.
      </p>
      <p class="note">
        Inside a stable subtree the lengths are <Tex latex="Px + Qy + 4K" />, for coprime{" "}
        <Tex latex="x, y \ge 1" />. Each node stands for four images under <Tex latex="S" />, and a
        symmetric curve occurs at several nodes. So if the stabiliser <Tex latex="H" /> of the{" "}
        {state.oriented ? "oriented" : "unoriented"} curve in <Group mirror={false} /> is finite,{" "}
        <Tex latex="N(L)" /> is <Tex latex="4/|H|" /> times the number of nodes of length{" "}
        <Tex latex="L" />, with the two roots taken as one.
        {state.mirror && " Mirror images are allowed, so for a chiral curve it is twice that."}
      </p>
      <div class="toolbar">
        <Switch page={page} name="rewriting" label="Show the words of the paper’s algorithm" />
        <Exports
          asked={walk}
          formats={["svg", "tikz", "latex", "json", "text", "command"]}
          state={state}
        />
      </div>
      <Panel asked={walk} remedies={{ predominant }}>
        {(answer) => (
          <div class="walk">
            <Outline page={page} walk={answer} />
            <ChosenNode page={page} asked={walk} walk={answer} />
          </div>
        )}
      </Panel>
    </>
  );
}

function Label({ node }: { node: TreeNode }) {
  const name = node.rewritten ?? node.name;
  return name ? <Word name={name} /> : <Counted number={node.length} noun="letter" />;
}

function Term({ subtree }: { subtree: NonNullable<TreeNode["subtree"]> }) {
  if (!subtree.term) return <span class="note">no term: both twists fix this curve</span>;
  return (
    <>
      {subtree.fixed_by.map((twist) => (
        <span class="note" key={twist}>
          <Tex latex={twist} /> fixes it; below the other twist:
        </span>
      ))}
      <RightSide equation={subtree.term} />
    </>
  );
}

/** A node of the outline, with those that hang under it. */
interface Branch {
  node: TreeNode;
  under: Branch[];
}

/** Nests an outline by its indents, and returns the roots. */
function nested(outline: TreeNode[]): Branch[] {
  const roots: Branch[] = [];
  const lastAtIndent: Branch[] = [];
  for (const node of outline) {
    const [branch, indent] = [{ node, under: [] }, Number(node.indent)];
    (lastAtIndent[indent - 1]?.under ?? roots).push(branch);
    lastAtIndent[indent] = branch;
  }
  return roots;
}

/** What leads to a node from the one that it hangs under. */
function stepTo(node: TreeNode): string {
  if (node.twist === null) return node.tree;
  // Under a root the outline may leave out the way to a node, so its whole path is shown.
  return node.indent === "1" ? node.path : node.twist;
}

function Branches({ page, branches, here }: { page: Page; branches: Branch[]; here: string }) {
  if (branches.length === 0) return null;
  return (
    <ul>
      {branches.map(({ node, under }) => (
        <li key={node.index}>
          <div class="node">
            <Link page={page} to={{ at: node.index }} current={node.index === here && "true"}>
              <span class="step">
                <Word name={stepTo(node)} />
              </span>{" "}
              <Label node={node} />
            </Link>
            {node.subtree && (
              <div class="term">
                <Term subtree={node.subtree} />
              </div>
            )}
          </div>
          <Branches page={page} branches={under} here={here} />
        </li>
      ))}
    </ul>
  );
}

function Outline({ page, walk }: { page: Page; walk: Walk }) {
  return (
    <section class="outline" aria-label="The trees">
      <Branches page={page} branches={nested(walk.outline)} here={walk.here} />
      <p class="note">
        <Counted number={walk.subtrees} noun="stable subtree" />, each with its number of nodes of
        length <Tex latex="L" />.{!walk.is_whole && " Only the nodes next to yours are shown."}
      </p>
    </section>
  );
}

/** Brings an element into view whenever `chosen` changes, though not when it is first shown. */
function useInView(chosen: string) {
  const [element, shown] = [useRef<HTMLElement>(null), useRef(chosen)];
  useEffect(() => {
    if (shown.current !== chosen)
      element.current?.querySelector(".square")?.scrollIntoView({ block: "nearest" });
    shown.current = chosen;
  }, [chosen]);
  return element;
}

function ChosenNode({ page, asked, walk }: { page: Page; asked: Asked<Walk>; walk: Walk }) {
  const node = walk.outline.find(({ index }) => index === walk.here);
  const [left, right] = walk.children;
  const buttonTo = (at: string | null | undefined, label: string, latex?: string) => (
    <Button isOff={!at} label={label} onClick={() => at && page.change({ at })}>
      {latex ? <Tex latex={latex} /> : label}
    </Button>
  );
  const element = useInView(walk.here);
  if (!node) return null;
  return (
    <section ref={element} class="here" aria-label="The chosen node">
      <div class="buttons">
        {buttonTo(left, "Down by L", "\\swarrow L")}
        {buttonTo(walk.parent, "Up")}
        {buttonTo(right, "Down by R", "R \\searrow")}
      </div>
      <DrawnPortrait asked={asked} portrait={walk.portrait} label="The curve at this node" />
      <dl class="facts" aria-live="polite">
        <dt>Tree</dt>
        <dd>
          <Word name={node.tree} />
        </dd>
        <dt>Path</dt>
        <dd>
          <Word name={node.path} />
        </dd>
        <dt>Length</dt>
        <dd>
          <Digits of={node.length} />
        </dd>
        <dt>Stable</dt>
        <dd>{node.subtree ? `yes: ${node.subtree.numbers}` : "not yet"}</dd>
      </dl>
    </section>
  );
}
