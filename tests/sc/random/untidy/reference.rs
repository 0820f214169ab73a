//! What a scene must look like, by OpenGL 1.3 sections 2.6.1, 2.13.7 and 3.3 to 3.5, in exact
//! arithmetic. Where those leave a fragment to the implementation, either outcome is accepted.

use super::scene::*;
use crate::support::*;

/// Of 255, for interpolation in a driver's arithmetic.
const TOLERANCE: f64 = 1.5;

type Rgb = [f64; 3];

#[derive(Clone, Copy)]
struct Corner {
    at: [i32; 2],
    color: Rgb,
}

/// Any colour between the two, component by component.
type Span = [Rgb; 2];

#[derive(Clone)]
struct Pixel {
    colors: Vec<Span>,
    /// The fewest and the most fragments.
    fragments: [u32; 2],
}

pub struct Reference(Vec<Pixel>);

fn rgb([red, green, blue, _]: Color) -> Rgb {
    [red, green, blue].map(f64::from)
}

/// Twice the area of a triangle, which is positive if its corners run counter-clockwise.
fn area([ax, ay]: [i32; 2], [bx, by]: [i32; 2], [cx, cy]: [i32; 2]) -> i32 {
    (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
}

impl Reference {
    pub fn of(scene: &Scene) -> Self {
        let blank = Pixel { colors: vec![[[0.0; 3]; 2]], fragments: [0; 2] };
        let mut reference = Self(vec![blank; (SURFACE * SURFACE) as usize]);
        let mut origin = [0; 2];
        for shape in &scene.shapes {
            let corner = |(number, &[x, y]): (usize, &[i32; 2])| Corner {
                at: [origin[0] + x, origin[1] + y],
                color: rgb(shape.colors.get(number).copied().unwrap_or(FIRST_COLOR)),
            };
            let corners: Vec<Corner> = shape.vertices.iter().enumerate().map(corner).collect();
            reference.primitive(shape, &corners);
            origin = [origin[0] + shape.advance[0], origin[1] + shape.advance[1]];
        }
        reference
    }

    fn primitive(&mut self, &Shape { mode, state, way, .. }: &Shape, all: &[Corner]) {
        // With materials between the vertices Mesa may restart the stipple: see docs/limits.md.
        let mut counter = (way != Way::Materials).then_some(0);
        match mode {
            POINTS => all.iter().for_each(|point| self.fragment(point.at, [point.color; 2], true)),
            LINES => all
                .chunks_exact(2)
                .for_each(|ends| self.line(ends[0], ends[1], state, &mut Some(0))),
            LINE_STRIP | LINE_LOOP => {
                all.windows(2).for_each(|ends| self.line(ends[0], ends[1], state, &mut counter));
                if let (LINE_LOOP, [first, .., last]) = (mode, all) {
                    self.line(*last, *first, state, &mut counter);
                }
            }
            TRIANGLES => all.as_chunks().0.iter().for_each(|three| self.triangle(*three, state)),
            _ => {
                for last in 2..all.len() {
                    let [a, b] = match mode {
                        TRIANGLE_FAN => [0, last - 1],
                        _ if last % 2 == 0 => [last - 2, last - 1],
                        _ => [last - 1, last - 2],
                    };
                    self.triangle([all[a], all[b], all[last]], state);
                }
            }
        }
    }

    fn fragment(&mut self, [x, y]: [i32; 2], color: Span, is_certain: bool) {
        if (0..SURFACE).contains(&x) && (0..SURFACE).contains(&y) {
            let pixel = &mut self.0[(y * SURFACE + x) as usize];
            if is_certain {
                pixel.colors.clear();
            }
            pixel.colors.push(color);
            pixel.fragments = [pixel.fragments[0] + u32::from(is_certain), pixel.fragments[1] + 1];
        }
    }

    /// A centre on an edge belongs to one of the triangles that share it, but to which is open.
    fn triangle(&mut self, corners: [Corner; 3], state: State) {
        // In half pixels, so that centres are whole numbers.
        let [a, b, c] = corners.map(|corner| corner.at.map(|value| 2 * value));
        let whole = area(a, b, c);
        let is_clipped = [a, b, c].as_flattened().iter().any(|at| !(0..=2 * SURFACE).contains(at));
        if (whole == 0 && !is_clipped) || (state.culling && whole < 0) {
            return;
        }
        let range = |axis: usize| {
            a[axis].min(b[axis]).min(c[axis]) / 2..a[axis].max(b[axis]).max(c[axis]) / 2
        };
        for (x, y) in range(1).flat_map(|y| range(0).map(move |x| (x, y))) {
            let centre = [2 * x + 1, 2 * y + 1];
            let parts = [area(centre, b, c), area(a, centre, c), area(a, b, centre)];
            if whole == 0 && parts == [0; 3] {
                // Clipping rounds the corners, which can open a flat triangle to a sliver.
                self.fragment([x, y], [[0.0; 3], [255.0; 3]], false);
            }
            let weights = parts.map(|part| f64::from(part) / f64::from(whole));
            if whole != 0 && weights.iter().all(|&weight| weight >= 0.0) {
                let weights_of_color = if state.flat { [0.0, 0.0, 1.0] } else { weights };
                let color = [0, 1, 2].map(|channel| {
                    (0..3).map(|n| weights_of_color[n] * corners[n].color[channel]).sum()
                });
                self.fragment([x, y], [color; 2], !weights.contains(&0.0));
            }
        }
    }

    /// The diamond rule gives one fragment for each step along the major axis, and none at the end.
    /// `counter` is the stipple's, which clipping leaves undetermined.
    fn line(&mut self, from: Corner, to: Corner, state: State, counter: &mut Option<i32>) {
        let delta = [to.at[0] - from.at[0], to.at[1] - from.at[1]];
        let major = usize::from(delta[1].abs() > delta[0].abs());
        let (length, rise) = (delta[major].abs(), delta[1 - major]);
        let is_inside = |at: [i32; 2]| at.iter().all(|value| (0..SURFACE).contains(value));
        let is_clipped = !(is_inside(from.at) && is_inside(to.at));
        let first = counter.filter(|_| !is_clipped);
        *counter = first.map(|first| first + length);
        // Section 3.4.1 lets a driver use another rule, and along an axis they all agree.
        let is_exact = rise == 0 && !is_clipped;
        let from_color = if state.flat { to.color } else { from.color };
        let color_at = |step: i32| {
            let part = (f64::from(step) / f64::from(length)).clamp(0.0, 1.0);
            [0, 1, 2].map(|n| from_color[n] + part * (to.color[n] - from_color[n]))
        };
        for step in (0..length + i32::from(!is_exact)).filter(|_| length > 0) {
            let is_on = match first {
                _ if !state.stipple => Some(true),
                Some(first) if is_exact => Some(STIPPLE >> ((first + step) % 16) & 1 == 1),
                _ => None,
            };
            let across = f64::from(rise * step) / f64::from(length);
            // A line that the driver has cut has other ends, and may then stray by a pixel.
            let slack = if rise != 0 && (is_clipped || state.stipple) { 1.05 } else { 0.05 };
            let rows = [across - slack, across + slack].map(|row| row.round() as i32);
            let at = |row: i32| {
                let mut at = [from.at[0] + row, from.at[1] + row];
                at[major] = from.at[major] + step * delta[major].signum();
                at
            };
            let is_at_edge = at(rows[0]).iter().any(|value| !(1..SURFACE - 1).contains(value));
            let is_settled = is_exact || (0 < step && step < length && !is_at_edge);
            let is_certain = is_settled && rows[0] == rows[1] && is_on.is_some();
            for row in (rows[0]..=rows[1]).filter(|_| is_on != Some(false)) {
                self.fragment(at(row), [color_at(step - 1), color_at(step + 1)], is_certain);
            }
        }
    }

    /// The first pixel that is wrong. `counts` are those of the stencil buffer, which stop at 255.
    pub fn fault(&self, colors: &[Color], counts: Option<&[u32]>) -> Option<String> {
        self.0.iter().enumerate().find_map(|(number, Pixel { colors: allowed, fragments })| {
            let (drawn, count) = (rgb(colors[number]), counts.map(|counts| counts[number]));
            let within = |[a, b]: &Span| {
                let range = |n: usize| a[n].min(b[n]) - TOLERANCE..=a[n].max(b[n]) + TOLERANCE;
                (0..3).all(|n| range(n).contains(&drawn[n]))
            };
            let counted = |count| (fragments[0].min(255)..=fragments[1]).contains(&count);
            let (x, y) = (number as i32 % SURFACE, number as i32 / SURFACE);
            (!(allowed.iter().any(within) && count.is_none_or(counted))).then(|| {
                format!(
                    "({x}, {y}) has {drawn:?} and {count:?}, not {allowed:.0?} and {fragments:?}"
                )
            })
        })
    }
}
