//! The levels of a texture, loaded in any order.

use crate::support::*;

fn size_at([width, height]: [i32; 2], level: i32) -> [i32; 2] {
    [width, height].map(|side| (side >> level).max(1))
}

/// Every order of levels 0 to 3.
fn orders() -> impl Iterator<Item = [i32; 4]> {
    let all = (0..256).map(|digits| [0, 2, 4, 6].map(|shift| digits >> shift & 3));
    all.filter(|order| (0..4).all(|level| order.contains(&level)))
}

/// @relation(DR-TEX-SIZE, HLR-TEX-COMPLETE, scope=function)
#[test]
fn an_oblong_texture_is_complete_with_its_last_level_in_any_order() {
    const COLORS: [Color; 4] = [RED, GREEN, BLUE, YELLOW];
    let _sc = Setup::new().limit(GLSC_TEXTURES, 96).canvas();
    let kinds = [([8, 2], RGBA), ([8, 2], COLOR_INDEX), ([1, 8], RGBA), ([2, 8], COLOR_INDEX)];
    let cases = kinds.into_iter().flat_map(|kind| orders().map(move |order| (kind, order)));
    for (((base, format), order), name) in cases.zip(1..) {
        use_texture(name);
        parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
        palette(TEXTURE_2D, &COLORS);
        for level in order {
            assert_eq!(shade(), WHITE, "{base:?} in the order {order:?} lacks level {level}");
            let texel = if format == RGBA { COLORS[level as usize] } else { [level as u8; 4] };
            accepted(|| image(level, format, size_at(base, level), &[texel; 16]));
        }
        for (level, expected) in (0..).zip(COLORS) {
            let [width, height] = size_at(base, level);
            show(width, height);
            assert_eq!(pixel(0, 0), expected, "level {level} of {base:?} in the order {order:?}");
        }
    }
}

/// @relation(DR-TEX-SIZE, HLR-TEX-FIXED, scope=function)
#[test]
fn an_image_is_accepted_exactly_if_some_level_0_agrees_with_it_and_the_earlier_ones() {
    let _sc = Setup::new().limit(GLSC_TEXTURES, 4096).start();
    let images: Vec<(i32, i32)> = (0..4).flat_map(|level| [1, 2, 4].map(|s| (level, s))).collect();
    for case in 0..12 * 12 * 12 * 2 {
        glBindTexture(TEXTURE_2D, case as u32 + 1);
        let mut bases = vec![1, 2, 4, 8, 16, 32];
        for (level, side) in [2, 24, 288].map(|place| images[case / place % 12]) {
            let agrees = |base: &i32| (base >> level).max(1) == side;
            let size = if case % 2 == 0 { [side, 1] } else { [1, side] };
            image(level, COLOR_INDEX, size, NULL);
            let expected = if bases.iter().any(agrees) { NO_ERROR } else { INVALID_OPERATION };
            assert_eq!(glGetError(), expected, "{size:?} at level {level} after {bases:?}");
            bases.retain(|base| agrees(base) || expected != NO_ERROR);
        }
    }
}
