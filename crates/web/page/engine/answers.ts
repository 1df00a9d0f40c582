// Generated from crates/commands and crates/web/src by `cargo test`. Do not edit it.

/** Decimal digits. A JavaScript number would round them. */
export type Integer = string;

export interface Commands {
  "apply": { arguments: { "class": string | string[]; "curve": string; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json"; answer: Moved };
  "census": { arguments: { "limit": string; "all"?: boolean; "types"?: boolean; "classes"?: boolean; "totients"?: boolean; "lengths"?: string | string[]; "cumulative"?: boolean; "frequency"?: boolean; "filling"?: boolean; "non-filling"?: boolean; "chiral"?: boolean; "achiral"?: boolean; "stabiliser"?: string; "oriented"?: boolean; "mirror"?: boolean; "shard"?: string; "sums"?: boolean; "work-dir"?: string; "from"?: string | string[]; "partition"?: string; "no-caption"?: boolean; "width"?: string }; format: "text" | "json" | "csv" | "latex" | "svg" | "tikz"; answer: CensusView };
  "compare": { arguments: { "curve": string; "other"?: string; "formula"?: string; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json"; answer: Compared };
  "count": { arguments: { "curve"?: string; "each"?: string; "column"?: string; "lengths"?: string | string[]; "cumulative"?: boolean; "engine"?: "taut" | "rewriting"; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json" | "csv"; answer: CountTable };
  "draw": { arguments: { "curve": string; "taut"?: boolean; "no-caption"?: boolean; "width"?: string }; format: "svg" | "tikz"; answer: string };
  "factor": { arguments: { "class": string | string[] }; format: "text" | "json"; answer: string };
  "formula": { arguments: { "curve"?: string; "each"?: string; "column"?: string; "totients"?: boolean; "table"?: boolean; "engine"?: "taut" | "rewriting"; "oriented"?: boolean; "mirror"?: boolean; "no-caption"?: boolean }; format: "text" | "json" | "csv" | "latex" | "python" | "gp" | "oeis" | "lean"; answer: TypeFormula };
  "geodesics": { arguments: { "curve"?: string; "each"?: string; "column"?: string; "bounds"?: string | string[]; "traces"?: string; "list"?: boolean; "multiplicities"?: boolean; "first"?: string; "oriented"?: boolean; "mirror"?: boolean; "no-caption"?: boolean; "width"?: string }; format: "text" | "json" | "csv" | "svg" | "tikz"; answer: GeodesicsView };
  "info": { arguments: { "curve"?: string; "each"?: string; "column"?: string; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json" | "csv"; answer: Info };
  "intersect": { arguments: { "curve"?: string; "each"?: string; "column"?: string; "other"?: string; "pairs"?: boolean }; format: "text" | "json" | "csv"; answer: Crossed };
  "list": { arguments: { "curve": string; "lengths": string | string[]; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json" | "csv"; answer: Screen<Portrait> };
  "plot": { arguments: { "curve": string; "other"?: string; "lengths"?: string | string[]; "cumulative"?: boolean; "oriented"?: boolean; "mirror"?: boolean; "no-caption"?: boolean; "width"?: string }; format: "svg" | "tikz"; answer: Plot };
  "push": { arguments: { "curve"?: string; "each"?: string; "column"?: string }; format: "text" | "json" | "csv"; answer: string };
  "resolve": { arguments: { "curve": string; "predominant"?: boolean; "no-caption"?: boolean }; format: "text" | "json" | "latex"; answer: Resolutions };
  "same": { arguments: { "curve": string; "other": string; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json"; answer: Same };
  "sample": { arguments: { "curve": string; "length": string; "count"?: string; "seed"?: string; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json"; answer: Screen<Portrait> };
  "tally": { arguments: { "lengths": string | string[]; "all"?: boolean; "types"?: boolean; "list"?: boolean; "oriented"?: boolean; "mirror"?: boolean; "shard"?: string; "sums"?: boolean; "work-dir"?: string; "from"?: string | string[]; "no-caption"?: boolean; "width"?: string }; format: "text" | "json" | "csv" | "latex" | "svg" | "tikz"; answer: TallyView };
  "trace": { arguments: { "curve"?: string; "each"?: string; "column"?: string; "traces"?: string; "no-caption"?: boolean }; format: "text" | "json" | "csv" | "latex" | "gp"; answer: TraceView };
  "tree": { arguments: { "curve": string; "engine"?: "taut" | "rewriting"; "trace"?: boolean; "no-caption"?: boolean; "width"?: string }; format: "text" | "json" | "dot" | "svg" | "tikz" | "latex"; answer: Walk };
  "verify": { arguments: { "curve"?: string; "each"?: string; "column"?: string; "to"?: string; "certify"?: boolean; "engine"?: "taut" | "rewriting"; "oriented"?: boolean; "mirror"?: boolean }; format: "text" | "json" | "csv"; answer: string };
  "identify": { arguments: { "counts": string | string[]; "start"?: string; "to"?: string }; format: "text" | "json" | "csv"; answer: Identified };
  "family": { arguments: { "curve": string; "at"?: string; "oriented"?: boolean; "mirror"?: boolean; "no-caption"?: boolean }; format: "text" | "json" | "latex" | "gp"; answer: Family };
  "least-length": { arguments: { "curve"?: string; "each"?: string; "column"?: string }; format: "text" | "json" | "csv"; answer: Least };
}

export type Cause = "bad_input" | "limit" | "budget" | "memory" | "stopped" | "fault";
export type CensusView = Gallery | GalleryCounts | string;
/**
 * Where two counts first differ, and from where they agree or else why they never do.
 */
export type Compared = { holds: boolean, first_difference: [Integer, [string, string]] | null, agree_from: Integer | null, reason: string | null, };
export type CountTable = { is_cumulative: boolean, rows: Array<[Integer, Integer]>, has_more: boolean, };
export type Crossed = { intersection: Integer, names: Array<string>, together: Together | null, };
/**
 * The right side of `N(L) = …` in LaTeX, in pieces between which a line may break.
 */
export type Equation = { summands: Array<string>, threshold: Integer, is_summary: boolean, };
/**
 * One counting function, with the length from which it has the counts.
 */
export type Explanation = { start: Integer, next: Array<Integer>, formula: Formula, conventions: Array<Matches>, };
/**
 * An equation in LaTeX between some sentences, whose mathematics stands between dollars.
 */
export type Family = { name: string, opening: string, left: string, summands: Array<string>, remarks: Array<string>, parameters: Array<string>, from: string, curve: string | null, };
export type Formula = { weighted: Equation, euler: Equation | null, has_table: boolean, has_classes: boolean, growth: string | null, };
/**
 * The first terms of a polynomial in LaTeX, and the number of all.
 */
export type Fricke = { summands: Array<string>, terms: Integer, };
/**
 * A screen of the types, and the sum of them all for each self-intersection number.
 */
export type Gallery = { population: string, least: Integer, limit: Integer, count: Integer, totals: Array<[Integer, Formula]>, types: Screen<GalleryType>, };
/**
 * The first rows of a table by length and self-intersection number.
 */
export type GalleryCounts = { self_intersections: Array<Integer>, is_cumulative: boolean, rows: Array<[Integer, Array<Integer>]>, has_more: boolean, };
export type GalleryType = { portrait: Portrait, k: Integer, equation: Equation, filling: boolean, chiral: boolean, frequency: string | null, };
export type Geodesic = { word: Word, hyperbolic_length: string, };
export type GeodesicsView = Growth | Screen<Geodesic> | Screen<Multiplicity>;
/**
 * Counts beside their asymptote c·T². The hole is the length of the boundary, unless that is a cusp.
 */
export type Growth = { hole: string | null, constant: string, rows: Screen<GrowthRow>, plot: Plot | null, };
/**
 * The asymptote and the ratio are found in floats. They are for the eye, and touch no count.
 */
export type GrowthRow = { bound: string, count: Integer, asymptote: string, ratio: string | null, };
/**
 * The bars of one length: a count and its height, for each self-intersection number from 0.
 */
export type Histogram = { length: Integer, total: Integer, bars: Array<[Integer, number]>, k_ticks: Array<Tick>, count_ticks: Array<Tick>, };
export type Identified = { summary: string, groups: Array<Explanation>, left_out: string | null, };
export type Info = { length: Integer, homology: [Integer, Integer], qualities: string, self_intersection: Integer, canonical: Word, to_canonical: MappingClass, stabiliser: string, chiral: boolean, slopes: string, };
export type Least = { hyperbolic_length: string, attained: boolean, traces: [string, string, string] | null, };
/**
 * A mapping class in LaTeX: its matrix, after its product if that is short.
 */
export type MappingClass = { latex: string, };
/**
 * The first matches under one convention, each as its curve (none for a sum) and its k.
 */
export type Matches = { name: string, oriented: boolean, mirror: boolean, first: Array<[string | null, Integer]>, more: Integer | null, };
export type Moved = { class: MappingClass, image: Word, };
export type Multiplicity = { hyperbolic_length: string, multiplicity: Integer, };
export type Plot = { is_cumulative: boolean, series: Array<Series>, length_ticks: Array<Tick>, count_ticks: Array<Tick>, };
export type Point = { length: Integer, count: Integer, x: number, y: number, };
/**
 * A curve with a small picture of it as SVG, if it is short enough to have one.
 */
export type Portrait = { word: Word, picture: string | null, };
export type Predominant = { tree: string, path: string, interior: string, left: string, right: string, };
export type Refusal = { kind: Cause, message: string,
/**
 * The key of the argument that is to blame.
 */
field?: string | null,
/**
 * The place in its text, in UTF-16 code units, which is how JavaScript indexes a string.
 */
span?: [number, number] | null, advice?: string | null,
/**
 * The budget to go on with, if more steps could help.
 */
larger_budget?: string | null,
/**
 * A cheaper way to an answer that the page has.
 */
remedy?: Remedy | null, };
/**
 * Under the key of an argument, why it may not mean what was meant. Under `chosen`, what was put
 * in a blank field.
 */
export type Remarks = { [key in string]: string };
export type Remedy = "predominant" | "family";
export type Reply = { text: string, remarks: Remarks, } | { refusal: Refusal, };
export type Resolution = { portrait: Portrait, braced: string, multiplicity: string, };
export type Resolutions = Screen<Resolution> | Screen<Predominant>;
export type Same = { names: [string, string], witness: MappingClass | null, mirror_witness: MappingClass | null, };
/**
 * Some consecutive items of a long list, with the numbers of the first and the last, from 1.
 */
export type Screen<T> = { first: Integer, last: Integer, total: Integer | null, previous: Integer, has_more: boolean, items: Array<T>, };
export type Series = { name: string, points: Array<Point>, asymptote: Array<[number, number]>, };
/**
 * A stable subtree. It has no term if both twists fix its curve.
 */
export type Subtree = { numbers: string, fixed_by: Array<string>, term: Equation | null, };
export type Tallied = { portrait: Portrait, k: Integer, };
export type Tally = { population: string, length_name: string, histograms: Array<Histogram>, };
export type TallyView = Tally | Screen<Tallied> | string;
export type Tick = { label: string, at: number, };
/**
 * Curves drawn as one multicurve, and which of its drawn components belong to the first.
 */
export type Together = { portrait: Portrait, is_of_first: Array<boolean>, };
/**
 * The summands of each part, and the reasons why totients alone cannot give the count.
 */
export type TotientForm = { threshold: Integer, totient: Array<string>, sawtooth: Array<string>, periodic: Array<string>, reasons: Array<string>, };
export type TraceView = Fricke | Traced;
export type Traced = { trace: string, hyperbolic_length: string, };
export type TreeNode = { index: Integer, tree: string, path: string, twist: string | null, indent: Integer, length: Integer, name: string | null, rewritten: string | null, subtree: Subtree | null, };
export type TypeFormula = { name: string, oriented: boolean, mirror: boolean, formula: Formula, first_counts: Array<[Integer, Integer]>, totients: TotientForm | null, beyond_lean: string | null, };
/**
 * The trees as they are seen from the node `here`. The outline has all their nodes if they are few,
 * and otherwise the roots and the nodes next to `here`. Of two children, that by L is first.
 */
export type Walk = { subtrees: Integer, is_whole: boolean, outline: Array<TreeNode>, here: Integer, parent: Integer | null, children: Array<Integer>, portrait: Portrait | null, };
/**
 * A curve in full, so that it can be opened, and under a short name.
 */
export type Word = { text: string, name: string, length: Integer, };
