//! A random mapping class changes nothing.

use counting::sl2z::{MappingClass, stabiliser_generators};
use counting::{CurveType, Formula};
use intersection::self_intersection;
use proptest::prelude::*;
use testkit::{classes, config, conventions, multicurves};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_mapping_class_changes_no_invariant(curve in multicurves(30), class in classes(12), convention in conventions(), mirrored: bool) {
        let mirror = if mirrored && convention.allows_mirror() { MappingClass::J } else { MappingClass::IDENTITY };
        let image = class.times(mirror).unwrap().apply(&curve).unwrap();
        let invariants = |curve| {
            let kind = CurveType::of(curve, convention);
            (Formula::of(&kind), Formula::of(&kind).growth(), kind.is_chiral(), self_intersection(curve), kind)
        };
        prop_assert_eq!(invariants(&image), invariants(&curve));
        let normalised = image.normalised(convention.orientation());
        for generator in stabiliser_generators(&image, convention) {
            prop_assert_eq!(&MappingClass::from(generator).apply_as(&image, convention.orientation()).unwrap(), &normalised);
        }
    }

    /// A curve fills if it meets every simple closed curve, and a short one that misses any misses a short one.
    #[test]
    fn a_curve_fills_when_it_meets_every_simple_curve(curve in multicurves(7), convention in conventions()) {
        let simple = counting::Orbit::of(&CurveType::of(&testkit::curve("a"), Default::default()));
        let mut short = (1..=curve.len() as u64).flat_map(|length| simple.curves(length).unwrap());
        let meets_all = short.all(|simple| intersection::intersection(&curve, &simple) > 0);
        prop_assert_eq!(CurveType::of(&curve, convention).is_filling(), meets_all);
    }
}
