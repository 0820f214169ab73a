//! `Stack`, against a `Vec` that stops growing at the capacity.
#![cfg(test)]

use super::*;
use crate::memory::Arena;

#[derive(Clone, Debug)]
enum Step {
    Push(u32),
    Pop,
    ChangeTop(u32),
    Clear,
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn a_stack_is_a_vector_that_refuses_to_grow_past_its_capacity() {
    let step = prop_oneof![
        8 => any::<u32>().prop_map(Step::Push),
        4 => Just(Step::Pop),
        2 => any::<u32>().prop_map(Step::ChangeTop),
        1 => Just(Step::Clear),
    ];
    for_all((0..8_usize, vec(step, 0..60)), |(capacity, steps)| {
        let mut memory = dirty_memory(100);
        let (mut stack, mut model) = (Arena::new(&mut memory).stack(capacity), Vec::new());
        for step in steps {
            match step {
                Step::Push(value) => {
                    let has_room = model.len() < capacity;
                    assert_eq!(stack.push(value), has_room);
                    model.extend(has_room.then_some(value));
                }
                Step::Pop => assert_eq!(stack.pop(), model.pop()),
                Step::ChangeTop(value) => {
                    stack.last_mut().into_iter().for_each(|top| *top = value);
                    model.last_mut().into_iter().for_each(|top| *top = value);
                }
                Step::Clear => {
                    stack.clear();
                    model.clear();
                }
            }
            assert_eq!((&*stack, stack.capacity()), (&*model, capacity));
        }
    });
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn a_full_stack_does_not_build_the_element() {
    let mut memory = dirty_memory(1);
    let mut stack = Arena::new(&mut memory).stack::<u8>(1);
    assert!(stack.push_with(|| 5));
    assert!(!stack.push_with(|| panic!("it was built")));
    assert_eq!(*stack, [5]);
}
