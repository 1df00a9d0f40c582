//! A function of two variables, known at one point with its first and second derivatives.

use crate::interval::Interval;

/// The value of a function f, and then f₀, f₁, f₀₀, f₀₁ and f₁₁. An index names a derivative by the
/// logarithm of the first or the second variable.
#[derive(Clone)]
pub(super) struct Jet<R>(pub(super) [R; 6]);

/// The indices of the three second derivatives.
const SECOND: [[usize; 2]; 3] = [[0, 0], [0, 1], [1, 1]];

impl<R: Interval> Jet<R> {
    pub(super) fn constant(value: R) -> Self {
        let mut jet = Self([(); 6].map(|()| value.whole(0)));
        jet.0[0] = value;
        jet
    }

    pub(super) fn value(&self) -> &R {
        &self.0[0]
    }

    pub(super) fn first(&self, i: usize) -> &R {
        &self.0[1 + i]
    }

    fn second(&self, [i, j]: [usize; 2]) -> &R {
        &self.0[3 + i + j]
    }

    fn of_parts(value: R, [f0, f1]: [R; 2], [f00, f01, f11]: [R; 3]) -> Self {
        Self([value, f0, f1, f00, f01, f11])
    }

    pub(super) fn map(&self, operation: impl Fn(&R) -> R) -> Self {
        Self(self.0.each_ref().map(operation))
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i].plus(&other.0[i])))
    }

    /// The product with a monomial that has this value, and exponents that are 0 or ±1.
    pub(super) fn times_monomial(&self, value: &R, exponents: [i8; 2]) -> Self {
        let plus_multiple = |sum: R, variable: usize, term: &R| match exponents[variable] {
            0 => sum,
            1 => sum.plus(term),
            _ => sum.minus(term),
        };
        let first = [0, 1].map(|i| plus_multiple(self.first(i).clone(), i, self.value()));
        let second = SECOND.map(|[i, j]| {
            plus_multiple(
                plus_multiple(self.second([i, j]).clone(), i, self.first(j)),
                j,
                &first[i],
            )
        });
        Self::of_parts(self.value().clone(), first, second).map(|part| part.times(value))
    }

    /// arccosh(T/2), where T > 2 is this function times 2^`exponent`.
    pub(super) fn half_length_of_trace(&self, exponent: u32) -> Self {
        let one = self.value().whole(1);
        let two_over_trace = one.halved().power(exponent.into()).doubled().over(self.value());
        let root = two_over_trace.squared().complement().sqrt();
        let value = self.value().times(&root.plus_one().halved()).ln_scaled(exponent as isize);
        // With s = √(T² − 4), the derivatives are Tᵢ/s, and Tᵢⱼ/s − (T/s)(Tᵢ/s)(Tⱼ/s).
        let over_s = self.map(|part| part.over(self.value()).over(&root));
        let second = SECOND.map(|[i, j]| {
            over_s.second([i, j]).minus(&over_s.first(i).times(over_s.first(j)).over(&root))
        });
        Self::of_parts(value, [0, 1].map(|i| over_s.first(i).clone()), second)
    }

    /// Newton's step −H⁻¹g, for the second derivatives H of this jet and the first ones g of another.
    /// It is unknown unless the determinant of H is surely positive.
    pub(super) fn newton_step(&self, gradient: &Self) -> [R; 2] {
        let [h00, h01, h11] = SECOND.map(|indices| self.second(indices));
        let determinant = h00.times(h11).minus(&h01.squared());
        [(0, h11), (1, h00)].map(|(i, diagonal)| {
            let mixed = h01.times(gradient.first(1 - i));
            mixed.minus(&diagonal.times(gradient.first(i))).over(&determinant)
        })
    }
}
