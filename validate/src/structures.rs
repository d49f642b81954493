//! The syntax of SMILES, InChI and InChIKey. Their chemistry is not judged.

/// Whether it has only atoms and bonds, and closes each branch, bracket and ring.
#[inline]
pub(crate) fn is_smiles(text: &str) -> bool {
    let mut open_branches = 0_usize;
    // A bit for each ring number.
    let mut open_rings = 0_u128;
    let mut rest = text.as_bytes();
    let starts_with_atom =
        rest.first().is_some_and(|first| first.is_ascii_alphabetic() || b"[*".contains(first));
    while !rest.is_empty() {
        // Runs of these are most of the text, and the `match` takes several times as long for them.
        while let [b'C' | b'N' | b'O' | b'=', after @ ..] = rest
            && after.first().is_some_and(|next| *next != b'l')
        {
            rest = after;
        }
        rest = match rest {
            [b'C', b'l', after @ ..] | [b'B', b'r', after @ ..] => after,
            [b'B' | b'C' | b'N' | b'O' | b'P' | b'S' | b'F' | b'I' | b'*', after @ ..] => after,
            [b'b' | b'c' | b'n' | b'o' | b'p' | b's', after @ ..] => after,
            [b'-' | b'=' | b'#' | b'$' | b':' | b'/' | b'\\' | b'.', after @ ..] => after,
            [b'(', after @ ..] => {
                open_branches += 1;
                after
            }
            [b')', after @ ..] if open_branches > 0 => {
                open_branches -= 1;
                after
            }
            [digit @ b'0'..=b'9', after @ ..] => {
                open_rings ^= 1 << (digit - b'0');
                after
            }
            [b'%', tens @ b'0'..=b'9', ones @ b'0'..=b'9', after @ ..] => {
                open_rings ^= 1 << ((tens - b'0') * 10 + (ones - b'0'));
                after
            }
            [b'[', inside @ ..] => match inside.iter().position(|byte| b"[] ".contains(byte)) {
                Some(end @ 1..) if inside[end] == b']' => &inside[end + 1..],
                _ => return false,
            },
            _ => return false,
        };
    }
    starts_with_atom && open_branches == 0 && open_rings == 0
}

/// The layers of an InChI, from its formula on.
#[inline]
pub(crate) fn layers_of_inchi(text: &str) -> Option<&str> {
    let after_version = text.strip_prefix("InChI=1")?;
    // The letter tells a standard InChI from a beta one.
    after_version.strip_prefix(['S', 'B']).unwrap_or(after_version).strip_prefix('/')
}

#[inline]
pub(crate) fn is_inchi(text: &str) -> bool {
    layers_of_inchi(text).is_some_and(|layers| !layers.is_empty() && !layers.contains(' '))
}

pub(crate) fn is_inchi_key(text: &str) -> bool {
    let blocks = text.split('-');
    blocks.clone().map(str::len).eq([14, 10, 1])
        && blocks.flat_map(str::bytes).all(|byte| byte.is_ascii_uppercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smiles_closes_what_it_opens() {
        for text in ["OC[C@H]1OC(O)C1", r"C/C=C\C(=O)[O-].[Na+]", "c1ccccc1Cl", "C%12CC%12*"] {
            assert!(is_smiles(text), "{text}");
        }
        for text in ["", "C(C", "CC)", "C1CC", "C[N", "C[]", "glucose", "C6H12O6", "=C", "C C"] {
            assert!(!is_smiles(text), "{text}");
        }
    }

    #[test]
    fn an_inchi_is_not_its_key() {
        let key = "WQZGKKKJIJFFOK-GASJEMHNSA-N";
        assert!(is_inchi_key(key) && !is_inchi(key));
        assert!(is_inchi("InChI=1S/CH4/h1H4") && is_inchi("InChI=1/p+1") && !is_inchi("InChI=1S/"));
    }
}
