//! Output as it stands in a paper: in floats, at given widths, and with nothing sticking out.

use testkit::families;

use super::compiled;
use crate::run::{command, feed, has, json, run};

fn bare(line: &str) -> String {
    run(&format!("{line} --format latex --no-caption")).ok()
}

fn tikz(line: &str, width: &str) -> String {
    run(&format!("{line} --format tikz --width '{width}'")).ok()
}

fn float(kind: &str, content: &str) -> String {
    format!("\\begin{{{kind}}}[ht]\\centering\n{content}\\caption{{A caption.}}\\end{{{kind}}}\n")
}

#[test]
fn a_note_needs_no_handwork() {
    if !has("pdflatex") {
        return;
    }
    let figure = |line: &str, width| tikz(&format!("{line} --no-caption"), width);
    let latex = |line: &str| run(&format!("{line} --format latex")).ok();
    let halves = ["draw aabbAAb", "draw aaabbb,ab"].map(|line| figure(line, r"0.5\linewidth"));
    let note = [
        float("figure", &halves.concat()),
        latex("formula aaabbb --totients"),
        latex("formula aabbAAbbAb"),
        latex("family a^nb^2"),
        float("figure", &figure("draw a^5b^3 --taut", "9cm")),
        float("table", &bare("formula aabbAAbbAb --table")),
        float("table", &bare("tree aabbAAbbAb")),
        float("figure", &figure("tree aabbAAbbAb --engine taut", r"\linewidth")),
        float("figure", &figure("plot aabbAAb aaabbb 1..60", "7cm")),
        bare("family a^pb^q"),
    ];
    // Of the usual articles, this has the fewest ems on a line.
    compiled("note", "11pt", "amsmath,tikz", &note.concat());
}

#[test]
fn a_formula_that_fits_on_a_line_is_not_broken() {
    for line in ["formula aaabbb --totients", "formula aaabbabb", "family a^nb^2"] {
        let latex = run(&format!("{line} --format latex")).ok();
        assert!(!latex.contains("\n&"), "{latex}");
    }
    for line in ["formula aabbAAb --table", "tree aabAAbb", "census 4 --types --mirror"] {
        let latex = run(&format!("{line} --format latex")).ok();
        assert!(!latex.contains(r"\quad"), "{latex}");
    }
}

#[test]
fn without_a_caption_a_table_is_bare() {
    let tables = [
        "formula a^7b^5aBBAb^3 --table --totients",
        "tree aabbAAbbAb --engine taut",
        &format!("tree {}", families::random(40, 1)),
        "resolve aabbAAbbAb --predominant",
        "census 3",
        "census 3 --totients",
        "census 5..5 --types --frequency --stabiliser 1 --filling --chiral",
        "census 3 --classes",
        "census 9 --lengths 1..9",
        "tally 1..12",
    ]
    .map(bare);
    for table in tables.iter().flat_map(|tables| tables.split("\\par\\medskip\n")) {
        assert!(
            table.starts_with(r"\begin{tabular}") && table.ends_with("\\end{tabular}\n"),
            "{table}"
        );
        assert_eq!(table.matches(r"\begin").count(), 1, "{table}");
    }
    if has("pdflatex") {
        let floats = tables.iter().map(|table| float("table", table) + "\\clearpage\n");
        compiled("bare", "11pt", "amsmath", &String::from_iter(floats));
    }
    // It is not cut into pages.
    let mut each = command("formula --each - --table --format latex --no-caption");
    let table = feed(&mut each, "aaabbb\n".repeat(1100).as_bytes()).ok();
    assert_eq!([r"\begin", "a^{3}b^{3}"].map(|text| table.matches(text).count()), [1, 1100]);

    for line in ["formula aabbAAb --totients", "family a^nb^2"] {
        let equations = bare(line);
        assert!(equations.starts_with('\\') && !equations.contains(['%', '$']), "{equations}");
    }
    assert!(bare("family a^nb^2").contains("d = n - 2"));
}

