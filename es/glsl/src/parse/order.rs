//! Order of evaluation. Arguments go from left to right (5.4, 6.1.1), and the target of an assignment
//! comes before its value (5.8).
//!
//! GLSL 1.20 promises the same, but Mesa reads a variable only when the whole call or assignment needs
//! it, so that `f(i, ++i)` passes the new value twice. What comes before a side effect is therefore
//! pinned: passed through a function that returns its argument. Other code is left alone.

use super::Parser;
use super::expression::Operand;
use crate::types::Type;

impl Parser<'_> {
    /// Records that the expression just written changes a variable.
    pub(super) fn note_effect(&mut self) {
        self.last_effect = self.out.position();
    }

    /// Pins each argument that a side effect follows. `is_output` tells the l-values by position.
    pub(super) fn order_arguments(
        &mut self,
        arguments: &[Operand],
        is_output: impl Fn(&Self, usize) -> bool,
    ) {
        for (position, (argument, next)) in
            arguments.iter().zip(arguments.iter().skip(1)).enumerate()
        {
            if self.last_effect <= next.start || argument.value.is_some() {
                continue;
            }
            let contents = self.structures.contents(argument.ty);
            if is_output(self, position) || contents.array || contents.sampler {
                self.pin_indices(argument);
            } else {
                let text = argument.start..next.start - ", ".len();
                self.out.pin(self.structures.host_name(argument.ty), text);
            }
        }
    }

    pub(super) fn order_assignment(&mut self, target: &Operand, value: &Operand) {
        if self.last_effect > value.start {
            self.pin_indices(target);
        }
    }

    fn pin_indices(&mut self, operand: &Operand) {
        for index in &operand.indices {
            self.out.pin(Type::INT.keyword(), index.clone());
        }
    }
}
