//! A line of lengths or bounds, as the arguments of a command.

use questions::Error;

/// Splits a line such as `7, 8 1..100 2^62 - 8` at its blanks and commas.
///
/// Blanks beside an operator separate nothing. Nor do those that plainly group the digits of one
/// number: a thin or unbreakable blank, or any in `1 050 300`, where a group begins with 0.
///
/// # Errors
/// If a comma could be grouping digits too, as in `50,100`.
pub(crate) fn split(line: &str) -> Result<Vec<String>, Error> {
    const OPERATORS: [char; 9] = ['+', '-', '−', '*', '×', '·', '^', '.', '/'];
    let line = joined_at_thin_blanks(line);
    let parts = Vec::from_iter(line.split(','));
    if let Some(pair) = parts.windows(2).find(|pair| could_be_one_number(pair[0], pair[1])) {
        let left = pair[0].rsplit(char::is_whitespace).next().unwrap_or_default();
        let right = pair[1].split(char::is_whitespace).next().unwrap_or_default();
        let (both, one) = (format!("`{left},{right}`"), format!("write `{left}{right}`"));
        return Err(Error::bad_input(match right.starts_with('0') {
            true => format!(
                "the comma in {both} could mark thousands or decimals: {one}, or use a point"
            ),
            false => format!("{both} could be one number or two: {one}, or `{left}, {right}`"),
        }));
    }
    let mut pieces = Vec::new();
    for part in parts {
        let words = Vec::from_iter(part.split_whitespace());
        let mut own: Vec<String> = Vec::new();
        for run in words.chunk_by(|left, right| could_be_one_number(left, right)) {
            let is_one_number = run[1..].iter().any(|group| group.starts_with('0'));
            for (place, word) in run.iter().enumerate() {
                match own.last_mut() {
                    Some(last)
                        if is_one_number && place > 0
                            || last.ends_with(OPERATORS)
                            || word.starts_with(OPERATORS) =>
                    {
                        last.push_str(word)
                    }
                    _ => own.push(word.to_string()),
                }
            }
        }
        pieces.extend(own);
    }
    Ok(pieces)
}

/// A warning if several arguments are spelled just as the page prints one number, like `1 234 567`.
pub(crate) fn doubt(line: &str, pieces: &[String]) -> Option<String> {
    let is_number = |piece: &String| piece.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = pieces.windows(2).all(|pair| could_be_one_number(&pair[0], &pair[1]));
    (pieces.len() > 1 && !line.contains(',') && is_grouped && pieces.iter().all(is_number)).then(
        || {
            format!(
                "this is read as {} numbers; for one, write `{}`",
                pieces.len(),
                pieces.concat()
            )
        },
    )
}

/// A warning if two bounds are spelled as much of the world writes one decimal, like `12,5`.
pub(crate) fn decimal_comma(line: &str) -> Option<String> {
    let (units, places) = line.trim().split_once(',')?;
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    (is_digits(units) && is_digits(places))
        .then(|| format!("this is read as two bounds; for one, write `{units}.{places}`"))
}

/// Whether `left` ends with up to three digits, and `right` begins with exactly three.
fn could_be_one_number(left: &str, right: &str) -> bool {
    let head = left.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits_after = right.bytes().take_while(u8::is_ascii_digit).count();
    (1..=3).contains(&(left.len() - head.len())) && digits_after == 3 && !head.ends_with(['^', 'e'])
}

fn joined_at_thin_blanks(line: &str) -> String {
    let (mut joined, mut last) = (String::new(), "");
    for piece in line.split(['\u{a0}', '\u{2009}', '\u{202f}']) {
        joined += if could_be_one_number(last, piece) { "" } else { " " };
        joined += piece;
        last = piece;
    }
    joined
}

#[cfg(test)]
mod tests {
    use questions::lengths::read_all;

    use super::*;

    #[test]
    fn a_line_splits_between_lengths_and_never_inside_one() {
        let read = |line| split(line).and_then(|pieces| read_all(&pieces)).ok();
        assert_eq!(read("7,8 9, 100"), Some(vec![7..=7, 8..=8, 9..=9, 100..=100]));
        assert_eq!(read(" 1 .. 5,2^4 - 8,"), Some(vec![1..=5, 8..=8]));
        assert_eq!(read("1000,100 10^3,200"), Some([1000, 100, 1000, 200].map(|n| n..=n).into()));
        assert_eq!(read("1..2 000 7"), Some(vec![1..=2000, 7..=7]));
        for (plain, number) in [("1 000", 1000), ("1 234 056", 1_234_056), ("1\u{202f}234", 1234)] {
            assert_eq!(read(plain), Some(vec![number..=number]));
        }
        for doubtful in ["1,000", "1,500,000", "1..2,000", "5, -3", ""] {
            assert_eq!(read(doubtful), None, "{doubtful}");
        }
    }

    #[test]
    fn what_is_ambiguous_is_named() {
        assert!(split("50,100").unwrap_err().message().contains("`50100`, or `50, 100`"));
        assert!(decimal_comma("12,5").unwrap().contains("write `12.5`"));
        assert_eq!(["12, 5", "10,20,30", "12.5"].map(decimal_comma), [None, None, None]);
        let doubt_of = |line| doubt(line, &split(line).unwrap());
        assert!(doubt_of("1 234 567").unwrap().contains("3 numbers; for one, write `1234567`"));
        assert_eq!(["10 30 100 300", "50, 100", "1..16 100"].map(doubt_of), [None, None, None]);
    }
}
