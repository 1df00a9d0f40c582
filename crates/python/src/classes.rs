//! Mapping classes, which Python holds as their rows.

use counting::sl2z::{Factorisation, MappingClass};
use pyo3::prelude::*;

use crate::work::refused;

pub(crate) type Rows = [[i64; 2]; 2];

pub(crate) fn class(rows: Rows) -> PyResult<MappingClass> {
    MappingClass::new(rows).map_err(refused)
}

#[pyfunction]
pub(crate) fn read_class(text: &str) -> PyResult<Rows> {
    text.parse().map(MappingClass::rows).map_err(refused)
}

#[pyfunction]
pub(crate) fn multiply(left: Rows, right: Rows) -> PyResult<Rows> {
    class(left)?.times(class(right)?).map(MappingClass::rows).map_err(refused)
}

#[pyfunction]
pub(crate) fn power(rows: Rows, exponent: i128) -> PyResult<Rows> {
    class(rows)?.power(exponent).map(MappingClass::rows).map_err(refused)
}

type Factors = (u8, Vec<(String, u64)>, u8, String);

#[pyfunction]
pub(crate) fn factor(rows: Rows) -> PyResult<Factors> {
    let factors = Factorisation::of(class(rows)?.matrix().map_err(refused)?);
    let positive = factors.positive().iter().map(|(twist, power)| (twist.to_string(), *power));
    Ok((factors.rotation(), positive.collect(), factors.epsilon(), factors.to_string()))
}
