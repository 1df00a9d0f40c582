//! The SVG that is written, read back as geometry.

use std::sync::Arc;

use counting::freegroup::Unlimited;
use counting::{Convention, CurveType, Engine, Formula, Multicurve, Stopped};
use intersection::self_intersection;
use proptest::prelude::*;
use questions::{Kind, Lengths, Subject, Sum};
use render::{Format, in_style, picture};
use testkit::{config, curve, families, multicurves};

type Point = (f64, f64);

fn drawn(curve: &Multicurve) -> String {
    let drawing = questions::draw(&Subject::of(curve.clone()), &Unlimited).unwrap();
    in_style(Format::Svg, |sink| picture::curve(sink, &drawing)).unwrap()
}

fn drawn_taut(curve: &Multicurve) -> String {
    let drawing = questions::draw_taut(&Subject::of(curve.clone()), &Unlimited).unwrap();
    in_style(Format::Svg, |sink| picture::taut(sink, &drawing)).unwrap()
}

fn drawn_trees(subject: &Subject) -> String {
    let trees = questions::tree(subject, Engine::Rewriting, false, &Unlimited).unwrap();
    in_style(Format::Svg, |sink| picture::trees(sink, &trees)).unwrap()
}

fn plotted(name: &str, formula: &Formula, lengths: Lengths, cumulative: bool) -> String {
    let (formula, sum) = (Arc::new(formula.clone()), Sum::cumulative_if(cumulative));
    let plot = questions::plot(vec![(name.into(), formula)], &[lengths], sum, &Unlimited).unwrap();
    in_style(Format::Svg, |sink| picture::plot(sink, &plot)).unwrap()
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    element.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

fn polylines(element: &str) -> impl Iterator<Item = Vec<Point>> {
    let point = |text: &str| {
        let (x, y) = text.trim_end_matches("h.01").trim_end_matches('Z').split_once(',').unwrap();
        (x.parse().unwrap(), y.parse().unwrap())
    };
    attribute(element, "d")
        .unwrap_or("")
        .split('M')
        .skip(1)
        .map(move |line| line.split('L').map(point).collect())
}

fn crossings_drawn(curve: &Multicurve) -> u64 {
    let svg = drawn(curve);
    let components = Vec::from_iter(
        svg.split('<').filter(|element| attribute(element, "class") == Some("curve")),
    );
    let colours = std::collections::BTreeSet::from_iter(
        components.iter().map(|element| attribute(element, "stroke")),
    );
    assert_eq!(colours.len(), curve.components().len());
    let chords = Vec::from_iter(components.into_iter().flat_map(polylines));
    assert_eq!(chords.len(), curve.len());
    let left = |s: &[Point], p: Point| {
        (s[1].0 - s[0].0) * (p.1 - s[0].1) > (s[1].1 - s[0].1) * (p.0 - s[0].0)
    };
    let cross =
        |s: &[Point], t: &[Point]| left(s, t[0]) != left(s, t[1]) && left(t, s[0]) != left(t, s[1]);
    let between = |x: &Vec<Point>, y: &Vec<Point>| {
        x.windows(2).map(|s| y.windows(2).filter(|t| cross(s, t)).count()).sum::<usize>()
    };
    (0..chords.len())
        .flat_map(|i| {
            chords[..i].iter().map(|other| between(&chords[i], other)).collect::<Vec<_>>()
        })
        .sum::<usize>() as u64
}

/// No mark and no text is cut off.
fn check_bounds(svg: &str) {
    let number = |element: &str, name| attribute(element, name).unwrap().parse::<f64>().unwrap();
    let (width, height) = (number(svg, "width"), number(svg, "height"));
    let inside = |(x, y): Point| (0.0..=width).contains(&x) && (0.0..=height).contains(&y);
    for element in svg.split('<') {
        assert!(polylines(element).flatten().all(inside), "{element}");
        if element.starts_with("text") {
            let size = 8.43 * element.split_once('>').unwrap().1.trim().chars().count() as f64;
            let share = ["start", "middle", "end"]
                .iter()
                .position(|&a| Some(a) == attribute(element, "text-anchor"));
            let (x, y) =
                (number(element, "x") - size * share.unwrap() as f64 / 2.0, number(element, "y"));
            assert!(inside((x, y - 11.0)) && inside((x + size, y + 3.0)), "{element}");
        }
    }
}

fn check_all_bounds(curve: &Multicurve) {
    let (subject, formula) =
        (Subject::of(curve.clone()), Formula::of(&CurveType::of(curve, Convention::default())));
    check_bounds(&drawn(curve));
    check_bounds(&drawn_taut(curve));
    check_bounds(&drawn_trees(&subject));
    let name = subject.type_name(Convention::default());
    for (lengths, cumulative) in [(1..=500, true), (7..=7, false), (u64::MAX - 1..=u64::MAX, false)]
    {
        check_bounds(&plotted(&name, &formula, lengths, cumulative));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: config().cases / 4, ..config() })]

    #[test]
    fn a_drawing_has_exactly_the_self_intersection_number_of_crossings(curve in multicurves(24)) {
        prop_assert_eq!(crossings_drawn(&curve), self_intersection(&curve));
    }

    #[test]
    fn nothing_is_cut_off(curve in multicurves(14)) {
        check_all_bounds(&curve);
    }
}

