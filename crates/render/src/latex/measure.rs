//! How wide our own LaTeX is when it is set, from the metrics of Computer Modern at 10pt.
//!
//! A width is in hundredths of an em. So it holds, nearly, for type of any size.

/// The width of a line of an article in type of 10pt, 11pt or 12pt, whichever is least.
pub(crate) const LINE: usize = 3280;

/// The width of a line of output in a notebook.
pub(crate) const NOTEBOOK: usize = 4200;

/// The space on both sides of a `+` or a `−` together.
const AROUND_OPERATION: usize = 44;

const THIN_SPACE: usize = 17;

/// The width of some mathematics.
pub(crate) fn of_mathematics(latex: &str) -> usize {
    mathematics(latex, AROUND_OPERATION)
}

/// The width to which TeX can squeeze a display, by taking away the spaces round its signs.
pub(super) fn squeezed(latex: &str) -> usize {
    mathematics(latex, 0)
}

/// The width of some text, whose mathematics stands between dollars.
pub(crate) fn of_text(latex: &str) -> usize {
    let stretch = |(index, stretch): (usize, &str)| match index % 2 {
        0 => stretch.trim_start_matches(r"\hfill").chars().map(upright).sum(),
        _ => of_mathematics(stretch),
    };
    latex.split('$').enumerate().map(stretch).sum()
}

fn mathematics(mut latex: &str, around_operation: usize) -> usize {
    let script = |latex: &str| {
        // A comma has no space after it there.
        5 + (mathematics(latex, 0) - THIN_SPACE * latex.matches(',').count()) * 4 / 5
    };
    // A sign that follows one of these belongs to a number, and has no space round it.
    let (mut width, mut follows_opening) = (0, false);
    while !latex.is_empty() {
        let token = take_token(&mut latex);
        width += match token {
            " " => continue,
            "^" | "_" => script(take_argument(&mut latex)),
            r"\text" | r"\mathrm" => of_text(take_argument(&mut latex)),
            r"\tfrac" => {
                20 + script(take_argument(&mut latex)).max(script(take_argument(&mut latex)))
            }
            "+" | "-" if follows_opening => 78,
            "+" | "-" | r"\times" => 78 + around_operation,
            r"\cdot" => 28 + around_operation,
            _ => symbol(token),
        };
        follows_opening = matches!(token, "(" | "[" | "," | "=");
    }
    width
}

/// Takes a command or a character off the front of some text that is not empty.
fn take_token<'a>(latex: &mut &'a str) -> &'a str {
    let size = match latex.strip_prefix('\\') {
        Some(name) => 1 + name.bytes().take_while(u8::is_ascii_alphabetic).count().max(1),
        None => latex.chars().next().map_or(0, char::len_utf8),
    };
    let (token, rest) = latex.split_at(size);
    *latex = rest;
    token
}

/// Takes a group in braces, or else one token, and returns what it holds.
fn take_argument<'a>(latex: &mut &'a str) -> &'a str {
    let (whole, mut depth) = (*latex, 0);
    while !latex.is_empty() {
        match take_token(latex) {
            "{" => depth += 1,
            "}" if depth == 1 => return &whole[1..whole.len() - latex.len() - 1],
            "}" => depth -= 1,
            token if depth == 0 => return token,
            _ => {}
        }
    }
    whole
}

/// A symbol in math mode, with the space that TeX puts round it.
fn symbol(token: &str) -> usize {
    match token {
        "{" | "}" | "&" | r"\mathbf" => 0,
        r"\," => THIN_SPACE,
        "[" | "]" | "." => 28,
        "(" | ")" => 39,
        "b" | "," => 44,
        "L" | "S" | r"\varphi" | r"\psi" => 67,
        "m" | "N" => 90,
        r"\quad" => 100,
        "=" | r"\ge" | r"\le" | r"\equiv" | r"\sim" | r"\approx" | r"\dots" | r"\cdots" => 134,
        r"\max" => 186,
        r"\bmod" => 245,
        _ if token.starts_with(|c: char| c.is_ascii_uppercase()) => 79,
        _ if token.starts_with(|c: char| c.is_ascii_digit() || c == '/') => 50,
        _ => 54,
    }
}

/// A character of running text.
fn upright(c: char) -> usize {
    match c {
        ' ' | ',' | '.' | ':' | ';' | '-' | 'f' | 'i' | 'j' | 'l' => 31,
        'r' | 's' | 't' | '(' | ')' => 39,
        'm' | 'w' | 'A'..='Z' => 77,
        _ => 51,
    }
}