/// TeX reports the box of the picture, and that of each node as it is set.
const REPORTING: &str = r"\makeatletter
\def\report#1#2{\pgf@process{\pgfpointanchor{#2}{south west}}\edef\corner{\the\pgf@x\space\the\pgf@y}%
  \pgf@process{\pgfpointanchor{#2}{north east}}\typeout{#1 \corner\space\the\pgf@x\space\the\pgf@y}}
\tikzset{every picture/.style={execute at end picture={\report{picture}{current bounding box}\typeout{scale \textscale}}}}
\makeatother";

#[test]
fn a_picture_has_its_width_and_its_labels_keep_apart() {
    if !has("pdflatex") {
        return;
    }
    // With each, whether there is room for text of the document's size at 5cm.
    let pictures = [
        ("draw aabbAAb,b", true),
        ("draw a^5b^3 --taut", true),
        ("plot aabbAAb aaabbb 1..20 --cumulative", true),
        ("tally 9", true),
        ("tree aabbAAbbAb", false),
        ("census 1..1", true),
    ];
    let mut body = String::from(REPORTING);
    for ((line, _), width) in
        pictures.iter().flat_map(|picture| ["5cm", "2cm"].map(|w| (picture, w)))
    {
        let named = tikz(line, width).replace(r"\node[", r"\node[name=last, ");
        body += &(named
            .replace("};\n", "};\\report{node}{last}\n")
            .replace(r"};\fi", r"};\report{node}{last}\fi")
            + "\\par\n");
    }
    let log = compiled("widths", "10pt", "amsmath,tikz", &body);
    let numbers = |text: &str| {
        Vec::from_iter(text.split(' ').map(|x| x.trim_end_matches("pt").parse::<f64>().unwrap()))
    };
    let (mut nodes, mut found) = (Vec::<Vec<f64>>::new(), Vec::new());
    for (kind, rest) in log.lines().filter_map(|line| line.split_once(' ')) {
        match kind {
            "node" => {
                let new = numbers(rest);
                let is_apart = |old: &Vec<f64>| {
                    old[2] <= new[0] || new[2] <= old[0] || old[3] <= new[1] || new[3] <= old[1]
                };
                assert!(
                    nodes.iter().all(is_apart),
                    "picture {}: {new:?} in {nodes:?}",
                    found.len()
                );
                nodes.push(new);
            }
            "picture" => {
                found.push((numbers(rest)[2] - numbers(rest)[0], std::mem::take(&mut nodes).len()))
            }
            "scale" if found.len() % 2 == 1 => {
                assert_eq!(numbers(rest) == [1.0], pictures[found.len() / 2].1, "{found:?}");
            }
            _ => {}
        }
    }
    assert_eq!(found.len(), 2 * pictures.len());
    for (&(points, nodes), centimetres) in found.iter().zip([5.0, 2.0].iter().cycle()) {
        let share = points / (centimetres * 72.27 / 2.54);
        assert!((0.97..1.03).contains(&share) && nodes >= 3, "{found:?}");
    }
}

#[test]
fn a_width_is_a_length_of_tex_and_nothing_else() {
    for (typed, set) in [
        ("5cm", "5cm"),
        (" 2.50 in", "2.5in"),
        (r".45\linewidth", r"0.45\linewidth"),
        ("0.45linewidth", r"0.45\linewidth"),
        (r"\textwidth", r"1\textwidth"),
    ] {
        assert!(tikz("draw a", typed).contains(&format!(r"\makebox[{set}]")), "{typed}");
    }
    for typed in
        ["5", "cm", "-5cm", "5px", "1.2.3cm", "1e2pt", "5,5cm", r"5cm}\input{x}", r"\foo", ""]
    {
        run(&format!("draw a --format tikz --width '{typed}'")).refused("a number and a unit");
    }
    for typed in ["0cm", "1pt", "101cm", &format!("{}cm", "9".repeat(400))] {
        run(&format!("draw a --format tikz --width {typed}")).refused("from 5mm to 100cm");
    }
    for line in ["draw a", "tree a --format latex", "tally 3"] {
        run(&format!("{line} --width 5cm")).refused("--width needs --format tikz");
    }
}

#[test]
fn a_saved_tree_has_the_curve_at_each_node() {
    let curve = |class: &str| json(&format!("apply '{class}' aabbAAbbAb"))["curve"].take();
    for format in ["text", "svg", "dot"] {
        let saved = run(&format!("tree aabbAAbbAb --engine taut --format {format}")).ok();
        for class in ["I", "L", "R", "L R", "R R", "S", "L S", "R S"] {
            assert!(saved.contains(curve(class).as_str().unwrap()), "{class}: {saved}");
        }
    }
    assert_eq!(curve("L"), "aaababAbabb");
    for format in ["tikz", "latex"] {
        let saved = run(&format!("tree aabbAAbbAb --engine taut --format {format}")).ok();
        assert!(saved.contains("$a^{3}babAbab^{2}$"), "{saved}");
    }
    assert!(run("tree a^10001 --engine taut").ok().contains("length 10001"));
}

#[test]
fn what_would_make_a_bare_result_false_stays_in_it() {
    let family = run("family a^pba^qB --format latex --no-caption").ok();
    assert!(family.contains(r"p, q \ge 2") && family.contains(r"unless } p = q"), "{family}");
    assert!(bare("tally 7 --shard 1/4").contains("total, shard 1/4"));
    let picture = run("tally 7 --shard 1/4 --format svg --no-caption").ok();
    assert!(picture.contains("of length 7, shard 1/4"));
}

#[test]
fn no_display_holds_the_end_of_one_long_equation_and_the_start_of_the_next() {
    let latex = bare("formula a^30b^29 --totients");
    let mut starts =
        latex.lines().zip(latex.lines().skip(1)).filter(|(_, next)| next.starts_with("N(L)"));
    assert!(starts.clone().count() > 1 && starts.all(|(line, _)| line == r"\begin{flalign*}"));
}