#[test]
fn long_words_are_drawn_as_exactly() {
    for (name, word) in families::ALL {
        for curve in [48, 200].map(|letters| curve(&word(letters))) {
            assert_eq!(crossings_drawn(&curve), self_intersection(&curve), "{name}");
        }
        check_all_bounds(&curve(&word(200)));
    }
}

#[test]
fn text_stays_text() {
    let formula = Formula::of(&CurveType::of(&curve("a"), Convention::default()));
    let svg = plotted("<script>&", &formula, 1..=5, false);
    assert!(!svg.contains("<script>") && svg.contains("&lt;script&gt;&amp;"));
}

#[test]
fn a_drawing_names_each_component_as_it_was_given() {
    let svg = drawn(&curve("AAB,b"));
    assert!(svg.contains("AAB") && !svg.contains("aab"));
}

#[test]
fn a_finite_orbit_has_no_asymptote() {
    for (word, has) in [("abAB", false), ("a", true)] {
        let formula = Formula::of(&CurveType::of(&curve(word), Convention::default()));
        let svg = plotted(word, &formula, 1..=30, true);
        assert_eq!(svg.contains("asymptote"), has);
    }
}

#[test]
fn an_axis_has_a_scale_and_a_tree_a_width_that_fits() {
    let formula = Formula::of(&CurveType::of(&curve("a"), Convention::default()));
    let top = 1_u64 << 62;
    let svg = plotted("a", &formula, top - 8..=top, false);
    assert!(svg.contains(&(top - 8).to_string()) && svg.contains(&top.to_string()));
    let subject = Subject::of(curve(
        "abbABaaBAbbbbbaabaaBBBBBAbbABABBABAAbAbAABBaaBaBBaaaBAAbaaaaabAAbabaBA",
    ));
    let svg = drawn_trees(&subject);
    let trees = questions::tree(&subject, Engine::Rewriting, false, &Unlimited).unwrap();
    assert!(
        trees.nodes().all(|node| svg.contains(&questions::abbreviated(node.step.unwrap().word())))
    );
    assert!(attribute(&svg, "width").unwrap().parse::<u32>().unwrap() < 900);
}

#[test]
fn a_far_total_is_plotted_within_the_budget() {
    /// Adds up what is charged, and stops the work when it begins.
    struct Bill(counting::freegroup::Budget);
    impl counting::Monitor for Bill {
        fn spend(&self, steps: u64) -> Result<(), Stopped> {
            self.0.spend(steps)
        }

        fn checkpoint(&self) -> Result<(), Stopped> {
            Err(Stopped::Cancelled)
        }
    }
    let formula = Formula::of(&CurveType::of(&curve("aabbAAb"), Convention::default()));
    for power in 10..=13 {
        let (lengths, bill) = ([1..=10_u64.pow(power)], Bill(Default::default()));
        let outcome = questions::plot(
            vec![(String::new(), Arc::new(formula.clone()))],
            &lengths,
            Sum::Cumulative,
            &bill,
        );
        assert_eq!(outcome.unwrap_err().kind(), Kind::Stopped, "10^{power}");
    }
}

#[test]
fn a_tight_path_keeps_visibly_clear_of_every_puncture() {
    for word in ["a^20b", "a^9b^2", "(a^3b)^3a^4b", "a^7bA^6B", "aabbAAbbAb", "a^5b^3"] {
        let svg = drawn_taut(&curve(word));
        let paths =
            |wanted: fn(&str) -> bool| svg.split('<').filter(move |element| wanted(element));
        let is_puncture = |path: &str| path.contains("h.01") && path.contains("#1a1a1a");
        let is_line = |path: &str| path.contains("#0072b2") && path.matches('L').count() > 2;
        let punctures = paths(is_puncture).next_back().unwrap();
        let tight = paths(is_line).next_back().unwrap();
        let width = |path| attribute(path, "stroke-width").unwrap().parse::<f64>().unwrap();
        let line = polylines(tight).next().unwrap();
        for centre in polylines(punctures).flatten() {
            let nearest = line.windows(2).map(|ends| distance(centre, ends[0], ends[1]));
            let gap = nearest.fold(f64::MAX, f64::min) - (width(punctures) + width(tight)) / 2.0;
            assert!(gap > 2.0, "{word}: {gap} pixels at {centre:?}");
        }
    }
}

