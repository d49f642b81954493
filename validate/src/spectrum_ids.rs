//! The native formats of spectrum ids.

/// What follows a name and its `=`.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    FromZero,
    FromOne,
    Text,
}

use Value::{FromOne, FromZero, Text};

/// The names in a native spectrum id, each with what it takes.
#[derive(Clone, Copy)]
pub(crate) struct SpectrumFormat(&'static [(&'static str, Value)]);

impl SpectrumFormat {
    /// The formats of the specifications' table. The built-in PSI-MS has no definitions to take more from.
    pub(crate) fn of(accession: &str) -> Option<Self> {
        Some(Self(match accession {
            "MS:1000768" => {
                &[("controllerType", FromZero), ("controllerNumber", FromOne), ("scan", FromOne)]
            }
            "MS:1000769" => &[("function", FromOne), ("process", FromZero), ("scan", FromZero)],
            "MS:1000770" => &[
                ("sample", FromZero),
                ("period", FromZero),
                ("cycle", FromZero),
                ("experiment", FromZero),
            ],
            "MS:1000771" | "MS:1000772" | "MS:1000776" => &[("scan", FromZero)],
            "MS:1000773" | "MS:1000775" => &[("file", Text)],
            "MS:1000774" => &[("index", FromZero)],
            "MS:1000777" => &[("spectrum", FromZero)],
            "MS:1001508" => &[("scanId", FromZero)],
            _ => return None,
        }))
    }

    #[inline]
    pub(crate) fn admits(self, id: &str) -> bool {
        self.rest_after_id(id.as_bytes()).is_some_and(<[u8]>::is_empty)
    }

    /// Whether some part of the text is such an id.
    pub(crate) fn occurs_in(self, text: &str) -> bool {
        let (first_name, _) = self.0[0];
        let mut starts = text.match_indices(first_name);
        starts.any(|(start, _)| self.rest_after_id(&text.as_bytes()[start..]).is_some())
    }

    /// `None` unless the text starts with such an id.
    #[inline]
    fn rest_after_id(self, mut rest: &[u8]) -> Option<&[u8]> {
        for (name, kind) in self.0 {
            let text = rest.trim_ascii_start().strip_prefix(name.as_bytes())?.strip_prefix(b"=")?;
            let length = match kind {
                Text => text.len(),
                _ => text.iter().take_while(|byte| byte.is_ascii_digit()).count(),
            };
            let (value, after) = text.split_at(length);
            if value.is_empty() || (*kind == FromOne && value.iter().all(|digit| *digit == b'0')) {
                return None;
            }
            rest = after;
        }
        Some(rest)
    }

    /// Its first id.
    pub(crate) fn example(self) -> String {
        let lowest = |(name, kind): &(&str, Value)| match kind {
            FromZero => format!("{name}=0"),
            FromOne => format!("{name}=1"),
            Text => format!("{name}=spectrum1"),
        };
        self.0.iter().map(lowest).collect::<Vec<_>>().join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_has_each_name_of_its_format() {
        let waters = SpectrumFormat::of("MS:1000769").unwrap();
        assert!(waters.admits("function=2 process=0 scan=15"));
        for id in
            ["function=2 scan=15", "function=2 process=0 scan=1x", "function=0 process=0 scan=1"]
        {
            assert!(!waters.admits(id), "{id}");
        }
        assert!(waters.occurs_in("merged=1 function=2 process=0 scan=1x"));
    }

    #[test]
    fn the_example_is_admitted() {
        let thermo = SpectrumFormat::of("MS:1000768").unwrap();
        assert_eq!(thermo.example(), "controllerType=0 controllerNumber=1 scan=1");
        assert!(thermo.admits(&thermo.example()));
    }
}
