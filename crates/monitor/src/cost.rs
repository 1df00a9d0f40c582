//! What each piece of work is charged, in steps.
//!
//! A step is about five nanoseconds, so the default budget is about ten seconds. Work that keeps
//! what it makes is charged more than its time, at two steps or more for each byte, so that the
//! default budget also keeps memory under a gigabyte. The figures are rounded from timings of the
//! hardest words. They change whenever the code does, so this module is not part of the API.
//!
//! The charges are grouped by the work that makes them, and use its words.

// Enumeration and stable trees, in `sl2z` and `stability`.

/// Finding one curve of `letters` letters by enumeration, and keeping it.
pub fn enumerated_curve(letters: u64) -> u64 {
    500 + 12 * letters
}

/// Keeping one node of a stable tree.
pub const STORED_NODE: u64 = 400;

/// Rewriting the word at one node: `symbols` symbols in `components` components.
pub fn rewritten_node(components: u64, symbols: u64, is_kept: bool) -> u64 {
    /// From this size on a word is charged for its memory, even if it is not kept.
    const VERY_LONG: u64 = 1 << 22;
    let per_symbol = match (symbols > VERY_LONG, is_kept) {
        (true, _) => 24,
        (false, true) => 12,
        (false, false) => 4,
    };
    600 + 40 * components + per_symbol * symbols
}

/// Keeping one move of a trace, with the word of `symbols` symbols after it.
pub fn traced_move(symbols: u64) -> u64 {
    1500 + 12 * symbols
}

// Crossings, in `intersection`.

/// Testing whether two positions of a word are a linking pair.
pub const TESTED_PAIR: u64 = 4;

/// Following two strands along one letter that they share.
pub const SHARED_LETTER: u64 = 2;

/// Keeping one class of linking pairs.
pub const STORED_PAIR: u64 = 400;

/// Resolving one crossing of a multicurve of `letters` letters.
pub fn resolved_crossing(letters: u64) -> u64 {
    1000 + 80 * letters
}

/// Putting `letters` letters in minimal position and keeping their drawing, when the matrix of a
/// component has entries of up to `bits` bits. Each letter divides and keeps integers of that size.
pub fn diagram(letters: u64, bits: u64) -> u64 {
    let words = bits / 64;
    letters.saturating_mul(3600 + words * (80 + words))
}

// Evaluating a formula, in `counting`.

/// Preparing one term: Euclid's algorithm on P and Q.
pub const PREPARED_TERM: u64 = 10;

/// Counting the lattice points on one line Px + Qy = n.
pub const POINTS_ON_A_LINE: u64 = 3;

/// Counting the lattice points under one such line, by a floor sum.
pub const POINTS_UNDER_A_LINE: u64 = 8;

/// Setting up the cumulative sum of the terms that share a shift, at one length.
pub const CUMULATIVE_SUM: u64 = 400;

/// Factorising n, for which Pollard's rho method took `iterates` iterates.
pub fn factorised(n: u64, iterates: u64) -> u64 {
    let prime_tests = 8 * u64::from(n.max(1).ilog2());
    prime_tests + iterates * 3 / 4
}

/// Factorising a number of the size of n, on average.
pub fn factorising(n: u64) -> u64 {
    factorised(n, (1 << (n.max(1).ilog2() / 4)) / 12)
}

/// Sieving one number, and handing out one count.
pub const SIEVED_NUMBER: u64 = 3;
pub const YIELDED_COUNT: u64 = 1;

/// Setting up the sieve for one group of terms with a common shift, in one block of lengths.
pub const SIEVED_WINDOW: u64 = 30;

/// Listing one squarefree divisor of a number, and looking its quotient up in a table.
pub const LISTED_DIVISOR: u64 = 2;

// Totient forms and comparing formulas, in `counting`.

/// Copying and sorting one *part* of a formula: a term, a ray or a point.
pub const COPIED_PART: u64 = 20;

