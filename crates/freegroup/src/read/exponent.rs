//! Looking ahead for an exponent: `3`, `(-1)`, `{-1}` or `(10^6)`.

use super::lexer::Kind;

/// The integer that the tokens begin with, and how many tokens it takes. One that is too large for
/// any word comes out as ±`i64::MAX`.
pub(super) fn exponent(mut tokens: impl Iterator<Item = Kind>) -> Option<(i64, usize)> {
    let mut taken = 0;
    let mut next = || tokens.next().inspect(|_| taken += 1);
    let value = integer(&mut next, true)?;
    Some((value, taken))
}

fn integer(next: &mut dyn FnMut() -> Option<Kind>, may_be_power: bool) -> Option<i64> {
    let mut closers = Vec::new();
    let mut value = loop {
        match next()? {
            Kind::Open('(') if closers.len() < 3 => closers.push(Kind::Close(')')),
            Kind::Open('{') if closers.len() < 3 => closers.push(Kind::Close('}')),
            Kind::Number(n) => break n,
            _ => return None,
        }
    };
    let Some(innermost) = closers.pop() else { return Some(value) };
    let mut after = next()?;
    if may_be_power && matches!(after, Kind::Caret | Kind::TimesTimes) {
        let power = u32::try_from(integer(next, false)?.min(64)).ok()?;
        let size = value.abs().saturating_pow(power);
        (value, after) = (if value < 0 { -size } else { size }, next()?);
    }
    (after == innermost && closers.iter().rev().all(|&closer| next() == Some(closer)))
        .then_some(value)
}
