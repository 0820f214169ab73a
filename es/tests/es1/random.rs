//! Seeded random programs on the layer and on Mesa's own ES 1.1. `random/random.h` has the record.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::LazyLock;

use crate::STRICT;
use crate::support::process::succeeds;
use crate::support::{Program, Stack};

static PROGRAM: LazyLock<Program> = LazyLock::new(|| {
    let sources =
        ["program", "state", "textures", "draws"].map(|it| format!("es/tests/es1/random/{it}.c"));
    Program::with_harness("random", 1, &sources.each_ref().map(String::as_str))
});

/// Whether two lines of a record agree: exactly, unless they are answers that may round apart.
fn agree(ours: &str, mesas: &str) -> bool {
    let numbers = |line: &str| -> Option<Vec<f64>> {
        line.strip_prefix('~')?.split_whitespace().map(|number| number.parse().ok()).collect()
    };
    let near = |(a, b): (Vec<f64>, Vec<f64>)| a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1.0);
    ours == mesas || numbers(ours).zip(numbers(mesas)).is_some_and(near)
}

fn compare(seeds: Range<u32>, driver: &str) {
    // Mesa's compiled vertex fetch does not scale fixed point exactly.
    let driver = [("GALLIUM_DRIVER", driver), ("DRAW_USE_LLVM", "0")];
    let [ours, mesas] = [Stack::Strict(&STRICT), Stack::MesaEs].map(|stack| {
        let range = [("FIRST_SEED", seeds.start.to_string()), ("END_SEED", seeds.end.to_string())];
        succeeds(PROGRAM.on(stack).envs(range).envs(driver)).out
    });
    let [ours, mesas] = [&ours, &mesas].map(|record| record.lines().collect::<Vec<_>>());
    assert_eq!(ours.len(), mesas.len());
    if let Some(at) = (0..ours.len()).find(|&at| !agree(ours[at], mesas[at])) {
        let seed = ours[..at].iter().rposition(|line| line.starts_with("seed")).unwrap();
        let calls: Vec<_> = ours[seed..at].iter().filter(|it| !it.starts_with('#')).collect();
        panic!("{calls:#?}\nours:   {}\nMesa's: {}", ours[at], mesas[at]);
    }

    // The comparison is not of blank pictures, nor only of calls that succeed.
    let pictures: Vec<_> = ours.iter().filter(|line| line.starts_with('#')).collect();
    assert!(BTreeSet::from_iter(&pictures).len() > pictures.len() / 2);
    for error in ["0x500", "0x501", "0x502"] {
        assert!(ours.iter().any(|line| line.ends_with(&format!("-> {error}"))));
    }
}

/// Softpipe compiles nothing, so it runs many programs. `GLSC_TEST_SEEDS` sets how many.
#[test]
fn programs_give_the_errors_answers_and_pixels_of_mesas_es_on_softpipe() {
    let count = std::env::var("GLSC_TEST_SEEDS").map_or(300, |count| count.parse().unwrap());
    for first in (0..count).step_by(300) {
        compare(first..count.min(first + 300), "softpipe");
    }
}

#[test]
fn and_on_llvmpipe() {
    compare(0..12, "llvmpipe");
}
