//! A family as it was written.

use std::fmt;

use crate::freegroup::{Orientation, TooLong, Word, padded};
use crate::read::MAX_DIGITS;
use crate::{Error, Multicurve, Polynomial, Values};

/// The greatest exponent, in size, of a block that is written out.
const MAX_LIGHT_EXPONENT: u64 = 100;

/// A *block*, which is a plain word, with an exponent that is affine in the parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Power {
    pub(crate) block: Word,
    pub(crate) exponent: Polynomial,
}

impl Power {
    /// The word that is raised, which is not trivial.
    pub fn block(&self) -> &Word {
        &self.block
    }

    /// The exponent.
    pub fn exponent(&self) -> &Polynomial {
        &self.exponent
    }

    /// The exponent, if it is an integer so small that the block is written out. Otherwise the
    /// block is *heavy*.
    pub(crate) fn light_exponent(&self) -> Option<i64> {
        self.exponent.to_i64().filter(|e| e.unsigned_abs() <= MAX_LIGHT_EXPONENT)
    }
}

/// A multicurve whose exponents are affine in some integer parameters, such as `a^(2n+1) b^(n-3)`.
/// With no parameter it is one multicurve, whose exponents may be of any size.
///
/// | | forms that are read |
/// |---|---|
/// | generators | `a b A B z Z`, or `x y X Y` |
/// | parameters | `k m n p q r s t` |
/// | powers | `a^n`, `a^-n`, `a^2n`, `a^(2*n+1)`, `a^{2n+1}`, `a**n`, `aⁿ⁺¹`, `(ab)^(10^30)` |
/// | products | nothing, white space, `*`, `·`, `\cdot` |
/// | others | the commutator `[u,v]`, and the list `u,v` or `{u,v}` |
///
/// A text with no parameter may also have any spelling of [`Reading`](crate::freegroup::Reading).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family {
    pub(crate) components: Vec<Vec<Power>>,
}

impl Family {
    /// Each component, as a product of powers. The reader decides how it is divided into those.
    #[doc(hidden)]
    pub fn components(&self) -> &[Vec<Power>] {
        &self.components
    }

    pub(crate) fn powers(&self) -> impl Iterator<Item = &Power> {
        self.components.iter().flatten()
    }

    /// The parameters, in alphabetical order.
    pub fn parameters(&self) -> Vec<char> {
        let used = String::from_iter(self.powers().flat_map(|power| power.exponent.parameters()));
        ('a'..='z').filter(|&letter| used.contains(letter)).collect()
    }

    /// The family with values in place of some of its parameters. All are replaced at the same time.
    ///
    /// # Errors
    /// If a value is for a parameter that the family does not have, or the exponents get too many
    /// digits.
    pub fn at(&self, values: &Values) -> Result<Self, Error> {
        values.check_known(&self.parameters())?;
        let (mut family, mut digits) = (self.clone(), 0);
        for power in family.components.iter_mut().flatten() {
            power.exponent = power.exponent.at(values);
            digits += digits_of(&power.exponent);
            if digits > MAX_DIGITS {
                return Err(Error::TooManyDigits);
            }
        }
        Ok(family)
    }

    /// The multicurve of a family with no parameters, spelled letter by letter.
    ///
    /// # Errors
    /// If the family has a parameter, or its powers have more letters than a curve may.
    pub fn curve(&self) -> Result<Multicurve, Error> {
        if let Some(&parameter) = self.parameters().first() {
            return Err(Error::MissingValue(parameter));
        }
        let (mut words, mut total) = (Vec::new(), 0);
        for component in &self.components {
            let mut letters = Vec::new();
            for Power { block, exponent } in component {
                // An exponent that does not fit is past the limit on letters all the same.
                let power = block.power(exponent.to_i64().unwrap_or(i64::MAX).into())?;
                total = TooLong::check((total + power.len()) as u128)?;
                letters.extend_from_slice(power.letters());
            }
            words.push(letters);
        }
        Ok(Multicurve::new(words, Orientation::Oriented)?)
    }
}

/// About how many decimal digits all the coefficients of a polynomial have.
pub(crate) fn digits_of(x: &Polynomial) -> u64 {
    x.term_count() as u64 * (1 + x.bits() * 3 / 10)
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { block, exponent } = self;
        let exponent = exponent.to_string().replace('*', "");
        let is_bare = exponent.len() == 1 || exponent.bytes().all(|c| c.is_ascii_digit());
        padded(f, |out| {
            match block.len() {
                _ if exponent == "1" => return write!(out, "{block}"),
                1 => write!(out, "{block}")?,
                _ => write!(out, "({block})")?,
            }
            if is_bare { write!(out, "^{exponent}") } else { write!(out, "^({exponent})") }
        })
    }
}

/// A text that can be read again, as a family with the same members.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let product = |powers: &Vec<Power>| match powers[..] {
            [] => "1".into(),
            _ => Vec::from_iter(powers.iter().map(Power::to_string)).join(" "),
        };
        let text = Vec::from_iter(self.components.iter().map(product)).join(", ");
        padded(f, |out| out.write_str(&text))
    }
}
