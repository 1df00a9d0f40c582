//! Values for the parameters of a family.

use crate::{BigInt, Error, Polynomial};

/// Values for parameters, read from a text such as `p=5, q=10^30`. A value may itself be affine in
/// the parameters, as in `p=p+q`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values(pub(crate) Vec<(char, Polynomial)>);

impl Values {
    /// The value of a parameter, if it has one.
    pub(crate) fn get(&self, parameter: char) -> Option<&Polynomial> {
        self.0.iter().rfind(|(name, _)| *name == parameter).map(|(_, value)| value)
    }

    /// Refuses a value for any letter other than these parameters.
    pub(crate) fn check_known(&self, parameters: &[char]) -> Result<(), Error> {
        match self.0.iter().find(|(name, _)| !parameters.contains(name)) {
            Some(&(name, _)) => Err(Error::UnknownParameter(name)),
            None => Ok(()),
        }
    }
}

/// Integers for parameters. If a parameter is given twice, the later value is used.
impl<T: Into<BigInt>> FromIterator<(char, T)> for Values {
    fn from_iter<I: IntoIterator<Item = (char, T)>>(values: I) -> Self {
        Self(values.into_iter().map(|(name, value)| (name, value.into().into())).collect())
    }
}

impl Polynomial {
    /// The polynomial with values in place of their parameters. A parameter with no value stays.
    pub fn at(&self, values: &Values) -> Self {
        self.substitute(&|x| values.get(x.into()).cloned().unwrap_or(Self::variable(x)))
    }
}
