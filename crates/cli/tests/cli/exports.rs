//! What the program writes for other programs, run by those programs where they are installed.

mod paper;

use std::path::PathBuf;
use std::process::Command;

use testkit::{families, fixture};

use crate::run::{ROOT, command, feed, has, run};

const LARGE: [&str; 3] = ["1000000000000000000", "4611686014132420613", "18446744073709551615"];

/// The source for some curves, each with lengths and the counts there. Those to 48 are by enumeration.
fn cases(format: &str) -> Vec<(String, String, String)> {
    let rows = fixture("counts.tsv").into_iter().filter(|row| row[1] == "default").step_by(6);
    let case = |row: Vec<String>| {
        let large = run(&format!("count {} {}", row[0], LARGE.join(" "))).ok();
        let counts = large.lines().map(|line| format!(",{}", line.split_once(' ').unwrap().1));
        let lengths =
            Vec::from_iter((-1..=48).map(|n: i32| n.to_string()).chain(LARGE.map(String::from)));
        let source = run(&format!("formula {} --format {format}", row[0])).ok();
        (source, lengths.join(","), format!("[0,0,{}{}]\n", row[2], counts.collect::<String>()))
    };
    rows.map(case).collect()
}

#[test]
fn the_python_function_is_exact() {
    if has("python3") {
        for (source, lengths, counts) in cases("python") {
            let script = format!("{source}\nprint([count(n) for n in [{lengths}]])");
            assert_eq!(
                feed(&mut Command::new("python3"), script.as_bytes()).ok().replace([' ', '\r'], ""),
                counts
            );
        }
    }
}

#[test]
fn the_gp_function_is_exact() {
    if has("gp") {
        for (source, lengths, counts) in cases("gp") {
            let script = format!("{source}\nprint([count(n) | n <- [{lengths}]])\n");
            assert_eq!(
                feed(Command::new("gp").args(["-q", "-f"]), script.as_bytes())
                    .ok()
                    .replace(' ', ""),
                counts
            );
        }
        let source = run("formula a^10000b^10001 --format gp").ok();
        let stack = source.lines().next().unwrap().rsplit(' ').next().unwrap();
        let script = format!("{source}\nprint(count(10^12))\n");
        let found = feed(Command::new("gp").args(["-q", "-f", "-s", stack]), script.as_bytes());
        assert_eq!(found.ok(), run("count a^10000b^10001 10^12").ok());
    }
}

#[test]
fn latex_compiles_with_amsmath_alone_and_fits_the_page() {
    if !has("pdflatex") {
        return;
    }
    let words = ["a", "abAB", "aabbAAbbAb", "a^300b^301", &families::random(3000, 1)];
    let formulas = words.map(|word| format!("formula {word}"));
    let censuses = [
        "formula aaabbb --totients",
        "formula a^30b^31 --totients",
        "family a^pb^q,a --mirror",
        "family a^nb^2A^3b^(n+1)a^2B^n",
        "census 5 --totients",
        "census 6 --types --totients",
        "census 6 --classes",
        "census 6",
        "census 8 --types",
        "census 5 --types --frequency --all --oriented",
        "census 4 --lengths 1..50",
        "census 10 --lengths 1..20",
        "census 5 --lengths 10^12",
        "tally 1..14",
    ]
    .map(String::from);
    let mut body = String::from_iter(
        formulas.iter().chain(&censuses).map(|line| run(&format!("{line} --format latex")).ok()),
    );
    body.extend(
        ["examples", "census", "conjectures", "families"]
            .map(|name| std::fs::read_to_string(format!("{ROOT}/docs/tables/{name}.tex")).unwrap()),
    );
    let list = format!("a\naabb,ab\na^5b^3A^2B^4ab\na^300b^301\n{}\n", families::random(200, 1));
    let mut each = command("formula --each - --format latex --totients");
    let named = feed(&mut each, list.as_bytes()).ok();
    assert!(
        named.contains("N_{a^{300}b^{301}}(L)") && named.contains(r"N_{\gamma_{5}}(L)"),
        "{named}"
    );
    assert_fits("10pt", "amsmath", &(body + &named + &tables_of_awkward_curves()));
    assert_fits(
        "12pt",
        "amsmath",
        &(run("census 8 --format latex").ok() + &run("census 5 --types --format latex").ok()),
    );
}

