//! Finds bytes 64 at a time. Cells are too short for a call to `memchr` each to pay.

use wide::u8x16;

pub(crate) const WINDOW: usize = 64;
const LANE: usize = 16;

/// Up to 64 bytes, padded with zeros.
pub(crate) struct Window([u8x16; WINDOW / LANE]);

impl Window {
    /// Takes the first bytes.
    #[inline]
    pub(crate) fn load(bytes: &[u8]) -> Self {
        if let Some(whole) = bytes.first_chunk() {
            return Self::of(whole);
        }
        let mut padded = [0; WINDOW];
        padded[..bytes.len()].copy_from_slice(bytes);
        Self::of(&padded)
    }

    #[inline]
    fn of(bytes: &[u8; WINDOW]) -> Self {
        let (lanes, _) = bytes.as_chunks::<LANE>();
        Self(std::array::from_fn(|lane| u8x16::from(lanes[lane])))
    }

    /// A bit for each byte that is `byte`.
    #[inline]
    pub(crate) fn matching(&self, byte: u8) -> u64 {
        self.matching_with_bits(byte, 0)
    }

    /// A bit for each byte that is `byte` once `bits` are set in it.
    #[inline]
    pub(crate) fn matching_with_bits(&self, byte: u8, bits: u8) -> u64 {
        let mut mask = 0;
        for (number, lane) in self.0.iter().enumerate() {
            let equal = (*lane | u8x16::splat(bits)).simd_eq(u8x16::splat(byte));
            mask |= u64::from(equal.to_bitmask()) << (number * LANE);
        }
        mask
    }

    /// A bit for each byte from `0` to `9`.
    #[inline]
    pub(crate) fn digits(&self) -> u64 {
        self.matching_with_bits(b'7', 0b111) | self.matching_with_bits(b'9', 0b1)
    }
}

/// The positions of the set bits, ascending.
#[inline]
pub(crate) fn set_bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if mask == 0 {
            return None;
        }
        let lowest = mask.trailing_zeros() as usize;
        mask &= mask - 1;
        Some(lowest)
    })
}
