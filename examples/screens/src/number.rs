//! Numbers as text, without the flash that `core::fmt` takes.

/// A number in exactly `WIDTH` characters, aligned right.
pub struct Number<const WIDTH: usize>([u8; WIDTH]);

impl<const WIDTH: usize> Number<WIDTH> {
    /// `value` with its last `decimals` digits behind a point, or all nines if that does not fit.
    pub fn new(value: impl Into<u32>, decimals: usize) -> Self {
        let digits = WIDTH - usize::from(decimals > 0);
        let mut rest = value.into().min(10_u32.pow(digits as u32) - 1);
        let mut text = [b' '; WIDTH];
        for (place, character) in text.iter_mut().rev().enumerate() {
            if decimals > 0 && place == decimals {
                *character = b'.';
            } else if rest > 0 || place <= decimals + usize::from(decimals > 0) {
                *character = b'0' + (rest % 10) as u8;
                rest /= 10;
            }
        }
        Self(text)
    }

    pub fn as_str(&self) -> &str {
        core::str::from_utf8(&self.0).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::Number;

    #[test]
    fn pads_points_and_saturates() {
        assert_eq!(Number::<3>::new(0_u8, 0).as_str(), "  0");
        assert_eq!(Number::<4>::new(250_u8, 1).as_str(), "25.0");
        assert_eq!(Number::<5>::new(7_u8, 2).as_str(), " 0.07");
        assert_eq!(Number::<4>::new(1000_u16, 1).as_str(), "99.9");
    }
}
