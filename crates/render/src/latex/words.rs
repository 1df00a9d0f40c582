//! Words with exponents, and the labels of pictures, in LaTeX.

use std::fmt::Display;

/// A factor of a word, such as `a^{3}`, or the comma between two components.
struct Factor {
    latex: String,
    /// In characters.
    width: usize,
}

/// The runs of a word over `abzABZ` and commas.
fn factors(word: &impl Display) -> Vec<Factor> {
    let factor = |run: &[u8]| match (char::from(run[0]), run.len()) {
        (',', _) => Factor { latex: r",\,".into(), width: 1 },
        (letter, 1) => Factor { latex: letter.into(), width: 1 },
        (letter, times) => {
            Factor { latex: format!("{letter}^{{{times}}}"), width: 1 + times.to_string().len() }
        }
    };
    word.to_string().as_bytes().chunk_by(|x, y| x == y).map(factor).collect()
}

/// The factors in lines of at most about `width` characters.
fn lines(word: &impl Display, width: usize) -> Vec<String> {
    let (mut lines, mut room) = (Vec::<String>::new(), 0);
    for factor in factors(word) {
        match lines.last_mut() {
            Some(line) if factor.width <= room => *line += &factor.latex,
            _ => {
                lines.push(factor.latex);
                room = width;
            }
        }
        room = room.saturating_sub(factor.width);
    }
    lines
}

/// A word with exponents for math mode, if it has at most about `width` characters.
pub(crate) fn short_word(word: &impl Display, width: usize) -> Option<String> {
    let text = word.to_string();
    // The factors of a very long word would take far more memory than its letters.
    if text.as_bytes().chunk_by(u8::eq).count() > width {
        return None;
    }
    <[String; 1]>::try_from(lines(&text, width)).ok().map(|[line]| line)
}

/// About as many characters of a word as a table has room for on one line.
const CELL_WIDTH: usize = 17;

/// A word with exponents for a cell of a table. A long one is a product over several lines.
pub(crate) fn word(word: &impl Display) -> String {
    type_name(word, None)
}

/// A word for a cell of a table, unless it would take more than a few lines.
pub(crate) fn word_if_it_fits(spelled: &impl Display) -> Option<String> {
    const MOST_LINES: usize = 4;
    let text = spelled.to_string();
    let runs = text.as_bytes().chunk_by(u8::eq).count();
    let fits = runs <= MOST_LINES * CELL_WIDTH && lines(&text, CELL_WIDTH).len() <= MOST_LINES;
    fits.then(|| word(&text))
}

/// A word with exponents, followed by another word of its type if it is known by one.
pub fn type_name(word: &impl Display, known_as: Option<&str>) -> String {
    let mut rows = lines(word, CELL_WIDTH);
    rows.iter_mut().skip(1).for_each(|row| row.insert_str(0, r"\cdot "));
    if let Some(other) = known_as {
        let width =
            factors(word).iter().chain(&factors(&other)).map(|factor| factor.width).sum::<usize>();
        let other = format!(r"\sim {}", lines(&other, usize::MAX).concat());
        match rows.last_mut() {
            Some(last) if width < CELL_WIDTH => *last += &other,
            _ => rows.push(other),
        }
    }
    match &rows[..] {
        [] => "$1$".into(),
        [row] => format!("${row}$"),
        rows => format!(r"$\begin{{aligned}}[t] & {} \end{{aligned}}$", rows.join(r" \\ & ")),
    }
}

/// Our own line of text, such as `φ[2,3](L−4) for L ≥ 8`, with its mathematics in math mode.
///
/// It is read blank by blank. An English word stays text, and all else is mathematics. So a label
/// must not use the article "a", which is a curve.
pub(crate) fn label(text: &str) -> String {
    let tokens: Vec<_> = text.split_whitespace().collect();
    let stretch = |tokens: &[&str]| match is_prose(tokens[0]) {
        true => tokens.join(" "),
        false => format!("${}$", mathematics(&tokens.join(" "))),
    };
    let stretches: Vec<_> =
        tokens.chunk_by(|x, y| is_prose(x) == is_prose(y)).map(stretch).collect();
    stretches.join(" ")
}

