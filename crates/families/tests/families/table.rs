//! The families of `docs/families.md`, against formulas that a second implementation found.

use families::freegroup::Unlimited;
use families::{Convention, FamilyFormula, Names, Part, SelfIntersection};

use crate::{family, formula};

/// The terms and classes, in terms of the names, as sorted text.
fn eventual(formula: &FamilyFormula, names: &Names) -> Vec<String> {
    let text = |(c, part): &(_, Part)| match part {
        Part::Term { shift, p, q } => {
            format!("{}[{},{}]{shift}", names.shorten(c), names.shorten(p), names.shorten(q))
        }
        Part::Class { modulus, residue } => format!("{c}[{residue}%{}]", names.shorten(modulus)),
        _ => unreachable!(),
    };
    let mut parts = Vec::from_iter(formula.eventual_parts().iter().map(text));
    parts.sort();
    parts
}

#[test]
fn the_table_is_found() {
    // A row has the bound, the weight, d, the threshold, the growth, the self-intersection number,
    // and the parts: c[P,Q]shift and c[residue%modulus].
    for row in [
        "a^n b^2|3|2|n-2|n+3|4/d|n-1|2[2,d]0 d[d,d]4 2[4%d] -2[2%d]",
        "a^p b^q|3|2|p*q-p-q|p+q+1|4/d|d+1|1[p,q]0 1[p,d]0 1[q,d]0 1[p-2,q-2]4 -1[p-2,d]4 \
         -1[q-2,d]4 1[p+2%d] -1[p%d] 1[q+2%d] -1[q%d]",
        "a^n b^3|2|2|2*n-3|2*n+2|4/d|2*n-2|1[3,n]0 1[3,d]0 1[n,d]0 1[1,n-1]4 1[n-1,d]4 -1[1,d]4 \
         1[5%d] -1[3%d] 1[n+2%d] -1[n%d]",
        "a^n b^n|3|2|n^2-2*n|2*n+1|4/d|d+1|1[n,n]0 2[n,d]0 1[n-2,n-2]4 -2[n-2,d]4 2[n+2%d] -2[n%d]",
        "a^n b a^n B|1|2||2*n+3|1/(2*n^2)|2*n-1|1[2*n,2*n]0",
        "a^n b A^n B|2|2||2*n+3|1/(2*(n-1)^2)|2*n-2|1[2*n-2,2*n-2]4",
        "a^n b^n A^n B^n|2|1||4*n+1|1/(2*(n-1)^2)|4*n^2-4*n|2[2*n-2,2*n-2]4",
        "a(abAB)^n|1|4||4*n+2|4||1[1,1]4*n",
    ] {
        let (text, expected) = row.split_once('|').unwrap();
        let (facts, parts) = expected.rsplit_once('|').unwrap();
        let formula = formula(text).unwrap();
        let names = Names::of(&formula);
        let number = SelfIntersection::new(&family(text), &Unlimited);
        let found = [
            formula.range().bound().to_string(),
            formula.weight().to_string(),
            names.definitions().iter().map(|(_, value)| value.to_string()).collect(),
            formula.threshold().iter().map(ToString::to_string).collect(),
            formula.growth().iter().map(|x| names.shorten_fraction(x).to_string()).collect(),
            number.map_or(String::new(), |number| names.shorten(number.value()).to_string()),
        ];
        assert_eq!(found.join("|"), facts, "{text}");
        let mut parts = Vec::from_iter(parts.split(' '));
        parts.sort_unstable();
        assert_eq!(eventual(&formula, &names), parts, "{text}");
    }
}

#[test]
fn mirrors_double_a_chiral_family() {
    let mirror = Convention::default().with_mirror(true);
    let with_mirror = |text| FamilyFormula::new(&family(text), mirror, &Unlimited).unwrap();
    let general = with_mirror("a^p b^q");
    assert_eq!(general.weight().to_string(), "4");
    let provisos = general.range().provisos();
    assert_eq!(Vec::from_iter(provisos.iter().flatten().map(ToString::to_string)), ["p-q"]);
    assert_eq!(with_mirror("a^n b^3").range().exceptions(), Some(&[1, 2, 3][..]));
    assert_eq!(with_mirror("a^n b^2").weight().to_string(), "2");
}
