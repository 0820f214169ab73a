//! The primitives and array draws of a random program.

use super::program::{Author, step};
use crate::support::*;

impl Author {
    pub(super) fn attribute(&mut self) {
        let kind = self.dice.below(5);
        self.attribute_of(kind);
    }

    pub(super) fn attribute_of(&mut self, kind: usize) {
        let [r, g, b, a] = self.dice.reals(0.0, 1.0);
        let [x, y, z] = self.dice.reals(-1.0, 1.0);
        match kind {
            0 => step!(self, glColor4f(r, g, b, a)),
            1 => step!(self, color(bytes = [r, g, b, a].map(|value| (value * 255.0) as u8))),
            2 => step!(self, glNormal3f(x, y, z)),
            _ => {
                let unit = TEXTURE0 + kind as u32 - 3;
                step!(self, glMultiTexCoord2f(unit, s = 2.0 * x, t = 2.0 * y));
            }
        }
    }

    /// Mostly a handful. Now and then about as many as the layer joins, or as its buffer holds.
    fn vertex_count(&mut self) -> usize {
        match self.dice.below(40) {
            0 => self.dice.int(1015, 1035) as usize,
            1 if self.dice.one_in(2) => self.dice.int(2030, 2060) as usize,
            2..=4 => self.dice.int(90, 102) as usize,
            5..=9 => self.dice.below(60),
            _ => self.dice.below(9),
        }
    }

    /// A walk with steps that shrink as the count grows, so that late pieces hide few early ones.
    pub(super) fn positions(&mut self, count: usize) -> Vec<[f32; 3]> {
        let reach = 2.0 / (count as f32).sqrt().max(2.0);
        let mut at = self.dice.reals::<3>(-1.0, 1.0);
        let mut next = |_| {
            at = at.map(|value| (value + self.dice.real(-reach, reach)).clamp(-1.3, 1.3));
            at
        };
        (0..count).map(&mut next).collect()
    }

    pub(super) fn primitive(&mut self) {
        let mode = self.dice.pick(&MODES);
        step!(self, glBegin(mode));
        // With no layer, a material in the midst breaks a loop and restarts a stipple.
        let is_tidy_path = matches!(mode, LINE_LOOP | LINE_STRIP) && !self.scope.faults_of_mesa;
        let count = self.vertex_count();
        let with_materials = self.scope.lighting && !is_tidy_path && self.dice.one_in(6);
        for [x, y, z] in self.positions(count) {
            if with_materials && self.dice.one_in(1 + count / 2) {
                self.material();
            }
            if self.dice.one_in(2) {
                self.attribute();
            }
            match self.dice.one_in(4) {
                true => step!(self, glVertex2f(x, y)),
                false => step!(self, glVertex3f(x, y, z)),
            }
        }
        if with_materials {
            self.material();
        }
        self.attribute();
        step!(self, glEnd());
    }

    pub(super) fn array_draw(&mut self) {
        let (mode, count) = (self.dice.pick(&MODES), self.vertex_count().min(200));
        self.array_draw_of(mode, count);
    }

    pub(super) fn array_draw_of(&mut self, mode: u32, count: usize) {
        let (size, elements) = (self.dice.int(2, 3), count + 4);
        let positions = self.positions(elements);
        let positions: Vec<f32> =
            positions.iter().flat_map(|at| &at[..size as usize]).copied().collect();
        let values: Vec<f32> = (0..elements * 4).map(|_| self.dice.real(0.0, 1.0)).collect();
        let bytes = self.dice.bytes(elements * 4);
        let [colors, normals, first_unit, second_unit, byte_colors] =
            [(); 5].map(|()| self.dice.one_in(2));
        let (color_size, kind, first) =
            (self.dice.int(3, 4), self.dice.below(3), self.dice.int(0, 4));
        let indices: Vec<u32> = (0..count).map(|n| (n + self.dice.below(4)) as u32).collect();
        let byte_indices: Vec<u8> = indices.iter().map(|&index| index as u8).collect();
        self.push(format!("array draw({mode}, {count}, kind {kind})"), move || {
            let switch = |array, on| {
                if on { glEnableClientState(array) } else { glDisableClientState(array) }
            };
            switch(VERTEX_ARRAY, true);
            glVertexPointer(size, FLOAT, 0, &positions);
            switch(COLOR_ARRAY, colors);
            match byte_colors {
                true => glColorPointer(color_size, UNSIGNED_BYTE, 0, &bytes),
                false => glColorPointer(color_size, FLOAT, 0, &values),
            }
            switch(NORMAL_ARRAY, normals);
            glNormalPointer(FLOAT, 0, &values[1..]);
            for (unit, on) in [(0, first_unit), (1, second_unit)] {
                glClientActiveTexture(TEXTURE0 + unit);
                switch(TEXTURE_COORD_ARRAY, on);
                glTexCoordPointer(2, FLOAT, 0, &values[2 + unit as usize..]);
            }
            match kind {
                0 => glDrawArrays(mode, first, count as i32),
                1 => glDrawElements(mode, count as i32, UNSIGNED_INT, &indices),
                _ => glDrawElements(mode, count as i32, UNSIGNED_BYTE, &byte_indices),
            }
        });
    }
}
