//! The rules of the search, fed the taut forms of random curves.

use counting::freegroup::{Letter, Unlimited};
use proptest::prelude::*;
use testkit::{all_conventions, config};

use super::*;
use crate::results::found::{curve_of, kind_of};
use crate::results::sums::Sums;
use crate::search::children::tests::{crossings_of, forced_crossings, primitive_curves, rotations};
use crate::selection::Selection;
use crate::{Convention, CurveType, Formula, Multicurve, Scope, Shard};

fn letters(curve: &Multicurve) -> &[Letter] {
    curve.components().next().unwrap().letters()
}

/// A curve, its inverse, and their mirror images.
fn images(curve: &Multicurve) -> [Multicurve; 4] {
    let mirrored = curve_of(&Vec::from_iter(letters(curve).iter().map(|letter| letter.mirrored())));
    [curve.clone(), curve.inverse(), mirrored.inverse(), mirrored]
}

/// The readings of a curve that pass as owners. They come from the funnel, and not from one another.
fn owners(curve: &Multicurve) -> Vec<(Vec<Passage>, Symmetry)> {
    let readings = images(curve).into_iter().flat_map(|image| rotations(&image));
    let on_left = readings.filter(|form| form[0].side == Side::Left);
    on_left.filter_map(|form| as_owner(&form).map(|symmetry| (form, symmetry))).collect()
}

fn is_same_passage(first: &Passage, second: &Passage) -> bool {
    (first.forward(), first.entry.slope, first.exit.slope)
        == (second.forward(), second.entry.slope, second.exit.slope)
}

/// Counts the types under GL₂(ℤ) with each self-intersection number, repeats included.
impl Collector for Vec<usize> {
    fn collect(&mut self, owner: Owner<'_>) {
        self[owner.self_intersection as usize] += 1;
    }
}

/// The numbers are those of the mcgorbits project, github.com/joesuk/mcgorbits.
#[test]
fn the_search_closes_just_one_path_for_each_type() {
    let division = Division::new(10).unwrap();
    let mut search = Search::new(division, &Unlimited, vec![0; 11]);
    division.units(Shard::WHOLE).iter().for_each(|unit| search.search_unit(unit).unwrap());
    assert_eq!(search.collector, [1, 2, 6, 14, 27, 53, 107, 202, 367, 661, 1177]);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_closed_form_counts_its_self_intersection_exactly(curve in primitive_curves(24)) {
        for form in rotations(&curve) {
            let through_first = crossings_through_first_segment(&form, i32::MAX).unwrap();
            prop_assert_eq!(forced_crossings(&form) + through_first, crossings_of(&curve));
            prop_assert_eq!(crossings_through_first_segment(&form.repeat(2), i32::MAX), None);
        }
    }

    #[test]
    fn a_type_and_its_mirror_image_have_one_owner(curve in primitive_curves(14)) {
        let owners = owners(&curve);
        let oriented = images(&curve).map(|image| CurveType::of(&image, Convention::default().with_oriented(true)));
        let is_asymmetric = oriented[0].stabiliser().order() == Some(1) && !oriented[1..].contains(&oriented[0]);
        prop_assert_eq!(owners.len() == 1, is_asymmetric);
        let (first, _) = &owners[0];
        for (form, symmetry) in &owners {
            prop_assert!(form.iter().zip(first).all(|(own, first)| is_same_passage(own, first)));
            prop_assert_eq!(*symmetry == Symmetry::Asymmetric, is_asymmetric);
        }
    }

    #[test]
    fn no_rule_of_the_search_abandons_an_owner(curve in primitive_curves(16)) {
        let (form, _) = owners(&curve).remove(0);
        let (last, earlier) = form.split_last().unwrap();
        let (mut path, mut prospects, mut tolls) = (Path::default(), Prospects::default(), Tolls::default());
        for passage in earlier {
            tolls.find(&path);
            let room = crossings_of(&curve) - path.bound().max(path.crossings + tolls.certain());
            prospects.list(&path, room);
            prop_assert!(prospects.cheapest_ending <= room);
            let listed = |slope| prospects.segments.iter().find(|segment| segment.angle.slope == slope);
            let segment = listed(passage.exit.slope).unwrap();
            if path.second_slope().is_some() {
                let endings = prospects.endings_after(listed(last.entry.slope).unwrap());
                prop_assert!(endings.iter().any(|ending| is_same_passage(&ending.passage, last)));
            }

            let crossings = passage.self_crossings() + path.passage_crossings(passage, i32::MAX).unwrap();
            prop_assert_eq!(tolls.lasting(passage) + tolls.avoidable(passage), crossings);
            let direction = usize::from(passage.exit.half_turns() % 2 != 0);
            let certain = tolls.certain_on(passage.side) + segment.bars_before(direction, passage.side);
            prop_assert!(passage.self_crossings() + certain <= crossings);
            prop_assert!(tolls.lasting(&passage.lengthened().lengthened()) > tolls.lasting(passage));
            path.crossings += crossings + segment.crossings;
            path.passages.push(*passage);
            prop_assert!(!is_beaten(&path.passages));
        }
    }

    #[test]
    fn an_owner_gives_the_formulas_of_its_canonical_curves(curve in primitive_curves(20)) {
        let (passages, symmetry) = &owners(&curve)[0];
        let k = crossings_of(&curve).cast_unsigned();
        for convention in all_conventions() {
            let mut kinds = Vec::from_iter(images(&curve).map(|image| CurveType::of(&image, convention)));
            kinds.sort_by(|first, second| first.canonical().cmp(second.canonical()));
            kinds.dedup();

            let selection = Selection { least: k, ..Selection::up_to(k, convention, Scope::Primitive) };
            let mut sums = Sums::new(selection);
            sums.collect(Owner { passages, self_intersection: k, symmetry: *symmetry });
            let total = Sums::totals(selection, [sums]).unwrap().remove(0);
            prop_assert_eq!(total.types, kinds.len() as u64);
            prop_assert_eq!(total.formula, Formula::sum(kinds.iter().map(Formula::of)).unwrap());
        }
    }

    #[test]
    fn a_sum_does_not_depend_on_how_it_is_split(
        dealt in prop::collection::vec((primitive_curves(9), 0..3_usize), 0..12),
    ) {
        // The curves are all entered under k = 0, so that their terms meet.
        let selection = Selection::up_to(0, Convention::default(), Scope::Primitive);
        let mut shares = [(); 3].map(|()| Sums::new(selection));
        let mut merged_at_each_step = Formula::sum([] as [Formula; 0]).unwrap();
        for (curve, share) in dealt {
            let formula = Formula::of(&kind_of(&curve));
            merged_at_each_step = Formula::sum([merged_at_each_step, formula]).unwrap();
            shares[share].add_kind(0, &kind_of(&curve));
        }
        prop_assert_eq!(&Sums::totals(selection, shares).unwrap()[0].formula, &merged_at_each_step);
    }
}
