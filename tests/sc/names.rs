//! glGenLists among names that the program chose.

use crate::support::*;

/// @relation(HLR-LIST-NAMES, LLR-NAMES, scope=function)
#[test]
fn gen_lists_finds_a_run_among_scattered_names_and_keeps_smaller_gaps_for_later() {
    let _sc = start();
    (1..=4000).for_each(|at| compile(at * 4096, || ()));
    assert_eq!([4096, 95].map(glGenLists), [4000 * 4096 + 1, 1]);
}

/// @relation(HLR-LIST-NAMES, scope=function)
#[test]
fn gen_lists_passes_over_the_list_that_is_being_compiled() {
    for (used, compiling) in (1..8).flat_map(|used| (1..8).map(move |name| (used, name))) {
        let _sc = Setup::new().limit(GLSC_LISTS, 8).start();
        compile(used, || ());
        compile(compiling, || {
            let first = glGenLists(3);
            let taken = [0, used, compiling].map(|name| (first..first + 3).contains(&name));
            assert_eq!(taken, [false; 3], "{first} with {used} and {compiling}");
        });
    }
}