fn is_prose(token: &str) -> bool {
    let word = token.trim_start_matches('(').trim_end_matches([',', ';', ':', ')', '.']);
    let is_english = word.len() > 1
        && word != "mod"
        && word.chars().all(|c| c.is_ascii_alphabetic() || c == '-')
        && !word.chars().all(|c| "abzABZ".contains(c));
    // A number begins a remark such as "(200 letters)".
    let opens_remark = token.strip_prefix('(').is_some_and(|rest| rest.parse::<u64>().is_ok());
    is_english || opens_remark
}

fn mathematics(text: &str) -> String {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let raised = |c: char| RAISED.chars().position(|digit| digit == c);
    let (mut latex, mut rest) = (String::new(), text);
    while let Some(c) = rest.chars().next() {
        if let Some(after) = rest.strip_prefix("mod") {
            latex += r"\bmod";
            rest = after;
        } else if let Some((weights, after)) =
            rest.strip_prefix("φ[").and_then(|r| r.split_once(']'))
        {
            latex += &format!(r"\varphi_{{{}}}", mathematics(weights));
            rest = after;
        } else if let Some(after) = rest.strip_prefix('^') {
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            latex += &format!("^{{{}}}", &after[..after.len() - rest.len()]);
        } else if raised(c).is_some() {
            let digits: String = rest.chars().map_while(raised).map(|d| d.to_string()).collect();
            latex += &format!("^{{{digits}}}");
            rest = rest.trim_start_matches(|c| raised(c).is_some());
        } else if "abzABZ".contains(c) && rest[1..].starts_with(c) {
            let after = rest.trim_start_matches(c);
            latex += &format!("{c}^{{{}}}", rest.len() - after.len());
            rest = after;
        } else {
            latex += &symbol(c);
            rest = &rest[c.len_utf8()..];
        }
    }
    latex
}

/// One character in math mode. None can act as a command.
fn symbol(c: char) -> String {
    let name = match c {
        'φ' => r"\varphi ",
        'γ' => r"\gamma ",
        'π' => r"\pi ",
        'ℤ' => r"\mathbf{Z}",
        '₂' => "_2",
        '−' => "-",
        '≥' => r"\ge ",
        '≡' => r"\equiv ",
        '≈' => r"\approx ",
        '·' => r"\cdot ",
        '×' => r"\times ",
        '…' => r"\dots ",
        '•' => r"\bullet ",
        '\\' => r"\backslash ",
        '~' => r"\sim ",
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!(r"\{c}"),
        ' '..='~' => return c.into(),
        _ => "?",
    };
    name.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_has_its_mathematics_in_math_mode() {
        for (text, latex) in [
            ("word length L", "word length $L$"),
            ("the type of aabA, oriented", "the type of $a^{2}bA,$ oriented"),
            ("a^70 b", "$a^{70} b$"),
            ("ab…bA (200 letters)", r"$ab\dots bA$ (200 letters)"),
            ("φ[2,3](L−4) for L ≥ 8", r"$\varphi_{2,3}(L-4)$ for $L \ge  8$"),
            ("[−4, 0](L mod 2)", r"$[-4, 0](L \bmod 2)$"),
            ("2×10¹²", r"$2\times 10^{12}$"),
            (r"\input{x}%", r"$\backslash input\{x\}\%$"),
        ] {
            assert_eq!(label(text), latex);
        }
    }

    #[test]
    fn a_word_has_exponents_and_no_hyphens() {
        assert_eq!(word(&"aaabbA,b"), r"$a^{3}b^{2}A,\,b$");
        let long = word(&"ab".repeat(10));
        assert!(long.contains(r"& ababababababababa \\ & \cdot bab "), "{long}");
        assert_eq!(type_name(&"abaB", Some("aabb")), r"$abaB\sim a^{2}b^{2}$");
    }
}
