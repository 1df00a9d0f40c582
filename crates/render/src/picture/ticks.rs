//! The round numbers along an axis.

/// A labelled place on an axis.
pub struct Tick {
    /// The number there.
    pub label: String,
    /// The fraction of the axis that lies before it.
    pub at: f32,
}

/// The least of 1, 2, 5, 10, 20, … that divides `span` into at most `parts`.
pub(super) fn tick_step(span: u128, parts: u128) -> u128 {
    let powers = (0..u128::MAX.ilog10()).map(|exponent| 10_u128.pow(exponent));
    let mut steps = powers.flat_map(|power| [power, 2 * power, 5 * power]);
    steps.find(|&step| span.div_ceil(step) <= parts).unwrap_or(span)
}

/// In digits, or with a power of ten if every tick of its axis has few other digits than zeros. It
/// is exact either way.
pub fn tick_label(value: u128, axis: &[u128]) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let is_round = |tick: &u128| tick.to_string().trim_end_matches('0').len() <= 3;
    let digits = value.to_string();
    if value < 1_000_000 || !axis.iter().all(is_round) {
        return digits;
    }
    let exponent = (digits.len() - 1).to_string();
    let exponent: String =
        exponent.bytes().map(|digit| RAISED[usize::from(digit - b'0')]).collect();
    match digits.trim_end_matches('0').split_at(1) {
        (whole, "") => format!("{whole}×10{exponent}"),
        (whole, fraction) => format!("{whole}.{fraction}×10{exponent}"),
    }
}

/// Round lengths that divide a range into at most `parts`, or its two ends if it holds too few.
pub fn length_ticks(first: u64, last: u64, parts: u128) -> Vec<u128> {
    let (first, last) = (u128::from(first), u128::from(last));
    let step = tick_step(last - first, parts);
    let ticks = Vec::from_iter((first.div_ceil(step)..=last / step).map(|index| index * step));
    if ticks.len() < 2 { vec![first, last] } else { ticks }
}

/// Round counts from 0 up to at least `height`, which is not 0.
pub(super) fn count_ticks(height: u128) -> Vec<u128> {
    const MOST_PARTS: u128 = 6;
    let step = tick_step(height, MOST_PARTS);
    (0..=height.div_ceil(step)).map(|index| index * step).collect()
}
