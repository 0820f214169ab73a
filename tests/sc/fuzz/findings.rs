//! The inputs that have shown a fault, each cut down to its cause.

use crate::support::*;

/// @relation(DR-FAR-COORDINATES, HLR-RASTER-POSITION, scope=function)
#[test]
fn pixels_are_skipped_where_the_division_by_w_gives_no_number() {
    for (scale, w) in [(1.0, f32::INFINITY), (1.0, f32::NAN), (0.0, 1e-42)] {
        let _sc = start();
        let mut modelview = IDENTITY.map(|element| element * scale);
        modelview[15] = w;
        glLoadMatrixf(&modelview);
        glRasterPos3f(0, 0, 0);
        stamp_white();
        assert_picture(&[]);
    }
}

/// @relation(HLR-RASTER-POSITION, scope=function)
#[test]
fn the_raster_position_takes_its_w_from_the_modelview_too() {
    let _sc = start();
    // The eye's w is 2, and the projection would give a w of 0 to a point whose own was 1.
    let (mut modelview, mut projection) = (IDENTITY, IDENTITY);
    (modelview[15], projection[3]) = (2.0, 1.0);
    glLoadMatrixf(&modelview);
    glMatrixMode(PROJECTION);
    glLoadMatrixf(&projection);
    glRasterPos3f(-1, -1, 0);
    stamp_white();
    assert_picture(&["W"]);
}

fn stamp_white() {
    glBitmap(1, 1, 0, 0, 0, 0, &[0x80]);
    glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &WHITE);
}
