//! Checks of vertices, their transformation and lighting, and rasterization.
//!
//! @relation(DR-BOARD-SELF-TEST, scope=file)

use super::rig::*;
use crate::data::{Arrays, Rect};
use crate::limits::Limit;
use crate::token::*;

const BOX: Rect = area(1, 2, 4, 3);
/// Along the centres of row 3.
const LINE: [([f32; 2], [f32; 4]); 2] = [([0.25, 3.5], [1.0; 4]), ([7.75, 3.5], [1.0; 4])];

pub fn triangles(rig: &mut Rig) -> Option<()> {
    for color in [RED, GREEN, BLUE] {
        rig.fill(BOX, color);
        rig.expect_area(BOX, color, BLACK)?;
    }
    Some(())
}

pub fn viewport(rig: &mut Rig) -> Option<()> {
    rig.gl.viewport(BOX);
    rig.fill(FULL_AREA, WHITE);
    rig.expect_area(BOX, WHITE, BLACK)
}

pub fn matrices(rig: &mut Rig) -> Option<()> {
    rig.gl.translate([5.0, 2.0, 0.0]);
    rig.gl.rotate(90.0, [0.0, 0.0, 1.0]);
    rig.gl.scale([3.0, 4.0, 1.0]);
    rig.fill(area(0, 0, 1, 1), WHITE);
    rig.expect_area(BOX, WHITE, BLACK)?;

    // At twice the near plane's distance, things are half their size.
    rig.reset();
    rig.gl.matrix_mode(MatrixMode::Projection);
    rig.gl.load_identity();
    rig.gl.frustum([0.0, SIDE as f32, 0.0, SIDE as f32, 1.0, 3.0]);
    rig.z = -2.0;
    rig.fill(area(2, 4, 8, 6), WHITE);
    rig.expect_area(BOX, WHITE, BLACK)
}

pub fn shading(rig: &mut Rig) -> Option<()> {
    let [a, b, c, d] = corners(FULL_AREA);
    let [dark, red, green] = [BLACK, RED, GREEN].map(|color| float_color(color, 1.0));
    rig.draw(Primitive::TriangleStrip, &[(a, dark), (b, red), (c, dark), (d, red)]);
    rig.expect_within(&|x, _| ([(x * 32 + 16) as u8, 0, 0], 4))?;
    // Each flat triangle takes its last vertex's colour.
    rig.gl.shade_model(ShadeModel::Flat);
    rig.draw(Primitive::TriangleStrip, &[(a, red), (b, dark), (c, green), (d, green)]);
    rig.expect_solid(GREEN)
}

pub fn arrays(rig: &mut Rig) -> Option<()> {
    const MAX_VERTICES: usize = 4 + MAX_PADDING;
    // The corners of `BOX`, then the last corner repeated. Statics take no stack.
    static POSITIONS: [[f32; 2]; MAX_VERTICES] = {
        let mut positions = [[5.0, 5.0]; MAX_VERTICES];
        [positions[0], positions[1], positions[2]] = [[1.0, 2.0], [5.0, 2.0], [1.0, 5.0]];
        positions
    };
    static INDICES: [u8; MAX_VERTICES] = {
        let mut indices = [2; MAX_VERTICES];
        [indices[0], indices[1], indices[2]] = [0, 1, 3];
        indices
    };

    let count = 4 + rig.padding;
    let arrays = Arrays::new(&POSITIONS);
    let green = arrays.byte_colors(&[GREEN; MAX_VERTICES]);
    rig.gl.draw_arrays(Primitive::TriangleStrip, &green, 0, count as u32);
    rig.expect_area(BOX, GREEN, BLACK)?;
    let blue = arrays.colors(&[[0.0, 0.0, 1.0]; 4]);
    rig.gl.draw_elements(
        Primitive::TriangleFan,
        &blue,
        INDICES.get(..count).unwrap_or_default().into(),
    );
    rig.expect_area(BOX, BLUE, BLACK)
}

/// Point sizes or line widths 1 and 3, if the host offers them. Each comes with the lowest pixel
/// that it covers when centred on pixel 3.
fn sizes_to_test([_, largest]: [f32; 2]) -> impl Iterator<Item = (u32, i32)> {
    [(1, 3), (3, 2)].into_iter().filter(move |(size, _)| *size as f32 <= largest.max(1.0))
}

pub fn points(rig: &mut Rig) -> Option<()> {
    sizes_to_test(rig.constants().points.aliased).try_for_each(|(size, first)| {
        rig.gl.point_size(size as f32);
        rig.draw(Primitive::Points, &[([3.5, 3.5], [1.0; 4])]);
        rig.expect_area(area(first, first, size, size), WHITE, BLACK)
    })
}

