//! Random programs that call lists of meshes and of bitmaps again and again, in view and out of it.
//! Each must leave exactly what it does when every call is replaced by the list's commands, in which
//! nothing is culled, merged or kept on the host.

use std::cell::Cell;
use std::rc::Rc;

use super::dice::seeds;
use super::outcome::{Outcome, assert_all_agree, disagreement, run};
use super::program::{Author, Scope, Step, step};
use super::{everything, outcome_of, setup};
use crate::support::*;

const CLASSES: [&[u32]; 3] =
    [&[POINTS], &[LINES, LINE_STRIP, LINE_LOOP], &[TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN]];

thread_local!(static CALLS_LISTS: Cell<bool> = const { Cell::new(false) });

/// A list's name and commands.
#[derive(Clone)]
struct List(u32, Rc<[Step]>);

impl Author {
    fn define(&mut self, name: u32, write: impl FnOnce(&mut Self)) -> List {
        let earlier = std::mem::take(&mut self.steps);
        write(self);
        let commands: Rc<[Step]> = std::mem::replace(&mut self.steps, earlier).into();
        let (list, starts) = (List(name, commands.clone()), ["glBegin", "array", "bitmap"]);
        let draws = commands.iter().map(|step| &*step.text);
        let draws: Vec<_> =
            draws.filter(|text| starts.iter().any(|it| text.starts_with(it))).collect();
        self.push(format!("list {name}, {} steps: {draws:?}", commands.len()), move || {
            compile(name, || run(&commands));
        });
        list
    }

    fn call(&mut self, List(name, commands): &List) {
        let (name, commands) = (*name, commands.clone());
        self.push(format!("call({name})"), move || {
            // As it was when the list was compiled.
            glPixelStorei(UNPACK_ALIGNMENT, 4);
            if CALLS_LISTS.get() { call(name) } else { run(&commands) }
        });
    }

    /// Primitives of one class and about one size. Some are empty, incomplete, flat or repeated.
    fn mesh(&mut self) {
        let modes = self.dice.pick(&CLASSES);
        let (primitives, least, most) = match self.dice.below(12) {
            0 => (2, 1000, 1100),
            1 => (1, 2000, 3200),
            2..=5 => (self.dice.int(1, 4), 97, 300),
            6 => (self.dice.int(100, 400), 0, 7),
            _ => (self.dice.int(2, 30), 1, 60),
        };
        // The values that it sets: none, for each primitive, or for some vertices too.
        let (kinds, each) = ([(); 2].map(|()| self.dice.below(5)), self.dice.below(3));
        for _ in 0..primitives {
            let (mode, count) = (self.dice.pick(modes), self.dice.int(least, most) as usize);
            if each > 0 && self.dice.one_in(2) {
                self.attribute_of(kinds[0]);
            }
            if count <= 200 && self.dice.one_in(8) {
                self.array_draw_of(mode, count);
                continue;
            }
            step!(self, glBegin(mode));
            let mut positions = self.positions(count);
            for place in 1..count {
                if self.dice.one_in(12) {
                    positions[place] = positions[place - 1];
                }
            }
            for [x, y, z] in positions {
                if each == 2 && self.dice.one_in(2) {
                    let kind = self.dice.pick(&kinds);
                    self.attribute_of(kind);
                }
                step!(self, glVertex3f(x, y, z));
            }
            step!(self, glEnd());
        }
    }

    /// Most are as a font has them: small, with whole origins and advances.
    fn glyph(&mut self) {
        let most = if self.dice.one_in(12) { 70 } else { 12 };
        let [width, height] = [(); 2].map(|()| self.dice.int(0, most));
        let mut places =
            [(-2, 2), (-2, 4), (-2, 12), (0, 0)].map(|(low, high)| self.dice.int(low, high) as f32);
        if self.dice.one_in(5) {
            places[self.dice.below(4)] += self.dice.pick(&[0.5, -0.25, 0.1, 3.0, -40.0]);
        }
        let ([x, y, dx, dy], bits) = (places, self.dice.bytes(70 * 16));
        self.push(format!("bitmap({width}x{height}, {places:?})"), move || {
            glBitmap(width, height, x, y, dx, dy, bits.as_ptr());
        });
    }
}

