// Everything that the reader has chosen. It lives in the address, after the `#`.
//
// An address that has been shared must keep working. So a key keeps its meaning and its default for
// good, and a key that is not known is ignored.

/** The keys whose values are texts, each with its default. */
const TEXTS = {
  curve: "aabbAAb",
  view: "formula",
  /** The values of a family's parameters. If blank, they are the least in its range. */
  member: "",
  /** The lengths of the plot. If blank, the engine chooses them. */
  plot: "",
  /** The lengths of the table of counts. */
  lengths: "1..16 100 10^6 10^12",
  /** The lengths of the list of curves. If blank, the engine chooses them. */
  listed: "",
  /** The length of a sample. If blank, the engine chooses it. */
  length: "",
  seed: "1",
  other: "aaabbb",
  /** A typed formula for the curve. */
  guess: "8*phi[2,3](L-4) + 8*phi(L/3)",
  /** The counts to be identified, the length of the first if it is known, and the greatest k. */
  sequence: "4 8 16 0 16 16 8 8 40",
  start: "",
  to: "10",
  /** One self-intersection number, or a range of them. */
  k: "3",
  /** The census's filters. The first two are "yes" or "no", and a blank one passes every type. */
  filling: "",
  chiral: "",
  stabiliser: "",
  /** The lengths of the census's table of counts. If blank, there is no table. */
  counted: "",
  /** The hyperbolic torus, the bounds of its counts, and the bound of its list. */
  traces: "3,3,3",
  bounds: "10 30 100 300",
  bound: "20",
  /** How many of the shortest curves or lengths are listed. If blank, all within the bound are. */
  first: "",
  /** The lengths of the tally. */
  tallied: "14",
  /** The place in a long answer: how many items to skip, or which node to stand at. */
  at: "0",
};

/** The keys that are on if their value is 1. */
const SWITCHES = [
  "oriented",
  "mirror",
  "cumulative",
  "totients",
  "rewriting",
  "sample",
  "list",
  "multiplicities",
  "predominant",
  "all",
  "types",
  "each",
] as const;

export type TextKey = keyof typeof TEXTS;
export type SwitchKey = (typeof SWITCHES)[number];

export type State = Record<TextKey, string> &
  Record<SwitchKey, boolean> & {
    /** Mapping classes, in the order in which they were applied. */
    moves: string[];
  };

const TEXT_KEYS = Object.keys(TEXTS) as TextKey[];

/** Browsers drop or cut much longer addresses than this. */
const LONGEST_TEXT = 200_000;

/** JavaScript counts exactly up to 15 digits. */
const VALID_PLACE = /^\d{1,15}$/;

export function fromAddress(hash: string): State {
  // A + stands for a blank. But the page never writes a bare ^, so `10^12+39` was typed as a sum.
  const sum = /\^\d+(\+\d+(?=$|[&,+]|%20|\.\.))+/g;
  const typed = hash.replace(/^#/, "").replace(sum, (text) => text.replaceAll("+", "%2B"));
  const given = new URLSearchParams(typed);
  const state = {
    ...Object.fromEntries(TEXT_KEYS.map((key) => [key, given.get(key) ?? TEXTS[key]])),
    ...Object.fromEntries(SWITCHES.map((key) => [key, given.get(key) === "1"])),
    moves: given.getAll("move"),
  } as State;
  return VALID_PLACE.test(state.at) ? state : { ...state, at: TEXTS.at };
}

export function fitsInAddress(state: State): boolean {
  return TEXT_KEYS.every((key) => state[key].length <= LONGEST_TEXT);
}

/** A text that is too long is left blank, so that the address never stands for another curve. */
export function toAddress(state: State): string {
  const given = new URLSearchParams();
  for (const key of TEXT_KEYS.filter((key) => key === "curve" || state[key] !== TEXTS[key])) {
    given.set(key, state[key].length <= LONGEST_TEXT ? state[key] : "");
  }
  for (const key of SWITCHES.filter((key) => state[key])) given.set(key, "1");
  for (const move of state.moves) given.append("move", move);
  return `#${given.toString().replaceAll("+", "%20")}`;
}

/** A change of question, which forgets the place in the old answer. */
export function fromStart(changes: Partial<State>): Partial<State> {
  return { ...changes, at: TEXTS.at };
}

/** The trees are the same under every switch, so their chosen node stays. */
export function switched(state: State, name: SwitchKey, isOn: boolean): Partial<State> {
  return state.view === "trees" ? { [name]: isOn } : fromStart({ [name]: isOn });
}

export function withCurve(curve: string): Partial<State> {
  return fromStart({ curve, moves: [], member: TEXTS.member });
}

export function withView(view: string): Partial<State> {
  return fromStart({ view });
}

export interface Page {
  state: State;
  /** Makes a change that Back undoes. */
  change(changes: Partial<State>): void;
  /** Records a keystroke. Back undoes all that was typed into one field in one go. */
  type(field: string, changes: Partial<State>): void;
}

export function conventions({ oriented, mirror }: State) {
  return { oriented, mirror };
}