/// The tables of formulas, subtrees and resolutions, with long words, paths and numbers.
fn tables_of_awkward_curves() -> String {
    let (short, long) = (families::random(40, 1), families::random(200, 1));
    let list = format!("a\nabAB\naabb,ab\nABABABABAABBAABB\na^300b^301\n{short}\n{long}\n");
    let mut each = command("formula --each - --format latex --table --totients --mirror");
    let mut tables = feed(&mut each, list.as_bytes()).ok();
    let far = run("apply (LR)^5 aabbAAb").ok();
    for word in ["a", "abAB", "a^25b^26", &short, &long, far.trim()] {
        tables += &run(&format!("tree {word} --format latex")).ok();
        tables += &run(&format!("resolve {word} --predominant --format latex")).ok();
    }
    tables
}

/// The rows are those of the paper's Table 1, and of its example in Section 3.
#[test]
fn the_papers_tables_come_from_the_program() {
    let mut each = command("formula --each - --format latex --table");
    let table = feed(&mut each, b"aabAB\nno word\naaaabb\n");
    assert_eq!((table.code, table.out.matches(r"\begin{tabular}").count()), (2, 1));
    let subtrees = run("tree aabbAAbbAb --format latex").ok();
    let resolutions = run("resolve aabbAAbbAb --predominant --format latex").ok();
    for (text, wanted) in [
        (&table.out, r"unoriented. A type is an orbit of $\mathrm{SL}_2"),
        (&table.out, r"$a^{2}bAB$ & $4\,\varphi_{1,1}(L-4)$"),
        (&table.out, r"or & $4\,\varphi(L/2) + 4\,\varphi((L-4)/2)$"),
        (&subtrees, r"$T_\gamma$ & $RL$ & 4, 5, 1 & $\varphi_{4,5}(L-4)$"),
        (&resolutions, r"$T_\gamma$ & $L$ & interior & $abababab^{2}$"),
    ] {
        assert!(text.contains(wanted), "{wanted} is not in {text}");
    }
    run("formula aA --format latex --table").refused("identity");
    run("formula a --table").refused("--format latex");
    run("resolve aabb --format latex").refused("--predominant");
}

/// Compiles an article, in which nothing may stick out. With `CURVECOUNT_PAGES` set to a folder, the
/// PDF is left there to be looked at.
fn assert_fits(options: &str, packages: &str, body: &str) {
    compiled(&format!("{options}-{packages}"), options, packages, body);
}

/// The log of an article in which nothing sticks out. Its files are called `name`.
fn compiled(name: &str, options: &str, packages: &str, body: &str) -> String {
    let scratch = tempfile::tempdir().unwrap();
    let folder = std::env::var_os("CURVECOUNT_PAGES").map_or(scratch.path().into(), PathBuf::from);
    let name = format!("{name}.tex").replace(',', "-");
    let preamble = format!(r"\documentclass[{options}]{{article}}\usepackage{{{packages}}}");
    let source = format!("{preamble}\\begin{{document}}\n{body}\\end{{document}}\n");
    std::fs::write(folder.join(&name), source).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    let log = feed(pdflatex.args(["-halt-on-error", &name]).current_dir(&folder), b"").ok();
    assert!(!log.contains("Overfull") && !log.contains("invalid in math"), "{log}");
    log
}

#[test]
fn tikz_compiles_and_fits_the_page() {
    if !has("pdflatex") {
        return;
    }
    let tikz = |lines: &[&str]| -> String {
        lines.iter().map(|line| run(&format!("{line} --format tikz")).ok() + "\n").collect()
    };
    let small = tikz(&[
        "draw aabbAAb",
        "draw a,b,aabAB --no-caption",
        "draw z,a^9b^2 --taut",
        "tree aabbAAbbAb",
        "plot aabbAAb aaabbb a 1..60 --cumulative",
        "plot aabbAAb 1..300 --mirror",
        "tally 12",
        "census 3",
    ]);
    let awkward = tikz(&[
        &format!("draw {}", families::random(70, 1)),
        "draw a^30b --taut --no-caption",
        "tree a^40b^40 --engine taut",
        "tree z,a",
        "census 5..5 --all --achiral --non-filling --no-caption",
        "census 1..1 --chiral",
        "plot a 2^63..2^63+9",
        "plot a 1..10^5 --no-caption",
        "tally 1..6 --types",
    ]);
    assert!(!(small.clone() + &awkward).contains('?'), "a symbol has no LaTeX");
    assert_fits("10pt", "amsmath,tikz", &(small.clone() + &awkward));
    assert_fits("12pt,twocolumn", "amsmath,tikz", &small);
}

