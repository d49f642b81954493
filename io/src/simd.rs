//! Finds bytes 64 at a time. Cells are too short for a call to `memchr` each to pay.

use wide::u8x16;

pub(crate) const BLOCK: usize = 64;

/// Up to 64 bytes, padded with zeros.
pub(crate) struct Block([u8x16; 4]);

impl Block {
    #[inline]
    pub(crate) fn load(bytes: &[u8]) -> Self {
        let split = |block: &[u8; BLOCK]| {
            Self(std::array::from_fn(|lane| u8x16::from(block.as_chunks::<16>().0[lane])))
        };
        bytes.first_chunk().map(split).unwrap_or_else(|| {
            let mut padded = [0; BLOCK];
            padded[..bytes.len()].copy_from_slice(bytes);
            split(&padded)
        })
    }

    /// A bit for each byte that is `byte` once the bits of `ignored` are set in it.
    #[inline]
    pub(crate) fn matching(&self, byte: u8, ignored: u8) -> u64 {
        let lane = |at: usize| {
            u64::from((self.0[at] | u8x16::splat(ignored)).simd_eq(u8x16::splat(byte)).to_bitmask())
        };
        lane(0) | lane(1) << 16 | lane(2) << 32 | lane(3) << 48
    }
}

/// The positions of the set bits, ascending.
#[inline]
pub(crate) fn set_bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        position
    })
}
