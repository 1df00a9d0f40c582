//! Small helpers for writing JSON straight from borrowed values, however large.

use std::fmt::Display;

use counting::sl2z::Stabiliser;
use serde::{Serialize, Serializer};

/// A value as a JSON string.
pub(crate) struct Text<T>(pub(crate) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// The items that a closure yields, as a JSON array.
pub(crate) struct List<F>(pub(crate) F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((self.0)())
    }
}

/// A JSON object with these keys, in this order. `..value` adds the keys of another object.
macro_rules! object {
    ($($key:ident: $value:expr),* $(, ..$rest:expr)? $(,)?) => {{
        #[allow(non_camel_case_types, non_snake_case)]
        let object = {
            #[derive(serde::Serialize)]
            struct Object<$($key,)* Rest> {
                $($key: $key,)*
                #[serde(flatten)]
                rest: Option<Rest>,
            }
            Object { $($key: $value,)* rest: Some(()) $(.map(|()| $rest))? }
        };
        object
    }};
}
pub(crate) use object;

/// Implements `Serialize` for a view by an expression in the view.
macro_rules! serialise {
    ($view:ty, |$this:ident| $value:expr) => {
        impl serde::Serialize for $view {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                serde::Serialize::serialize(&$value, serializer)
            }
        }
    };
}
pub(crate) use serialise;

pub(crate) fn stabiliser(stabiliser: Stabiliser) -> impl Serialize {
    let twist = matches!(stabiliser, Stabiliser::Twist(_));
    stabiliser.order().map(|order| object!(order: order, twist: twist))
}
