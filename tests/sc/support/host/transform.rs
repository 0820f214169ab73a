//! Vertices transformed as OpenGL 1.1 section 2.9 describes it: first to eye coordinates, and then
//! to clip coordinates. Mesa multiplies the matrices first, which rounds otherwise.
//!
//! The strict host takes the first step itself, and gives Mesa an identity modelview matrix.

use std::ffi::c_void;

use super::Driver;
use crate::support::mesa::function;
use crate::support::*;

type Vector = [f32; 4];

/// The modelview transformation of the draw that is under way.
#[derive(Clone, Copy)]
pub struct ToEye {
    matrix: [f32; 16],
    /// The columns of the matrix for normals, RESCALE_NORMAL included.
    for_normals: [[f64; 3]; 3],
    is_lit: bool,
    /// The current normal, in object coordinates.
    normal: [f32; 3],
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|n| a[(n + 1) % 3] * b[(n + 2) % 3] - a[(n + 2) % 3] * b[(n + 1) % 3])
}

fn dot_product(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|n| a[n] * b[n]).sum()
}

fn load_modelview(matrix: &[f32; 16]) {
    let mode = integer(MATRIX_MODE) as u32;
    glMatrixMode(MODELVIEW);
    glLoadMatrixf(matrix);
    glMatrixMode(mode);
}

impl ToEye {
    /// Takes the transformation over from Mesa.
    pub fn start() -> Self {
        direct(|| {
            let matrix: [f32; 16] = floats(MODELVIEW_MATRIX);
            let [a, b, c] = [0, 4, 8].map(|first| [0, 1, 2].map(|n| f64::from(matrix[first + n])));
            let mut for_normals = [cross(b, c), cross(c, a), cross(a, b)];
            let mut divisor = dot_product(a, for_normals[0]);
            if divisor == 0.0 {
                (for_normals, divisor) = ([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]], 1.0);
            } else if is_enabled(RESCALE_NORMAL) {
                divisor = dot_product(for_normals[2], for_normals[2]).sqrt().copysign(divisor);
            }
            let for_normals = for_normals.map(|column| column.map(|value| value / divisor));
            let (is_lit, normal) = (is_enabled(LIGHTING), floats(CURRENT_NORMAL));
            let mut to_eye = Self { matrix, for_normals, is_lit, normal };
            load_modelview(&IDENTITY);
            to_eye.set_normal(normal);
            to_eye
        })
    }

    /// Hands it back.
    pub fn finish(self) {
        direct(|| {
            load_modelview(&self.matrix);
            glNormal3fv(&self.normal);
        });
    }

    pub fn set_normal(&mut self, normal: [f32; 3]) {
        self.normal = normal;
        direct(|| glNormal3fv(&self.direction(normal)));
    }

    fn direction(&self, normal: [f32; 3]) -> [f32; 3] {
        let row = |n: usize| self.for_normals.map(|column| column[n]);
        [0, 1, 2].map(|n| dot_product(row(n), normal.map(f64::from)) as f32)
    }

    fn point(&self, position: Vector) -> Vector {
        [0, 1, 2, 3].map(|row| (0..4).map(|n| self.matrix[4 * n + row] * position[n]).sum())
    }
}

/// One of Mesa's arrays of floats.
struct Array {
    size: i32,
    stride: i32,
    data: *const c_void,
}

impl Array {
    fn of(pointer: u32, size: i32, stride: u32) -> Self {
        let mut data = std::ptr::null();
        function!(glGetPointerv(u32, *mut *const c_void))(pointer, &raw mut data);
        Self { size, stride: integer(stride), data }
    }

    fn element(&self, index: usize) -> Vector {
        let stride = if self.stride == 0 { 4 * self.size } else { self.stride } as usize;
        let mut element = [0.0, 0.0, 0.0, 1.0];
        for (n, value) in element.iter_mut().enumerate().take(self.size as usize) {
            // SAFETY: a driver may read each element that a draw names.
            *value = unsafe {
                self.data.byte_add(index * stride + 4 * n).cast::<f32>().read_unaligned()
            };
        }
        element
    }
}

impl Driver {
    /// The eye coordinates of a vertex. Lighting may divide by their w, which SC's vertices keep
    /// from being 0 under any affine matrix.
    pub(super) fn eye_position(&mut self, to_eye: &ToEye, position: Vector) -> Vector {
        self.require(!to_eye.is_lit || position[3] == 1.0, "a lit vertex whose w is not 1");
        to_eye.point(position)
    }

    /// Runs an array draw that reads the elements at `indices`.
    pub(super) fn draw_arrays(
        &mut self,
        indices: impl Iterator<Item = usize>,
        draw: impl FnOnce(),
    ) {
        if !self.host.takes_liberties || !direct(|| is_enabled(VERTEX_ARRAY)) {
            return draw();
        }
        let to_eye = ToEye::start();
        direct(|| {
            let positions =
                Array::of(VERTEX_ARRAY_POINTER, integer(VERTEX_ARRAY_SIZE), VERTEX_ARRAY_STRIDE);
            let normals = Array::of(NORMAL_ARRAY_POINTER, 3, NORMAL_ARRAY_STRIDE);
            let has_normals = is_enabled(NORMAL_ARRAY);
            let (mut eye_positions, mut eye_normals) = (Vec::new(), Vec::new());
            for index in indices {
                let length = eye_positions.len().max(index + 1);
                eye_positions.resize(length, [0.0; 4]);
                eye_positions[index] = self.eye_position(&to_eye, positions.element(index));
                if has_normals {
                    let [x, y, z, _] = normals.element(index);
                    eye_normals.resize(length, [0.0; 3]);
                    eye_normals[index] = to_eye.direction([x, y, z]);
                }
            }
            glVertexPointer(4, FLOAT, 0, &eye_positions);
            glNormalPointer(FLOAT, 0, &eye_normals);
            draw();
            glVertexPointer(positions.size, FLOAT, positions.stride, positions.data);
            glNormalPointer(FLOAT, normals.stride, normals.data);
        });
        to_eye.finish();
    }
}

/// The indices of a glDrawElements.
pub fn indices(count: i32, kind: u32, data: *const c_void) -> impl Iterator<Item = usize> {
    // SAFETY: a driver may read them.
    (0..count as usize).map(move |place| unsafe {
        match kind {
            UNSIGNED_BYTE => data.cast::<u8>().add(place).read().into(),
            _ => data.cast::<u32>().add(place).read_unaligned() as usize,
        }
    })
}
