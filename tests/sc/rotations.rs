//! Rotations and normals, to the last bit and in every element.

use crate::support::*;

/// In the matrix of OpenGL 1.3 section 2.10.2, the axis is its own image at any angle.
///
/// @relation(LLR-MATRIX, HLR-MATRIX-MULTIPLY, scope=function)
#[test]
fn a_turn_about_a_coordinate_axis_leaves_that_axis_exactly_as_it_is() {
    let _sc = start();
    for (column, unit) in IDENTITY.as_chunks::<4>().0[..3].iter().enumerate() {
        for degrees in 0..360 {
            glLoadIdentity();
            glRotatef(degrees, unit[0], unit[1], unit[2]);
            let matrix: [f32; 16] = floats(MODELVIEW_MATRIX);
            assert_eq!(matrix.as_chunks::<4>().0[column], *unit, "{degrees} degrees");
        }
    }
}

/// OpenGL 1.3 section 2.10.3: a normal is a row, multiplied by the inverse of the matrix. Rescaling
/// divides it by the length of the inverse's third row.
///
/// @relation(HLR-NORMALIZE, DR-FAST-PICTURE, scope=function)
#[test]
fn normals_go_through_the_inverse_of_a_matrix_with_no_zero_in_it() {
    // The rows of the matrix are 2 3 1, 1 2 2 and 3 4 1, and its determinant is 1.
    #[rustfmt::skip]
    const MATRIX: [f32; 16] = [
        2.0, 1.0, 3.0, 0.0,  3.0, 2.0, 4.0, 0.0,  1.0, 2.0, 1.0, 0.0,  0.0, 0.0, 0.0, 1.0,
    ];
    const INVERSE: [[f32; 3]; 3] = [[-6.0, 1.0, 4.0], [5.0, -1.0, -3.0], [-2.0, 1.0, 1.0]];
    let _sc = Setup::new().host(Host::mesa()).limit(GLSC_LIGHTS, 3).start();
    glEnable(LIGHTING);
    glLightModelfv(LIGHT_MODEL_AMBIENT, &[0.0; 4]);
    glMaterialfv(FRONT_AND_BACK, DIFFUSE, &[1.0; 4]);
    // Red, green and blue show the x, y and z of the normal in eye space.
    for (axis, light) in IDENTITY.as_chunks::<4>().0[..3].iter().zip(LIGHT0..) {
        glLightfv(light, POSITION, axis);
        glLightfv(light, DIFFUSE, axis);
        glEnable(light);
    }
    glViewport(0, 0, 1, 1);
    glLoadMatrixf(&MATRIX);
    for divisor in [1.0, 6.0_f32.sqrt()] {
        for (row, unit) in INVERSE.into_iter().zip(IDENTITY.as_chunks::<4>().0) {
            for length in [0.15, -0.15] {
                glNormal3f(unit[0] * length, unit[1] * length, unit[2] * length);
                primitive(POINTS, &[[0.0, 0.0]]);
                let [x, y, z] = row.map(|element| element * length / divisor);
                assert_color(pixel(0, 0), [x, y, z, 1.0]);
            }
        }
        glEnable(RESCALE_NORMAL);
    }
}
