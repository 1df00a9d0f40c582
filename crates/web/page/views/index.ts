// The views, in the order of their tabs. A key is part of shared addresses, and so is kept for good.

import { CensusView } from "./Census";
import { CountsView } from "./Counts";
import { CurvesView } from "./Curves";
import { FormulaView } from "./Formula";
import { GeodesicsView } from "./Geodesics";
import { GuessView } from "./Guess";
import { MoveView } from "./Move";
import { PairView } from "./Pair";
import { ResolutionsView } from "./Resolutions";
import { TallyView } from "./Tally";
import { TreesView } from "./Trees";

export const VIEWS = [
  { key: "formula", title: "Formula", Body: FormulaView },
  { key: "counts", title: "Counts", Body: CountsView },
  { key: "move", title: "Move", Body: MoveView },
  { key: "trees", title: "Trees", Body: TreesView },
  { key: "curves", title: "Curves", Body: CurvesView },
  { key: "pair", title: "Two curves", Body: PairView },
  { key: "guess", title: "Guess", Body: GuessView },
  { key: "resolutions", title: "Resolutions", Body: ResolutionsView },
  { key: "geodesics", title: "Geodesics", Body: GeodesicsView },
  { key: "census", title: "Census", Body: CensusView },
  { key: "tally", title: "Tally", Body: TallyView },
] as const;
