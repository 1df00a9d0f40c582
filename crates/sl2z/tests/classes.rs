//! Matrices, their factorisation, and their action on curves.

use std::collections::HashMap;

use freegroup::Word;
use proptest::prelude::*;
use sl2z::{Error, Factorisation, MappingClass, Matrix, Twist};
use testkit::{class, classes, config, curve, multicurves};

/// Each generator with its images of `a` and `b`.
const GENERATORS: [[&str; 3]; 6] = [
    ["L", "a", "ab"],
    ["R", "ab", "b"],
    ["L^-1", "a", "Ab"],
    ["R^-1", "aB", "b"],
    ["S", "b", "A"],
    ["J", "b", "a"],
];

const PIECES: &[&str] = &[
    "L",
    "R",
    "S",
    "J",
    "I",
    "^",
    "-",
    "(",
    ")",
    "[",
    "]",
    ",",
    "1",
    "2",
    "0",
    "10^18",
    "²",
    "⁻",
    "*",
    " ",
    "[[1,1],[0,1]]",
    "170141183460469231731687303715884105727",
];

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_columns_are_in_the_same_or_opposite_quadrants(class in classes(40)) {
        let [[a, b], [c, d]] = class.rows().map(|row| row.map(i64::signum));
        prop_assert!(a * c * b * d >= 0);
    }

    #[test]
    fn the_factorisation_exists(class in classes(40)) {
        let factors = Factorisation::of(class.matrix().unwrap());
        let mut product = Matrix::IDENTITY.rotated(factors.rotation());
        for &(twist, power) in factors.positive() {
            prop_assert!(power > 0);
            product = (0..power).fold(product, |m, _| m.times(twist.matrix()).unwrap());
        }
        let product = product.times(Matrix::IDENTITY.rotated(factors.epsilon())).unwrap();
        prop_assert_eq!(Ok(product), class.matrix());
    }

    #[test]
    fn a_product_acts_as_its_substitutions_right_factor_first(
        start in multicurves(15),
        moves in prop::collection::vec(prop::sample::select(&GENERATORS[..]), 1..12),
    ) {
        let word = |text: &str| text.parse::<Word>().unwrap();
        let image = moves.iter().rev().fold(start.clone(), |image, [_, a, b]| {
            image.substitute(&word(a), &word(b)).unwrap()
        });
        let product = class(&moves.iter().map(|m| m[0]).collect::<Vec<_>>().join(" "));
        prop_assert_eq!(&product.apply(&start).unwrap(), &image);
        prop_assert_eq!(&product.inverse().apply(&image).unwrap(), &start);
        let ([[a, b], [c, d]], (x, y)) = (product.rows(), start.homology());
        prop_assert_eq!(image.homology(), (a * x + b * y, c * x + d * y));
    }

    #[test]
    fn what_is_printed_reads_back(class in classes(30), mirrored: bool) {
        let class = if mirrored { class.times(MappingClass::J).unwrap() } else { class };
        prop_assert_eq!(class.to_string().parse(), Ok(class));
        prop_assert_eq!(class.to_product().parse(), Ok(class));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 20 * config().cases, ..config() })]

    #[test]
    fn any_text_gives_a_class_or_an_error_within_it(
        text in prop_oneof![
            any::<String>(),
            prop::collection::vec(prop::sample::select(PIECES), 0..8).prop_map(|p| p.concat()),
        ],
    ) {
        match text.parse::<MappingClass>() {
            Ok(class) => prop_assert_eq!(MappingClass::new(class.rows()), Ok(class)),
            Err(error) => prop_assert!(error.position().1 <= text.chars().count() + 1),
        }
    }
}

#[test]
fn the_factorisation_is_unique_but_for_the_powers_of_s() {
    let (mut positive, mut level) = (vec![], vec![Matrix::IDENTITY]);
    for _ in 0..9 {
        positive.extend(level.clone());
        let children = |m: &Matrix| [Twist::L, Twist::R].map(|t| m.times(t.matrix()).unwrap());
        level = level.iter().flat_map(children).collect();
    }
    let mut ways = HashMap::<Matrix, usize>::new();
    for (middle, i) in positive.iter().flat_map(|m| (0..4).map(move |i| (m, i))) {
        for right in [Matrix::IDENTITY, Matrix::S] {
            *ways.entry(middle.rotated(i).times(right).unwrap()).or_default() += 1;
        }
    }
    for (matrix, ways) in ways {
        let rotation = (0..4).any(|i| Matrix::IDENTITY.rotated(i) == matrix);
        assert_eq!(ways, 1 + usize::from(rotation), "{matrix}");
        assert!(!rotation || Factorisation::of(matrix).epsilon() == 0);
    }
}

#[test]
fn classes_are_read_as_other_programs_print_them() {
    for text in [
        "[1, -2; 0, 1]",
        "[ 1 -2]\n[ 0  1]",
        "Matrix([[1, -2], [0, 1]])",
        r"$\left(L^{-1}\right)^{3}\,L$",
    ] {
        assert_eq!(class(text).rows(), [[1, -2], [0, 1]], "{text}");
    }
}

#[test]
fn huge_powers_are_one_step() {
    let factors = Factorisation::of(class("L^(10^18)").matrix().unwrap());
    assert_eq!(factors.positive(), [(Twist::L, 10_u64.pow(18))]);
    assert_eq!(class("L^(10^18)").apply(&curve("aabAB")), Ok(curve("aabAB")));
    assert!(class("L^(10^12)").apply(&curve("b")).unwrap_err().to_string().contains("limit"));
    assert_eq!(class("S^(10^30)"), MappingClass::IDENTITY);
}

#[test]
fn bad_classes_are_refused() {
    assert_eq!(MappingClass::new([[2, 0], [0, 1]]), Err(Error::Determinant(2)));
    assert_eq!(MappingClass::J.matrix(), Err(Error::Mirrored));
    for (text, cause) in [
        ("(L R)^100", "overflows"),
        ("L^(10^19)", "overflows"),
        ("[[1,9223372036854775808],[0,1]]", "overflows"),
        ("[[1,2],[3,4]]", "determinant -2"),
        ("L^10^3", "needs brackets"),
        ("L X", "found `X`"),
        (r"L\circ R", r"found `\`"),
        ("[1,1,0,1]", "a matrix is written"),
        (&"(".repeat(100_000), "limit of 256"),
    ] {
        let error = text.parse::<MappingClass>().unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}