/// The lengths of the pieces of a tight path, as a share of its whole length.
fn pieces_of_the_tight_path(word: &str) -> Vec<f64> {
    let svg = drawn_taut(&curve(word));
    let paths = svg.split('<').filter(|element| element.contains("#0072b2")).flat_map(polylines);
    let line = paths.filter(|line| line.len() > 3).last().unwrap();
    let pieces = line.windows(2).map(|ends| (ends[1].0 - ends[0].0).hypot(ends[1].1 - ends[0].1));
    let whole: f64 = pieces.clone().sum();
    pieces.map(|piece| piece / whole).collect()
}

/// The taut form of aᵖbᑫ has the two segments (p − 1, 1) and (1, q − 1).
#[test]
fn a_tight_path_is_straight_between_its_punctures() {
    let mut pieces = pieces_of_the_tight_path("a^5b^3");
    pieces.sort_by(|x, y| y.total_cmp(x));
    let (first, second) = (17_f64.sqrt(), 5_f64.sqrt());
    assert!((pieces[0] / pieces[1] - first / second).abs() < 0.01, "{pieces:?}");
    assert!(pieces[0] + pieces[1] > 0.95, "{pieces:?}");
    // A segment that grazes punctures is held only near its ends.
    assert!(pieces_of_the_tight_path("a^20b").iter().any(|&piece| piece > 0.85));
}

/// The word is read off the picture, from the lines of the grid that the path crosses.
#[test]
fn a_tight_path_spells_its_curve() {
    let grazing = ["a^20b", "a^31b^17", "(a^3b)^3a^4b", "(a^5b)^2a^6bA^9B^2", "a^12Ba^13Ba^12b^7"];
    let random = (0..40).map(|seed| families::random(30, seed));
    for word in grazing.map(String::from).into_iter().chain(random) {
        let (given, svg) = (curve(&word), drawn_taut(&curve(&word)));
        let marks =
            |colour| svg.split('<').filter(move |mark| attribute(mark, "stroke") == Some(colour));
        // The punctures of the second panel, by columns from its lower left corner.
        let punctures = Vec::from_iter(polylines(marks("#1a1a1a").next_back().unwrap()).flatten());
        let (corner, last) = (punctures[0], punctures[punctures.len() - 1]);
        let columns = punctures.iter().filter(|puncture| puncture.1 == corner.1).count();
        let cell = (last.0 - corner.0) / (columns - 1) as f64;
        let line = marks("#0072b2").flat_map(polylines).filter(|line| line.len() > 3).last();
        let in_squares = |(x, y): Point| ((x - corner.0) / cell, (corner.1 - y) / cell);
        let mut path = Vec::from_iter(line.unwrap().into_iter().map(in_squares));
        let (across, up) = given.homology();
        path.push((path[0].0 + across as f64, path[0].1 + up as f64));

        let finely = path.windows(2).flat_map(|ends| {
            let at = |t: f64| {
                (ends[0].0 + t * (ends[1].0 - ends[0].0), ends[0].1 + t * (ends[1].1 - ends[0].1))
            };
            (0..=500).map(move |step| at(f64::from(step) / 500.0))
        });
        // A small shift keeps the ends of the path off the lines.
        let squares =
            Vec::from_iter(finely.map(|(x, y)| ((x + 0.013).floor(), (y + 0.017).floor())));
        let step =
            |pair: &[Point]| format!("a^{} b^{} ", pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
        let spelled: String =
            squares.windows(2).filter(|pair| pair[0] != pair[1]).map(step).collect();
        assert_eq!(curve(&spelled), given, "{word}");
    }
}

/// From a point to the segment between two others.
fn distance(point: Point, from: Point, to: Point) -> f64 {
    let ((x, y), (across, up)) =
        ((point.0 - from.0, point.1 - from.1), (to.0 - from.0, to.1 - from.1));
    let share = ((x * across + y * up) / (across * across + up * up).max(1e-12)).clamp(0.0, 1.0);
    (x - share * across).hypot(y - share * up)
}
