//! `same`, `apply` and `factor`: the questions about mapping classes.

use counting::Multicurve;
use counting::sl2z::{Factorisation, MappingClass, Matrix, carrying};

use crate::{Convention, Error, Subject};

/// Reads a matrix, or a product of matrices and generators.
///
/// # Errors
/// If the text spells no mapping class.
pub fn read_class(text: &str) -> Result<MappingClass, Error> {
    Ok(text.parse()?)
}

/// Whether two curves have one type.
#[derive(Clone, Debug)]
pub struct Sameness {
    /// The two curves.
    pub subjects: [Subject; 2],
    /// The convention.
    pub convention: Convention,
    /// A class that carries the first to the second, if there is one.
    pub witness: Option<MappingClass>,
}

/// Compares the types of any two curves, in about linear time.
///
/// # Errors
/// If there is no room for the work.
pub fn same(first: &Subject, second: &Subject, convention: Convention) -> Result<Sameness, Error> {
    let witness = carrying(first.guarded()?, second.guarded()?, convention);
    Ok(Sameness { subjects: [first.clone(), second.clone()], convention, witness })
}

/// The image of any curve, as it prints.
///
/// # Errors
/// If the image has too many letters.
pub fn apply(
    class: MappingClass,
    subject: &Subject,
    convention: Convention,
) -> Result<Multicurve, Error> {
    Ok(class.apply_as(subject.guarded()?, convention.orientation())?)
}

/// A matrix with its factorisation.
#[derive(Clone, Debug)]
pub struct Factors {
    /// The matrix.
    pub matrix: Matrix,
    /// The matrix as Sⁱ · (powers of L and R) · Sᵉ.
    pub factorisation: Factorisation,
}

/// Factorises a mapping class as in Lemma 2.4 of the paper.
///
/// # Errors
/// If its determinant is −1.
pub fn factor(class: MappingClass) -> Result<Factors, Error> {
    let matrix = class.matrix()?;
    Ok(Factors { matrix, factorisation: Factorisation::of(matrix) })
}
