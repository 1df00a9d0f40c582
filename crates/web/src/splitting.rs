//! A line of lengths or bounds, as the arguments of a command.

/// Splits a line such as `7, 8 1..100 2^62 - 8` into its lengths and ranges.
///
/// Blanks beside an operator separate nothing. Nor does the comma in `1,000`, which is left for the
/// reader of lengths to refuse, since it may mean one length or two.
pub(crate) fn split_lengths(line: &str) -> Vec<String> {
    const OPERATORS: [char; 8] = ['+', '-', '−', '*', '×', '·', '^', '.'];
    let mut pieces: Vec<String> = Vec::new();
    for between_commas in split_at_commas(line) {
        let first = pieces.len();
        for word in between_commas.split_whitespace() {
            match pieces[first..].last_mut() {
                Some(last) if last.ends_with(OPERATORS) || word.starts_with(OPERATORS) => {
                    last.push_str(word);
                }
                // As in `1 000`, which is refused like `1,000`.
                Some(last) if word.starts_with("00") => *last = format!("{last},{word}"),
                _ => pieces.push(word.into()),
            }
        }
    }
    pieces
}

fn split_at_commas(line: &str) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    for part in line.split(',') {
        let could_be_thousands = part.bytes().take_while(u8::is_ascii_digit).count() == 3;
        match parts.last_mut() {
            Some(last) if could_be_thousands => *last = format!("{last},{part}"),
            _ => parts.push(part.into()),
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use questions::lengths::read_all;

    use super::*;

    #[test]
    fn a_line_splits_between_lengths_and_never_inside_one() {
        let read = |line| read_all(&split_lengths(line)).ok();
        assert_eq!(read("7,8 9, 100"), Some(vec![7..=7, 8..=8, 9..=9, 100..=100]));
        assert_eq!(read(" 1 .. 5,2^4 - 8,"), Some(vec![1..=5, 8..=8]));
        for doubtful in ["1,000", "1,500,000", "1 000", "1..2,000", "5, -3", ""] {
            assert_eq!(read(doubtful), None, "{doubtful}");
        }
    }
}