#[test]
fn a_table_of_types_states_its_convention_and_the_names_in_the_literature() {
    let table = run("census 8 --types --mirror --format latex").ok();
    for wanted in [
        r"unoriented. A type is an orbit of $\mathrm{GL}_2",
        r"1 & $abaB\sim a^{2}b^{2}$ & $2\,\varphi(L/2)$ & $5$ & $1/2$",
        r"ababaBaB\sim a^{3}b^{2}ab^{2}",
        r"\sim a^{5}b^{2}",
    ] {
        assert!(table.contains(wanted), "{wanted}");
    }
}

#[test]
fn a_sheet_has_each_type_once() {
    let sheet = run("census 2..3 --format svg").ok();
    let types = run("census 2..3 --types --format json").rows();
    assert_eq!(sheet.matches(r#"class="curve""#).count(), 6 + 15);
    assert!(
        types.iter().all(|row| sheet.contains(&format!("\n{}\n", row["curve"].as_str().unwrap())))
    );
    run("census 3 --lengths 5 --format svg").refused("shows only its types");
    run("census 9 --format tikz --budget 1e6").refused("--budget");
}

#[test]
fn captions_can_be_left_out_but_a_legend_stays() {
    for (line, caption) in [
        ("draw aabbAAb", "6 crossings"),
        ("draw aab --taut", "pulled tight"),
        ("tree aab --format svg", "γ = aab"),
        ("plot aab 1..9 --cumulative", "asymptote"),
        ("tally 5 --format svg", "Primitive essential"),
    ] {
        let shown = |flag: &str| {
            let svg = run(&format!("{line} {flag}")).ok();
            svg.split_once("</title>").unwrap().1.contains(caption)
        };
        assert_eq!((shown(""), shown("--no-caption")), (true, false), "{line}");
    }
    let legend = run("plot aab aabb,b 5 6..9 --no-caption").ok();
    assert!(
        legend.contains("• the type of aab\n") && legend.contains("+ the type of aabb,b"),
        "{legend}"
    );
    run("plot aabb aaabb").refused("no lengths were given");
    run("plot aab 1-100 5").refused("not a length");
    run("plot aab aabc 5").refused("not the name of a generator");
    run(&format!("plot {} 5", "a ".repeat(13))).refused("at most 12 curves");
}

#[test]
fn pictures_render() {
    if has("rsvg-convert") {
        for line in [
            "draw a,aabbAAb",
            "draw z,aabAB --taut",
            "tree aabbAAbbAb --format svg",
            "plot a 1..99 --cumulative",
            "census 3 --format svg",
            "tally 9 --format svg",
        ] {
            assert!(
                feed(&mut Command::new("rsvg-convert"), run(line).ok().as_bytes())
                    .ok()
                    .contains("PNG")
            );
        }
    }
    if has("dot") {
        let plain = feed(
            Command::new("dot").arg("-Tplain"),
            run("tree aabbAAbbAb --format dot").ok().as_bytes(),
        )
        .ok();
        assert_eq!(["\nnode", "\nedge"].map(|kind| plain.matches(kind).count()), [8, 6]);
    }
}

/// That Lean accepts these files is checked by `.ci/lean`.
#[test]
fn a_file_for_lean_names_the_lines_that_hold_its_claims_about_the_words_as_typed() {
    let words = b"bAAbbaa\nac\nB a b,1,ba\n";
    let ran = feed(&mut command("formula --each - --format lean --oriented"), words);
    assert!(ran.code == 2 && ran.err.contains("line 2"), "{ran:?}");
    let end: usize =
        ran.out.split_once("Lines 1 to ").unwrap().1.split(',').next().unwrap().parse().unwrap();
    let lines = Vec::from_iter(ran.out.lines());
    let (read, rest) = (lines[..end].join("\n"), lines[end..].join("\n"));
    assert!(read.contains("def claim_1 ") && read.contains("[[b, A, A, b, b, a, a]]"));
    assert!(read.contains("(oriented := true) (mirror := false) [[B, a, b], [b, a]]"));
    assert!(rest.starts_with("\n-- The proof begins") && !rest.contains("def claim"));
    assert!(rest.contains("theorem count : claim_1 ∧ claim_3 := ⟨count_1, count_3⟩\n"));
    assert!(rest.ends_with("example : claim_1 ∧ claim_3 := @count\n\n#print axioms count"));
    assert!(lines.iter().all(|line| line.chars().count() <= 100 && !line.starts_with("import")));

    assert_eq!(run("formula a^20b^20 --format lean").err, "");
    assert!(run("formula a^500b^499 --format lean").err.contains("warning: Lean"));
}
