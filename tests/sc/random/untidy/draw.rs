//! Gives a scene to OpenGL.

use super::scene::*;
use crate::support::*;

fn switch(capability: u32, on: bool) {
    if on { glEnable(capability) } else { glDisable(capability) }
}

/// The state that all scenes share. A lit vertex has its colour, or its material's emission.
pub fn prepare() {
    pixel_projection();
    glDepthFunc(LEQUAL);
    glStencilOp(KEEP, KEEP, INCR);
    glLineStipple(1, STIPPLE);
    glLightModelfv(LIGHT_MODEL_AMBIENT, &[1.0; 4]);
    glEnable(COLOR_MATERIAL);
    glEnableClientState(VERTEX_ARRAY);
    glEnableClientState(COLOR_ARRAY);
}

fn set(state: State) {
    glShadeModel(if state.flat { FLAT } else { SMOOTH });
    switch(DEPTH_TEST, state.depth_test);
    switch(LIGHTING, state.lighting);
    switch(CULL_FACE, state.culling);
    switch(LINE_STIPPLE, state.stipple);
}

fn emit(color: Color) {
    glMaterialfv(FRONT_AND_BACK, EMISSION, &color.map(|byte| f32::from(byte) / 255.0));
}

/// Calls `paint` only where the colour changes, so that some vertices come with no other call.
fn begin_end(shape: &Shape, positions: &[[f32; 2]], paint: fn(Color)) {
    glBegin(shape.mode);
    for (number, position) in positions.iter().enumerate() {
        if number < shape.colors.len() && !shape.colors[..number].ends_with(&[shape.colors[number]])
        {
            paint(shape.colors[number]);
        }
        glVertex2fv(position);
    }
    glEnd();
}

fn draw_shape(shape: &Shape) {
    let offset = if shape.mode < TRIANGLES { 0.5 } else { 0.0 };
    let mut positions: Vec<[f32; 2]> =
        shape.vertices.iter().map(|vertex| vertex.map(|value| value as f32 + offset)).collect();
    let (mut colors, count) = (shape.colors.clone(), positions.len() as i32);
    if shape.way == Way::Elements {
        positions.reverse();
        colors.reverse();
    }
    glVertexPointer(2, FLOAT, 0, &positions);
    glColorPointer(4, UNSIGNED_BYTE, 0, &colors);
    match shape.way {
        Way::BeginEnd => begin_end(shape, &positions, color),
        Way::Materials => {
            color(BLACK);
            begin_end(shape, &positions, emit);
            emit(BLACK);
        }
        Way::Arrays => glDrawArrays(shape.mode, 0, count),
        Way::Elements if count <= 100 => {
            let indices: Vec<u8> = (0..count as u8).rev().collect();
            glDrawElements(shape.mode, count, UNSIGNED_BYTE, &indices);
        }
        Way::Elements => {
            let indices: Vec<u32> = (0..count as u32).rev().collect();
            glDrawElements(shape.mode, count, UNSIGNED_INT, &indices);
        }
    }
    if shape.advance != [0; 2] {
        glTranslatef(shape.advance[0], shape.advance[1], 0);
    }
}

pub fn draw(scene: &Scene) {
    let shapes = &scene.shapes;
    let draw_one = |number: usize| {
        if number > 0 && shapes[number].state != shapes[number - 1].state {
            set(shapes[number].state);
        }
        draw_shape(&shapes[number]);
    };
    clear();
    glLoadIdentity();
    color(FIRST_COLOR);
    switch(STENCIL_TEST, scene.counts);
    set(shapes[0].state);
    match scene.lists {
        Lists::None => (0..shapes.len()).for_each(draw_one),
        Lists::OneForAll => {
            compile(1, || (0..shapes.len()).for_each(draw_one));
            call(1);
        }
        Lists::OneForEach => {
            let names: Vec<u8> = (1..=shapes.len() as u8).collect();
            names.iter().for_each(|&name| compile(name.into(), || draw_one(usize::from(name) - 1)));
            glCallLists(names.len() as i32, UNSIGNED_BYTE, &names);
        }
    }
}
