//! From R's lists to the arguments of the libraries.

use std::sync::Arc;

use extendr_api::prelude::*;
use mztab_frames::{Changed, Source, Study, Target, jobs, typed};
use mztab_io::{Error, ReadOptions, Result};
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::frames::table_of;
use crate::values::from_r;

/// A list with names. A member that it lacks is `NULL`.
pub struct Arguments(pub List);

impl Arguments {
    fn of(object: &Robj) -> Result<Self> {
        object.as_list().map(Self).ok_or_else(|| Error::usage("an argument is not a list"))
    }

    pub fn get(&self, name: &str) -> Robj {
        let member = self.0.iter().find(|(own, _)| *own == name);
        member.map_or_else(|| NULL.into(), |(_, value)| value)
    }

    pub fn value<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        serde_json::from_value(from_r(&self.get(name))?)
            .map_err(|error| Error::usage(format!("`{name}` is wrong: {error}")))
    }

    pub fn options<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        jobs::options_in(from_r(&self.get(name))?)
    }

    pub fn target(&self) -> Result<Target> {
        Ok(Target { path: self.value("path")?, plain_json: self.value("plain_json")? })
    }

    pub fn source(&self, name: &str) -> Result<Source> {
        Self::of(&self.get(name))?.as_source()
    }

    pub fn sources(&self, name: &str) -> Result<Vec<Source>> {
        Self::of(&self.get(name))?.0.values().map(|own| Self::of(&own)?.as_source()).collect()
    }

    pub fn changed(&self, name: &str) -> Result<Changed> {
        Self::of(&self.get(name))?.as_changed()
    }

    /// One of the lists of `source_of`, in `R/native.R`.
    fn as_source(&self) -> Result<Source> {
        Ok(match self.value::<String>("kind")?.as_str() {
            "path" => Source::Path(self.value("path")?, self.value("encoding")?),
            "frame" => Source::Frame(self.value("name")?, table_of(&self.get("columns"))?),
            "bytes" => self.as_bytes()?,
            _ => Source::Study(self.as_changed()?),
        })
    }

    fn as_bytes(&self) -> Result<Source> {
        let raw = self.get("bytes");
        let Some(bytes) = raw.as_raw_slice() else {
            return Err(Error::usage("the object has lost the file that it was read from"));
        };
        let name = self.value("name")?;
        Ok(Source::Bytes { name, bytes: Arc::from(bytes), encoding: self.value("encoding")? })
    }

    /// An object of R holds no pointer, so that it can be saved. Its file is therefore read again.
    fn as_changed(&self) -> Result<Changed> {
        let study = Study::read(&self.as_bytes()?, &ReadOptions::default())?;
        let tree: Value = self.value("metadata")?;
        let lines = typed::lines_with(&study.document.metadata, &tree)?;
        let mut tables = Vec::new();
        for (prefix, columns) in Self::of(&self.get("tables"))?.0.iter() {
            tables.push((prefix.to_owned(), table_of(&columns)?));
        }
        Ok(Changed { study: Arc::new(study), lines, tables })
    }
}