/// The memory of one part in all its copies.
pub const STORED_PART: u64 = 300;

/// How many parts are not charged for their memory, since they take little and give it back.
pub const PARTS_STORED_FREE: u64 = 1 << 16;

/// Finding the two *ends* of a term φ\[P,Q\]: the fractions that Popoviciu's formula gives it.
pub const SPLIT_TERM: u64 = 50;

/// The memory of an end that has not cancelled yet.
pub const STORED_END: u64 = 500;

/// Adding one part at the least length where it is not 0, and keeping the rest of it.
pub const SWEPT_PART: u64 = 160;

/// Moving one ray on to its next length, in a heap of rays.
pub const HEAP_ENTRY: u64 = 30;

/// Evaluating one residue class, or one sawtooth, at one number.
pub const EVALUATED_CLASS: u64 = 2;
pub const EVALUATED_SAWTOOTH: u64 = 6;

/// Adding one fraction modulo a prime.
pub const MODULAR_ADDITION: u64 = 15;

/// Adding two fractions whose denominators have `bits` bits together. Reducing the result takes
/// quadratic time.
pub fn fraction_addition(bits: u64) -> u64 {
    300 + 10 * bits + bits.saturating_mul(bits) / 200
}

// Listing curves and verifying a formula, in `counting`.

/// Keeping one node of a stable tree to list curves from, with its row of lattice points.
pub const ORBIT_NODE: u64 = 600;

/// The memory of one component of a multicurve, in all the copies that verifying a formula makes.
pub const VERIFIED_COMPONENT: u64 = 1000;

// Exact and interval arithmetic, in `hyperbolic`.

/// Multiplying two integers of these sizes. Past a few dozen machine words it is less than
/// quadratic.
pub fn integer_product(bits: u64, other_bits: u64) -> u64 {
    let (short, long) = (machine_words(bits.min(other_bits)), machine_words(bits.max(other_bits)));
    12 + long.saturating_mul(2 + short.min(4 * short.isqrt())) / 4
}

/// The greatest common divisor of two integers of these sizes.
pub fn integer_gcd(bits: u64, other_bits: u64) -> u64 {
    50 + machine_words(bits).saturating_mul(machine_words(other_bits))
}

/// Looking for the square factors of an integer of `bits` bits.
pub fn simplified_root(bits: u64) -> u64 {
    let divisors = if bits < 28 { 1 << (bits / 2) } else { 10_000 };
    divisors * (4 + machine_words(bits)) + integer_gcd(bits, bits)
}

/// About how many machine words hold an integer of `bits` bits.
fn machine_words(bits: u64) -> u64 {
    1 + bits / 64
}

/// One term of a polynomial that is made on the way, with a coefficient of `bits` bits.
pub fn polynomial_term(bits: u64) -> u64 {
    6 + bits / 128
}

/// One byte of the largest polynomial, for the memory of all those that are held with it.
pub const POLYNOMIAL_BYTE: u64 = 5;

/// One logarithm to `bits` binary places, with the arithmetic that goes with it.
pub fn precise_logarithm(bits: u64) -> u64 {
    (50 + 2 * bits.isqrt()).saturating_mul(integer_product(bits, bits))
}

/// One logarithm in machine floats, with the arithmetic that goes with it.
pub const FAST_LOGARITHM: u64 = 30;

/// One passage or twist in the product formula, if a logarithm takes `logarithm` steps. A hole adds
/// square roots.
pub fn product_formula(logarithm: u64, has_hole: bool) -> u64 {
    logarithm.saturating_mul(if has_hole { 3 } else { 1 })
}

// Counting and listing geodesics, in `hyperbolic`.

/// Passing the nodes of the stable tree of a curve, on the way to those that may be short enough. The
/// curve has `letters` letters, and its distinct primitive curves have `root_letters`.
pub fn passed_tree(letters: u64, root_letters: u64) -> u64 {
    4 * letters + 26 * root_letters
}

