//! Text in a fixed buffer. `core::fmt` would bring panics and indirect calls into a board's image.
//!
//! @relation(LLR-TEXT, scope=file)

use core::ffi::CStr;

use crate::token::gl;

/// Up to `N - 1` bytes and a terminating zero. What does not fit is dropped.
#[derive(Clone)]
pub(crate) struct Text<const N: usize>(heapless::Vec<u8, N>);

impl<const N: usize> Text<N> {
    pub fn new() -> Self {
        Self(heapless::Vec::new())
    }

    pub fn as_c_str(&self) -> &CStr {
        CStr::from_bytes_until_nul(&self.0).unwrap_or_default()
    }

    pub fn as_str(&self) -> &str {
        self.as_c_str().to_str().unwrap_or_default()
    }

    #[inline(never)]
    pub fn push(&mut self, bytes: &[u8]) {
        self.0.pop();
        for byte in bytes.iter().take(N - 1 - self.0.len()).chain(&[0]) {
            let _fits = self.0.push(*byte);
        }
    }

    /// Appends a rule's text with its values in their places.
    pub fn fill(&mut self, template: &str, values: [u32; 2], allowed: &str) {
        let mut pieces = template.as_bytes().split(|byte| *byte == b'%');
        self.push(pieces.next().unwrap_or_default());
        for ((form, rest), value) in pieces.filter_map(<[u8]>::split_first).zip(values) {
            match form {
                b't' => self.token(value),
                b'i' => self.signed(value as i32),
                b'u' => self.digits::<10>(value, 1),
                b'x' => self.hexadecimal(value),
                b'f' => self.float(f32::from_bits(value)),
                _ => self.push(allowed.as_bytes()),
            }
            self.push(rest);
        }
    }

    pub fn token(&mut self, token: u32) {
        match gl::name(token) {
            Some(name) => self.push(name.as_bytes()),
            None => self.hexadecimal(token),
        }
    }

    fn hexadecimal(&mut self, value: u32) {
        self.push(b"0x");
        self.digits::<16>(value, 4);
    }

    fn signed(&mut self, value: i32) {
        if value < 0 {
            self.push(b"-");
        }
        self.digits::<10>(value.unsigned_abs(), 1);
    }

    /// At least `width` digits.
    fn digits<const BASE: u32>(&mut self, value: u32, width: u32) {
        let count = width.max(value.checked_ilog(BASE).unwrap_or(0) + 1);
        for place in (0..count).rev() {
            let digit = (value.checked_div(BASE.pow(place)).unwrap_or(0) % BASE) as u8;
            self.push(&[if digit < 10 { b'0' + digit } else { b'A' + digit - 10 }]);
        }
    }

    /// Up to five decimals, with an exponent outside 0.001 to 1e9.
    fn float(&mut self, value: f32) {
        if value.is_nan() {
            return self.push(b"NaN");
        }
        if value < 0.0 {
            self.push(b"-");
        }
        if value.is_infinite() {
            return self.push(b"infinity");
        }
        let mut size = f64::from(value.abs());
        let mut exponent = 0;
        if size != 0.0 && !(0.001..1e9).contains(&size) {
            // The bounds take in the rounding to five decimals, so that 1e-9 is not 10e-10.
            while size >= 9.999_995 {
                size /= 10.0;
                exponent += 1;
            }
            while size < 0.999_999_5 {
                size *= 10.0;
                exponent -= 1;
            }
        }
        self.decimal(size);
        if exponent != 0 {
            self.push(b"e");
            self.signed(exponent);
        }
    }

    fn decimal(&mut self, size: f64) {
        let rounded = size + 0.000_005;
        let whole = rounded as u32;
        let mut fraction = ((rounded - f64::from(whole)) * 100_000.0) as u32;
        self.digits::<10>(whole, 1);
        if fraction != 0 {
            let mut width = 5;
            while fraction.is_multiple_of(10) {
                fraction /= 10;
                width -= 1;
            }
            self.push(b".");
            self.digits::<10>(fraction, width);
        }
    }
}
