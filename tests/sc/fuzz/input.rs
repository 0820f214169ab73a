//! The fuzzer's bytes as choices. Most bytes give ordinary values, and some give extreme ones.

/// Past its end it gives zeros.
#[derive(Clone, Copy)]
pub struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn word(&mut self) -> u32 {
        u32::from_le_bytes([(); 4].map(|()| self.byte()))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(self.byte()) % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Enough, at times, to fill a stack or the layer's vertex buffer.
    pub fn repeats(&mut self) -> usize {
        match self.byte() {
            0..240 => 1,
            240..252 => self.byte().into(),
            _ => usize::from(self.byte()) * 9,
        }
    }

    pub fn token(&mut self, likely: &[u32]) -> u32 {
        match self.byte() {
            choice @ 0..248 => likely[usize::from(choice) % likely.len()],
            248..254 => u16::from_le_bytes([self.byte(), self.byte()]).into(),
            _ => self.word(),
        }
    }

    pub fn integer(&mut self) -> i32 {
        match self.byte() {
            choice @ 0..160 => [0, 0, 1, 1, 2, 3, 4, 8][usize::from(choice) % 8],
            choice @ 160..208 => 1 << (choice % 10),
            208..232 => i32::from(self.byte()) - 8,
            232..240 => i32::from(self.byte()) * 9,
            240..252 => {
                let power = 1_i32.wrapping_shl(self.byte().into());
                let near = power.wrapping_add(self.pick(&[0, -1, 1]));
                near.wrapping_mul(self.pick(&[1, -1]))
            }
            _ => self.word() as i32,
        }
    }

    pub fn real(&mut self) -> f32 {
        match self.byte() {
            0..80 => 0.0,
            choice @ 80..228 => (f32::from(choice) - 144.0) / 64.0,
            228..240 => self.integer() as f32,
            240..250 => {
                let extremes = [f32::NAN, f32::INFINITY, f32::MAX, f32::MIN_POSITIVE, 1e-42, 1e19];
                self.pick(&extremes) * self.pick(&[1.0, -1.0])
            }
            _ => f32::from_bits(self.word()),
        }
    }
}
