//! The JSON form of fields, for `#[serde(with = "..")]` in the generated types.

pub(crate) mod positions;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::value::Value;
use crate::{ByIndex, Parameter};

/// Serializes a value in its mzTab JSON form, which has a place for NaN.
#[derive(Debug)]
pub struct AsJson<'a, T>(pub &'a T);

impl<T: Value> Serialize for AsJson<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.to_json(serializer)
    }
}

pub(crate) struct FromJson<T>(pub(crate) T);

impl<'de, T: Value> Deserialize<'de> for FromJson<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::from_json(deserializer).map(Self)
    }
}

pub(crate) fn null_as_default<'de, T: Deserialize<'de> + Default, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}

pub(crate) mod single {
    use super::*;

    pub(crate) fn serialize<T: Value, S: Serializer>(
        value: &Option<T>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        value.as_ref().map(AsJson).serialize(serializer)
    }

    pub(crate) fn deserialize<'de, T: Value, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Option<T>, D::Error> {
        Ok(Option::<FromJson<T>>::deserialize(deserializer)?.map(|FromJson(value)| value))
    }
}

pub(crate) mod list {
    use super::*;

    pub(crate) fn serialize<T: Value, S: Serializer>(
        items: &[T],
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(items.iter().map(AsJson))
    }

    pub(crate) fn deserialize<'de, T: Value, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Vec<T>, D::Error> {
        let items: Vec<FromJson<T>> = null_as_default(deserializer)?;
        Ok(items.into_iter().map(|FromJson(item)| item).collect())
    }
}

/// Lists whose parameters hold a nested parameter as an object.
pub(crate) mod nested {
    pub(crate) use super::list::deserialize;
    use super::*;

    pub(crate) fn serialize<S: Serializer>(
        items: &[Parameter],
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(items.iter().map(Parameter::with_nested_object))
    }
}

#[derive(Serialize, Deserialize)]
struct WithId<T> {
    id: u32,
    #[serde(flatten)]
    value: T,
}

/// Indexed keys of the metadata itself, whose indices columns may refer to.
pub(crate) mod with_ids {
    use super::*;

    pub(crate) fn serialize<T: Value, S: Serializer>(
        values: &ByIndex<T>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        if !T::IS_OBJECT {
            return serializer.collect_seq(values.values().map(AsJson));
        }
        serializer.collect_seq(values.iter().map(|(id, value)| WithId { id, value: AsJson(value) }))
    }

    pub(crate) fn deserialize<'de, T: Value, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<ByIndex<T>, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, bound = "T: DeserializeOwned")]
        enum Item<T> {
            WithId(WithId<T>),
            Plain(T),
        }
        let items: Vec<Item<FromJson<T>>> = null_as_default(deserializer)?;
        let numbered = items.into_iter().zip(1..).map(|(item, position)| match item {
            Item::WithId(WithId { id, value: FromJson(value) }) => (id, value),
            Item::Plain(FromJson(value)) => (position, value),
        });
        Ok(numbered.collect())
    }
}

/// Indexed keys of an element, which show their indices only where these are not 1, 2, 3, …
pub(crate) mod sparse_ids {
    pub(crate) use super::with_ids::deserialize;
    use super::*;

    pub(crate) fn serialize<T: Value, S: Serializer>(
        values: &ByIndex<T>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        if values.iter().zip(1..).all(|((id, _), position)| id == position) {
            return serializer.collect_seq(values.values().map(AsJson));
        }
        with_ids::serialize(values, serializer)
    }
}