fn map(seed: u64, scope: Scope) -> Vec<Step> {
    let (mut author, mut lists) = (Author::new(seed, scope), Vec::new());
    for name in 1..=4 {
        let nested = lists.last().cloned().filter(|_| author.dice.one_in(3));
        lists.push(author.define(name, |author| {
            author.mesh();
            nested.iter().for_each(|nested| author.call(nested));
            for _ in 0..author.dice.below(3) {
                author.dice.pick(&[Author::mode, Author::switch, Author::attribute])(author);
                author.mesh();
            }
        }));
    }
    for _ in 0..14 {
        (0..author.dice.below(5)).for_each(|_| author.anything());
        let list = lists[author.dice.below(lists.len())].clone();
        for _ in 0..author.dice.int(1, 3) {
            let ([x, y, z], scale) = (author.dice.reals(-2.2, 2.2), author.dice.real(0.05, 1.2));
            step!(author, glPushMatrix());
            step!(author, glTranslatef(x, y, z = z * z * z / 4.0));
            step!(author, glScalef(x = scale, y = scale, z = scale));
            author.call(&list);
            step!(author, glPopMatrix());
        }
    }
    author.steps
}

fn legend(seed: u64, scope: Scope) -> Vec<Step> {
    let mut author = Author::new(seed, scope);
    let font: Vec<List> = (1..=8).map(|name| author.define(name, Author::glyph)).collect();
    let words: Vec<Vec<usize>> = (0..4)
        .map(|_| (0..author.dice.int(1, 7)).map(|_| author.dice.below(8)).collect())
        .collect();
    for _ in 0..60 {
        if author.dice.one_in(2) {
            author.anything();
        }
        if author.dice.one_in(2) {
            author.attribute_of(0);
        }
        if !author.dice.one_in(5) {
            let [x, y, z] = author.dice.reals(-1.1, 0.9);
            step!(author, glRasterPos3f(x, y, z));
        }
        for &letter in &words[author.dice.below(words.len())] {
            author.call(&font[letter]);
            if author.dice.one_in(30) {
                author.dice.pick(&[Author::mode, Author::primitive, Author::glyph])(&mut author);
            }
        }
    }
    author.steps
}

fn lists_change_nothing(usual: u64, write: fn(u64, Scope) -> Vec<Step>) {
    assert_all_agree(seeds(usual), |seed| {
        let steps = write(4_000_000 + seed, Scope { lighting: seed % 2 == 0, ..everything() });
        // Every third seed leaves joining off, as for a program with its own host context.
        let setup = setup().limit(GLSC_LIST_MEMORY, 1 << 23);
        let setup = setup.limit(GLSC_JOIN_DRAWS, (seed % 3 != 0).into());
        // The client state must end alike, and a list's draws set it only when they are compiled.
        let mut ending = Author::new(seed, everything());
        ending.steps.clear();
        ending.array_draw_of(POINTS, 0);
        let outcome = |steps: &[Step], calls_lists| -> Outcome {
            CALLS_LISTS.set(calls_lists);
            setup.run(|| {
                run(steps);
                outcome_of(&ending.steps)
            })
        };
        disagreement(&steps, |steps| outcome(steps, true).difference(&outcome(steps, false)))
    });
}

/// @relation(DR-FAST-MESHES, DR-FAST-CULLING, DR-FAST-HOST-LISTS, LLR-FAST-MESHES, scope=function)
#[test]
fn meshes_draw_what_their_commands_do() {
    lists_change_nothing(6, map);
}

/// @relation(DR-FAST-LABELS, LLR-FAST-LABELS, scope=function)
#[test]
fn labels_draw_what_their_bitmaps_do() {
    lists_change_nothing(6, legend);
}
