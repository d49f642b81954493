//! A download in another form or version.

use mztab_io::wording::{listed, quoted};
use mztab_io::{Error, ErrorKind, Form, Input, Loss, Output, Result, WriteOptions};
use mztab_model::Version;
use mztab_validate::Recipient;
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
pub(crate) struct Conversion {
    json: bool,
    /// Empty for the version that the file has.
    version: String,
    lossy: bool,
}

impl Conversion {
    /// Gives remarks on what the output lacks.
    pub(crate) fn run(
        &self,
        input: &Input,
        output: Output<'_>,
        recipient: Option<Recipient>,
    ) -> Result<Value> {
        let form = if self.json { Form::Json } else { Form::Tab };
        let options =
            WriteOptions::from(form).with_plain_json(recipient == Some(Recipient::JmztabM));
        let loss = if self.lossy { Loss::Allow } else { Loss::Refuse };
        let converted = match self.target()? {
            Some(version) => {
                mztab_io::migrate(input, output, version, loss, options).map_err(with_way_out)?
            }
            None => mztab_io::convert(input, output, options)?,
        };

        let mut remarks = Vec::new();
        for what in &converted.dropped {
            remarks.push(format!("Left out: {what}"));
        }
        if !converted.missing.is_empty() {
            let keys = listed(&converted.missing);
            remarks
                .push(format!("The new version needs {keys}. Drop the download here to add them."));
        }
        Ok(json!({ "remarks": remarks }))
    }

    fn target(&self) -> Result<Option<Version>> {
        if self.version.is_empty() {
            return Ok(None);
        }
        match Version::from_short_name(&self.version) {
            Some(version) => Ok(Some(version)),
            None => Err(Error::usage(format!("there is no version {}", quoted(&self.version)))),
        }
    }
}

fn with_way_out(error: Error) -> Error {
    if error.kind() != ErrorKind::Lossy {
        return error;
    }
    let advice = "To convert it anyway, tick the box beside the version.";
    Error::new(ErrorKind::Lossy, format!("{advice}\n{error}"))
}