/// OpenGL lets either end of a line be a pixel off, so the outer columns are not checked.
pub fn lines(rig: &mut Rig) -> Option<()> {
    sizes_to_test(rig.constants().lines.aliased).try_for_each(|(width, first)| {
        rig.gl.line_width(width as f32);
        rig.draw(Primitive::Lines, &LINE);
        rig.expect_within(&|x, y| match x {
            0 | 7 => ANY_COLOR,
            _ => (if contains(area(0, first, SIDE, width), x, y) { WHITE } else { BLACK }, 0),
        })
    })
}

pub fn line_stipple(rig: &mut Rig) -> Option<()> {
    rig.enable(Capability::LineStipple);
    rig.gl.line_stipple(4, 0b01);
    rig.draw(Primitive::Lines, &LINE);
    rig.expect_within(&|x, y| match (x, y) {
        (1 | 2, 3) => (WHITE, 0),
        (0 | 3 | 4, 3) => ANY_COLOR,
        _ => (BLACK, 0),
    })
}

pub fn polygon_stipple(rig: &mut Rig) -> Option<()> {
    rig.enable(Capability::PolygonStipple);
    rig.gl.polygon_stipple(core::array::from_fn(|row| [0x80 >> (row % 8); 4]));
    rig.fill(FULL_AREA, WHITE);
    rig.expect_pixels(|x, y| if x == y { WHITE } else { BLACK })
}

pub fn culling(rig: &mut Rig) -> Option<()> {
    rig.enable(Capability::CullFace);
    for (winding, face, expected) in [
        (Winding::Counterclockwise, Face::Front, BLACK),
        (Winding::Clockwise, Face::Back, BLACK),
        (Winding::Counterclockwise, Face::Back, WHITE),
    ] {
        rig.gl.front_face(winding);
        rig.gl.cull_face(face);
        rig.fill(FULL_AREA, WHITE);
        rig.expect_solid(expected)?;
    }
    Some(())
}

/// Sets up lighting that gives `LIT`: full blue from emission, and half red from light 1's diffuse
/// term. Every other term is zero.
fn set_up_lighting(rig: &mut Rig) {
    use Capability::*;
    let lights = [Light0, Light1, Light2, Light3, Light4, Light5, Light6, Light7];
    for light in lights.into_iter().take(rig.limit(Limit::Lights) as usize) {
        rig.set_enabled(light, light == Light1);
    }
    rig.enable(Lighting);
    let [dark, red, blue] = [BLACK, RED, BLUE].map(|color| float_color(color, 1.0));
    for (property, color) in [
        (MaterialColor::Ambient, dark),
        (MaterialColor::Diffuse, red),
        (MaterialColor::Specular, dark),
        (MaterialColor::Emission, blue),
    ] {
        rig.gl.material(property, color);
    }
    rig.gl.light(Light(1), LightProperty::Diffuse, [1.0; 4]);
    // 60 degrees from the normal.
    rig.gl.light(Light(1), LightProperty::Position, [0.866_025_4, 0.0, 0.5, 0.0]);
    rig.gl.normal([0.0, 0.0, 1.0]);
}

const LIT: Color = [128, 0, 255];

pub fn lighting(rig: &mut Rig) -> Option<()> {
    set_up_lighting(rig);
    rig.fill(FULL_AREA, GREEN);
    rig.expect_solid(LIT)?;
    // The colour is now the ambient and diffuse reflectance.
    rig.gl.light_model_ambient([0.0; 4]);
    rig.gl.light(Light(1), LightProperty::Ambient, [0.0; 4]);
    rig.enable(Capability::ColorMaterial);
    rig.fill(FULL_AREA, GREEN);
    rig.expect_solid([0, 128, 255])
}

pub fn rescaling(rig: &mut Rig) -> Option<()> {
    set_up_lighting(rig);
    rig.gl.scale([4.0; 3]);
    [Capability::RescaleNormal, Capability::Normalize].into_iter().try_for_each(|capability| {
        rig.clear(BLACK);
        rig.enable(capability);
        rig.fill(area(0, 0, 2, 2), GREEN);
        rig.set_enabled(capability, false);
        rig.expect_solid(LIT)
    })
}

/// Runs only without padding, which keeps the list small. The other checks cover long primitives.
pub fn lists(rig: &mut Rig) -> Option<()> {
    if rig.padding != 0 {
        return Some(());
    }
    // A refusal is in the error flag, which fails the check.
    let name = rig.gl.gen_lists(1).unwrap_or_default();
    let _ = rig.gl.new_list(name);
    rig.fill(BOX, GREEN);
    let _ = rig.gl.end_list();
    rig.expect_solid(BLACK)?;
    rig.gl.list_base(name);
    rig.gl.call_lists([0u8].as_slice().into());
    rig.expect_area(BOX, GREEN, BLACK)
}
