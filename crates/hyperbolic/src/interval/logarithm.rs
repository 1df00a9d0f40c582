//! The logarithm to any number of binary places, in integer arithmetic.
//!
//! After k square roots a number y is near 1, and its logarithm is 2ᵏ⁺¹(z + z³/3 + z⁵/5 + …) for
//! z = (y − 1)/(y + 1). For p places, about √p roots and √p terms take the least time together.

use dashu_int::ops::{BitTest, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// The logarithm of `significand`·2^`exponent` in units of 2^−`places`, for a positive significand.
/// It is too low, by less than two units.
pub(super) fn floor_of_logarithm(significand: &IBig, exponent: isize, places: usize) -> IBig {
    // The logarithm is smaller in size than this, so that of the last root is below ¼.
    let size = (significand.bit_len().cast_signed() + exponent).unsigned_abs() + 1;
    let roots = size.bit_len() + 2 + places.isqrt() / 3;
    // In units of 2^−`work`, the roots together change the last logarithm by less than 8, and the
    // series adds at most 6 for each of its fewer than `work`/4 terms. These guard bits bring 2ᵏ
    // times that sum below half a unit of the result.
    let guard = roots + (places + roots).bit_len() + 8;
    let work = places + guard;

    // The number is `root`·2^`exponent` throughout, and `root` keeps at least `work` bits.
    let surplus = significand.bit_len().cast_signed() - work.cast_signed();
    let (mut root, mut exponent) =
        (scaled(significand.unsigned_abs(), -surplus), exponent + surplus);
    for _ in 0..roots {
        let shift = work + (exponent - work.cast_signed()).unsigned_abs() % 2;
        (root, exponent) = ((root << shift).sqrt(), (exponent - shift.cast_signed()) / 2);
    }

    let (y, one) = (scaled(root, exponent + work.cast_signed()), UBig::ONE << work);
    let (sign, distance) = (y.as_ibig() - &one).into_parts();
    let z = (distance << work) / (y + one);
    let (z_squared, mut power, mut sum, mut odd) = (z.sqr() >> work, z, UBig::ZERO, 1_usize);
    while !power.is_zero() {
        sum += &power / odd;
        // Places of z² that would change the product by less than a unit are dropped first.
        let length = power.bit_len();
        power = (power * (&z_squared >> (work - length))) >> length;
        odd += 2;
    }
    let half_a_unit = IBig::ONE << (guard - 1);
    (IBig::from_parts(sign, sum << (roots + 1)) - half_a_unit) >> guard
}

/// `number`·2^`exponent`, rounded down.
fn scaled(number: UBig, exponent: isize) -> UBig {
    if exponent >= 0 {
        number << exponent.unsigned_abs()
    } else {
        number >> exponent.unsigned_abs()
    }
}