/// Spelling a curve of `letters` letters and pulling it tight into `segments` segments. If there are
/// very many of those, they are charged for their memory.
pub fn taut_form(letters: u64, segments: u64) -> u64 {
    const VERY_MANY: u64 = 1 << 17;
    let memory = if segments > VERY_MANY { 128 * segments } else { 0 };
    letters.saturating_mul(12).saturating_add(500 + memory)
}

/// Bounding the hyperbolic lengths at and below one marking of a surface.
pub const BOUNDED_MARKING: u64 = 10;

/// Looking up one row of a table of lattice points, and marking one point in it.
pub const TABLE_ROW: u64 = 1;
pub const MARKED_POINT: u64 = 1;

/// One floor sum in 128 bits, and one look-up of the Mertens function after a division.
pub const WIDE_FLOOR_SUM: u64 = 40;
pub const MERTENS_LOOKUP: u64 = 1;

/// Sieving and keeping one value of the Mertens function.
pub const STORED_MERTENS_VALUE: u64 = 4;

/// Keeping and sorting one geodesic of a list, without its traces, and each bit of those.
pub const LISTED_GEODESIC: u64 = 1500;
pub const STORED_TRACE_BIT: u64 = 1;

/// Starting the count for one bound of many, and keeping it.
pub const COUNTED_BOUND: u64 = 2000;

/// Carrying a holonomy with its derivatives across one edge, if a logarithm takes `logarithm` steps.
pub fn crossed_edge(logarithm: u64) -> u64 {
    logarithm.saturating_mul(3) / 2
}

// Formulas of families, in `families`.

/// Making a polynomial of `terms` terms by a few products, finding its sign, and perhaps keeping it.
/// Its coefficients have up to `bits` bits.
pub fn compared_polynomial(terms: u64, bits: u64) -> u64 {
    let term = 40 + bits / 2 + integer_product(bits, bits);
    term.saturating_mul(1 + terms)
}

/// Trying the four twists on one letter of a block.
pub const TWISTED_LETTER: u64 = 20;

/// Writing out one letter of a block, and keeping it as a syllable.
pub const WRITTEN_LETTER: u64 = 600;

/// Keeping one peg of a taut path, and the segment that ends at it.
pub const STORED_PEG: u64 = 1000;

/// Comparing the shapes of two rows of a taut form, and comparing two provisos.
pub const COMPARED_ROW: u64 = 2;
pub const COMPARED_PROVISO: u64 = 20;

/// Counting the crossings of one pair of syllables.
pub const COMPARED_SYLLABLES: u64 = 1;

/// Spelling a member of `letters` letters, and finding its type and its formula.
pub fn tried_member(letters: u64) -> u64 {
    2000 + 100 * letters
}

// Showing and drawing an answer, in `questions`.

/// Spelling out one twist of the path to a node.
pub const PATH_LETTER: u64 = 8;

/// Writing one node of a tree, with the formula of its subtree.
pub const SHOWN_NODE: u64 = 2000;

/// Drawing `letters` letters pulled tight, on a lattice for each of `components` distinct components.
pub fn taut_drawing(letters: u64, components: u64) -> u64 {
    2000 * letters + 1_000_000 * components
}

/// Starting one range of lengths in a plot.
pub const PLOTTED_RANGE: u64 = 2000;

/// Placing one count in a plot, once it is known.
pub const PLOTTED_COUNT: u64 = 2;

/// Drawing one type of a census, and keeping the drawing until its sheet is written.
pub const DRAWN_TYPE: u64 = 100_000;

// Identifying a sequence, in `questions`.

/// Finding the formulas of one type in all four conventions, and testing them on some counts.
pub const IDENTIFIED_TYPE: u64 = 6000;

/// Sorting one match into its group, and keeping it.
pub const IDENTIFIED_MATCH: u64 = 1000;

/// Keeping one group of matches, with the counts that would come next.
pub const IDENTIFIED_GROUP: u64 = 10_000;
