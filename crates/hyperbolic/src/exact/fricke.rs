//! The trace of a word from x = tr a, y = tr b and z = tr ab, in any ring.
//!
//! By the Cayley–Hamilton theorem every product of a and b is a linear combination of 1, a, b and
//! ab. So the traces of w, wa, wb and wab give those of the same four after one more letter. The
//! terms cancel badly, which is why this is never done in floats.

use std::mem;

use crate::Multicurve;
use crate::freegroup::Letter;

/// A commutative ring whose arithmetic is charged to a monitor.
pub(crate) trait TraceRing {
    type Element: Clone;
    /// Why an operation can be refused.
    type Error;

    fn two(&self) -> Self::Element;
    fn plus(&self, left: &Self::Element, right: &Self::Element) -> RingResult<Self>;
    fn minus(&self, left: &Self::Element, right: &Self::Element) -> RingResult<Self>;
    fn times(&self, left: &Self::Element, right: &Self::Element) -> RingResult<Self>;

    /// `left`·`right` − `less`, the shape of the identity tr uv = tr u · tr v − tr uv⁻¹.
    fn times_minus(
        &self,
        left: &Self::Element,
        right: &Self::Element,
        less: &Self::Element,
    ) -> RingResult<Self> {
        self.minus(&self.times(left, right)?, less)
    }
}

/// An element of a ring, unless the work was refused.
pub(crate) type RingResult<R> = Result<<R as TraceRing>::Element, <R as TraceRing>::Error>;

/// The traces of w, wa, wb and wab, for the part w of a word that has been read.
type Carried<R> = [<R as TraceRing>::Element; 4];

/// The trace of a word.
pub(crate) fn trace<R: TraceRing>(
    ring: &R,
    traces: &[R::Element; 3],
    word: &[Letter],
) -> RingResult<R> {
    let [x, y, z] = traces;
    let trace_of_a_b_inverse = ring.times_minus(x, y, z)?;
    let mut carried = [ring.two(), x.clone(), y.clone(), z.clone()];
    let mut runs = word.chunk_by(Letter::eq).peekable();
    while let Some(run) = runs.next() {
        let (own_trace, mut next) = match run[0].generator() {
            Letter::a => (x, after_a(ring, x, &carried)?),
            _ => (y, after_b(ring, traces, &trace_of_a_b_inverse, &carried)?),
        };
        if !run[0].is_positive() {
            // The inverse of a matrix is its trace less the matrix.
            for (new, old) in next.iter_mut().zip(&carried) {
                *new = ring.times_minus(own_trace, old, new)?;
            }
        }
        // Along a power of one letter g, each of the four obeys gg = (tr g)·g − 1. At the end of
        // the word only the first is wanted.
        let wanted = if runs.peek().is_some() { next.len() } else { 1 };
        for _ in 1..run.len() {
            for (older, old) in carried.iter_mut().zip(&mut next).take(wanted) {
                let new = ring.times_minus(own_trace, old, older)?;
                *older = mem::replace(old, new);
            }
        }
        carried = next;
    }
    let [trace, ..] = carried;
    Ok(trace)
}

/// Uses aa = xa − 1.
fn after_a<R: TraceRing>(
    ring: &R,
    x: &R::Element,
    old: &Carried<R>,
) -> Result<Carried<R>, R::Error> {
    let [w, wa, wb, wab] = old;
    Ok([wa.clone(), ring.times_minus(x, wa, w)?, wab.clone(), ring.times_minus(x, wab, wb)?])
}

/// Uses ba = ya + xb − ab − (xy − z), bb = yb − 1 and bab = zb + a − x.
fn after_b<R: TraceRing>(
    ring: &R,
    [x, y, z]: &[R::Element; 3],
    xy_minus_z: &R::Element,
    [w, wa, wb, wab]: &Carried<R>,
) -> Result<Carried<R>, R::Error> {
    let wba = ring.minus(
        &ring.plus(&ring.times(y, wa)?, &ring.times_minus(x, wb, wab)?)?,
        &ring.times(xy_minus_z, w)?,
    )?;
    let wbab = ring.times_minus(z, wb, &ring.times_minus(x, w, wa)?)?;
    Ok([wb.clone(), wba, ring.times_minus(y, wb, w)?, wbab])
}

/// A power with an exponent of at least 1, by repeated squaring.
pub(crate) fn power<T: Clone, E>(
    base: &T,
    exponent: u64,
    times: impl Fn(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    let mut power = base.clone();
    for bit in (0..exponent.ilog2()).rev() {
        power = times(&power, &power)?;
        if (exponent >> bit) & 1 == 1 {
            power = times(&power, base)?;
        }
    }
    Ok(power)
}

/// The product of the traces of a multicurve's components, or `None` if it has none.
pub(crate) fn product_of_traces<R: TraceRing>(
    ring: &R,
    traces: &[R::Element; 3],
    curve: &Multicurve,
) -> Result<Option<R::Element>, R::Error> {
    let mut product = None;
    for (word, copies) in curve.multiplicities() {
        let of_one = trace(ring, traces, word.letters())?;
        let factor = power(&of_one, copies as u64, |left, right| ring.times(left, right))?;
        product = Some(match product {
            Some(earlier) => ring.times(&earlier, &factor)?,
            None => factor,
        });
    }
    Ok(product)
}
