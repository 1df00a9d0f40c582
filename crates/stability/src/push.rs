//! Admissible forms (Section 2 of the paper).

use taut::Crossings;

use crate::rules::{PARTIAL, SECONDARY, exhaust, pass};
use crate::spelling::Symbol;
use crate::{Multicurve, Spelling, Stopped};

/// An admissible form of each component: between two commutators, all `a`-letters have one sign
/// and so have all `b`-letters. Linear time.
///
/// The result depends on the order of the eight rewritings of Lemma 2.2. Here the word is read from
/// the first match in its least rotation. The four preferred rewritings are applied from left to
/// right until none fits, then the other four, and the word is reduced after each.
///
/// ```
/// let form = stability::push(&"aabAAb".parse()?);
/// assert_eq!((form.to_string().as_str(), form.complexity()), ("zabZbA", 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn push(curve: &Multicurve) -> Spelling {
    fn push_word(word: &mut Vec<Symbol>) -> Result<(), Stopped> {
        loop {
            exhaust(word, &PARTIAL, &mut |_, _| Ok(()))?;
            if !pass(word, &SECONDARY, &mut |_, _| Ok(()))? {
                return Ok(());
            }
        }
    }
    let mut form = Spelling::of(curve, 0);
    form.words.iter_mut().try_for_each(push_word).expect("only an observer stops a pass");
    form.standardise();
    form
}

/// Whether every component can be written with commutators and monotone words alone: whether the
/// taut form has no negative slope. Linear time.
pub fn is_stable(curve: &Multicurve) -> bool {
    Crossings::of(curve).slopes().all(|(slope, _)| slope.vector().0 >= 0)
}
