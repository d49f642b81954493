//! Looks for kinds of bytes in a cell, 16 at a time.
//!
//! A loop over the bytes of a cell ends at another place in each row, which the processor cannot
//! foresee. That took over a third of the time of validating numbers.

use std::ops::RangeInclusive;

use wide::u8x16;

const LANE: usize = 16;

/// The bytes of one cell. A `null` has no bytes.
#[derive(Clone, Copy, Debug)]
pub struct Glance<'a> {
    /// It goes on past the cell, so that a whole lane can be loaded.
    from_start: &'a [u8],
    length: usize,
}

impl<'a> Glance<'a> {
    #[inline]
    pub(super) fn new(from_start: &'a [u8], length: usize) -> Self {
        Self { from_start, length: length.min(from_start.len()) }
    }

    /// Its bytes.
    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        &self.from_start[..self.length]
    }

    /// Whether it has this byte.
    #[inline]
    pub fn has(self, byte: u8) -> bool {
        self.any_lane(|lane| lane.within(byte..=byte) != 0)
    }

    /// Whether it has no bytes but these.
    #[inline]
    pub fn has_only(self, bytes: RangeInclusive<u8>) -> bool {
        !self.any_lane(|lane| lane.within(bytes.clone()) != lane.of_cell)
    }

    /// Whether it is up to 32 bytes of digits with at most one dot, after a minus sign or none.
    #[inline(always)]
    pub fn is_short_decimal(self) -> bool {
        let first = Lane::load(self.from_start, self.length);
        let mut digits = first.within(b'0'..=b'9');
        let mut dots = first.within(b'.'..=b'.');
        let mut all = first.of_cell;
        if self.length > LANE {
            let second = Lane::load(&self.from_start[LANE..], self.length - LANE);
            digits |= second.within(b'0'..=b'9') << LANE;
            dots |= second.within(b'.'..=b'.') << LANE;
            all |= second.of_cell << LANE;
        }
        let sign = first.within(b'-'..=b'-') & 1;
        let has_one_dot_at_most = (dots & dots.wrapping_sub(1)) == 0;
        digits != 0
            && (digits | dots | sign) == all
            && has_one_dot_at_most
            && self.length <= 2 * LANE
    }

    #[inline(always)]
    fn any_lane(self, test: impl Fn(Lane) -> bool) -> bool {
        let mut start = 0;
        while !test(Lane::load(&self.from_start[start..], self.length - start)) {
            start += LANE;
            if start >= self.length {
                return false;
            }
        }
        true
    }
}

struct Lane {
    bytes: u8x16,
    /// A bit for each byte that belongs to the cell.
    of_cell: u32,
}

impl Lane {
    #[inline(always)]
    fn load(bytes: &[u8], length: usize) -> Self {
        let whole = bytes.first_chunk().copied().unwrap_or_else(|| padded(bytes));
        Self { bytes: u8x16::from(whole), of_cell: (1 << length.min(LANE)) - 1 }
    }

    /// A bit for each byte of the cell that is one of these.
    #[inline(always)]
    fn within(&self, range: RangeInclusive<u8>) -> u32 {
        let clamped = self.bytes.max(u8x16::splat(*range.start())).min(u8x16::splat(*range.end()));
        clamped.simd_eq(self.bytes).to_bitmask() & self.of_cell
    }
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; LANE] {
    let mut lane = [0; LANE];
    lane[..bytes.len()].copy_from_slice(bytes);
    lane
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_look_at_each_byte() {
        let mut random = fastrand::Rng::with_seed(0);
        let mut decimals = 0;
        for _ in 0..20_000 {
            let mut byte =
                || if random.u8(..20) == 0 { b"..-|e/:"[random.usize(..7)] } else { b'7' };
            let text: Vec<u8> = (0..50).map(|_| byte()).collect();
            let glance = Glance::new(&text[..random.usize(..50)], random.usize(..40));
            let cell = str::from_utf8(glance.bytes()).unwrap();
            let is_decimal = cell.parse::<f64>().is_ok() && !cell.contains('e') && cell.len() <= 32;
            assert_eq!(glance.is_short_decimal(), is_decimal, "{cell}");
            assert_eq!(glance.has(b'|'), cell.contains('|'));
            assert_eq!(glance.has_only(b'0'..=b'9'), cell.bytes().all(|byte| byte == b'7'));
            decimals += usize::from(is_decimal);
        }
        assert!((5000..18_000).contains(&decimals));
    }
}
