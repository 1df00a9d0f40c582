//! `family`, as the syllables and the exponents grow.

use anyhow::Result;
use counting::freegroup::Unlimited;
use questions::Convention;

use super::header;
use super::measure::{best, time};

/// A word of an even number of syllables, whose exponents are small integers and, for one in two,
/// affine in `n`. They come from a fixed linear congruence.
fn word(syllables: usize, n: &str) -> String {
    let mut state = 1_u64;
    let syllable = |place: usize| {
        state = state * 48271 % 2_147_483_647;
        let letter = [["a", "A"], ["b", "B"]][place % 2][usize::from(state % 2 == 1)];
        match (state / 2 % 4, 1 + state / 8 % 5) {
            (0 | 1, constant) => format!("{letter}^{constant}"),
            (factor, constant) => format!("{letter}^({}*{n}+{constant})", factor - 1),
        }
    };
    (0..syllables).map(syllable).collect()
}

pub(super) fn run() -> Result<()> {
    header(&["`family --mirror`", "2 syllables", "10", "100", "1,000"]);
    let convention = Convention::default().with_mirror(true);
    for (name, n) in [("a parameter n", "n"), ("n = 1000", "1000"), ("n = 10¹⁰⁰⁰", "10^1000")]
    {
        print!("| {name} |");
        for syllables in [2, 10, 100, 1000] {
            let family = questions::read_family(&word(syllables, n))?;
            let work = || questions::family(family.clone(), convention, &Unlimited);
            work()?;
            print!(" {} |", time(best(work)));
        }
        println!();
    }
    Ok(())
}
