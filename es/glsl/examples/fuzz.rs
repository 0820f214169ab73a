//! Feeds the translator damaged shaders: `cargo run -p glsc-glsl --example fuzz SECONDS [SEED]`.
//!
//! A case is a function of its number alone, so the number that a failure prints, given as the seed,
//! repeats it.

use std::time::{Duration, Instant};

use glsc_glsl::{Log, Options, Severity, Shader, Stage, compile, link};

const VERTEX: &str = include_str!("../tests/shaders/tour.vert");
const FRAGMENT: &str = include_str!("../tests/shaders/tour.frag");
const ODDITIES: &str = "2147483648 4294967296 1e39 1e-46 0 0.0 65536 09 0x /* */ // \\ \u{e9} \0 \n# \
    \n#if \n#else\n \n#endif\n \n#define \n#line __FILE__ mat4 bvec4 void gl_FragColor % <<= ? : ,";
const SMALL_STACK: usize = 64 << 10;

struct Random(u64);

impl Random {
    /// SplitMix64.
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Words, and the single characters between them.
fn pieces(mut text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let (piece, rest) = text.split_at(text.find(|c| !in_word(c)).unwrap_or(text.len()).max(1));
        pieces.push(piece);
        text = rest;
    }
    pieces
}

fn damage(source: &str, random: &mut Random) -> Vec<u8> {
    let original = pieces(source);
    let oddities: Vec<_> = ODDITIES.split(' ').collect();
    let mut text = original.clone();
    for _ in 0..=random.below(3) {
        let at = random.below(text.len());
        let end = text.len().min(at + 1 + random.below(12));
        match random.below(8) {
            0 => drop(text.drain(at..end)),
            1 => drop(text.splice(at..at, text[at..end].repeat(random.pick(&[1, 2, 600])))),
            2 => text.insert(at, random.pick(&oddities)),
            3 => text[at] = random.pick(&oddities),
            // Like for like, which often gets past the grammar and reaches the type rules.
            _ => {
                let kind = |piece: &str| (piece.starts_with(in_word), piece.trim().is_empty());
                let mut picks = std::iter::repeat_with(|| random.pick(&original));
                text[at] = picks.find(|piece| kind(piece) == kind(text[at])).unwrap_or_default();
            }
        }
    }
    let mut bytes = text.concat().into_bytes();
    if random.below(16) == 0 {
        let at = random.below(bytes.len());
        bytes[at] = random.below(256) as u8;
    }
    bytes
}

fn check_refusal(log: &Log) {
    assert_eq!(log.messages().last().map(|message| message.severity), Some(Severity::Error));
    assert!(log.to_string().bytes().all(|byte| byte == b'\n' || (b' '..=b'~').contains(&byte)));
}

/// The output keeps to what the two languages share, so with an ES heading it must compile again.
fn check_output(stage: Stage, text: &str) {
    let heading = "#extension all : warn\nprecision highp float;";
    let again = text.replacen("#version 120", heading, 1);
    if let Err(log) = compile(stage, &[again.as_bytes()], &Options::default()) {
        assert!(log.to_string().contains("the limit of"), "{log}in:\n{again}");
    }
}

/// Returns whether the case compiled.
fn try_case(case: u64, intact: &[Shader; 2]) -> bool {
    let mut random = Random(case);
    let (stage, source) = random.pick(&[(Stage::Vertex, VERTEX), (Stage::Fragment, FRAGMENT)]);
    let source = damage(source, &mut random);
    let (first, second) = source.split_at(random.below(source.len()));
    let compiled = compile(stage, &[first, second], &Options::default());
    let Ok(shader) = compiled.inspect_err(check_refusal) else { return false };
    let linked = match stage {
        Stage::Vertex => link(&shader, &intact[1]),
        Stage::Fragment => link(&intact[0], &shader),
    };
    match linked.inspect_err(check_refusal) {
        Ok(program) => check_output(stage, program.text(stage)),
        Err(_) => check_output(stage, &shader.text()),
    }
    true
}

/// Runs the cases on a small stack, and returns how many ran and how many of them compiled.
fn fuzz(cases: impl Iterator<Item = u64> + Send + 'static) -> (u64, u64) {
    let run = move || {
        let intact = [(Stage::Vertex, VERTEX), (Stage::Fragment, FRAGMENT)]
            .map(|(stage, text)| compile(stage, &[text.as_bytes()], &Options::default()).unwrap());
        cases.fold((0, 0), |(ran, compiled), case| {
            let outcome = std::panic::catch_unwind(|| try_case(case, &intact));
            (ran + 1, compiled + u64::from(outcome.unwrap_or_else(|_| panic!("case {case} fails"))))
        })
    };
    std::thread::Builder::new().stack_size(SMALL_STACK).spawn(run).unwrap().join().unwrap()
}

fn main() {
    let mut numbers = std::env::args().skip(1).map(|word| word.parse().expect("a whole number"));
    let time = Duration::from_secs(numbers.next().expect("usage: fuzz SECONDS [SEED]"));
    let (seed, start) = (numbers.next().unwrap_or(0), Instant::now());
    let (ran, compiled) = fuzz((seed..).take_while(move |_| start.elapsed() < time));
    println!("{ran} cases, of which {compiled} compiled; no failure");
}

#[test]
fn damaged_shaders_are_translated_or_refused() {
    let (ran, compiled) = fuzz(0..5000);
    assert!(compiled > ran / 20 && compiled < ran / 2, "{compiled} of {ran} compiled");
}
