//! Random edits of paletted textures, against a model that looks up every texel at every draw.

use super::dice::{Dice, seeds};
use crate::support::*;

const SIDE: i32 = 128;

struct Table {
    format: u32,
    entries: Vec<Vec<u8>>,
}

struct Map {
    size: [i32; 2],
    /// Levels 0 and 1; the others are never shown.
    levels: [Vec<u8>; 2],
    table: Table,
}

fn halved(size: [i32; 2], level: i32) -> [i32; 2] {
    size.map(|side| (side >> level).max(1))
}

fn define_table(dice: &mut Dice, target: u32) -> Table {
    let format = dice.pick(&[RGBA, RGBA, RGBA, RGB, LUMINANCE, LUMINANCE_ALPHA, ALPHA]);
    let width = dice.pick(&[256, 256, 256, 16, 1]);
    let bytes = dice.bytes(width * components(format));
    glColorTableEXT(target, format, width as i32, format, UNSIGNED_BYTE, &bytes);
    Table { format, entries: bytes.chunks(components(format)).map(<[u8]>::to_vec).collect() }
}

fn edit_table(dice: &mut Dice, target: u32, table: &mut Table) {
    // The indices of a patch are multiples of 15, which reach both halves of a table.
    let index = dice.below(18) * 15 % table.entries.len();
    table.entries[index] = dice.bytes(components(table.format));
    glColorSubTableEXT(target, index as i32, 1, table.format, UNSIGNED_BYTE, &table.entries[index]);
}

/// Paints a rectangle of one level with one index, or with all sorts.
fn patch(dice: &mut Dice, map: &mut Map) {
    let level = dice.int(0, 1);
    let [width, height] = halved(map.size, level);
    let [x, y] = [width, height].map(|side| dice.int(0, side - 1));
    let [columns, rows] = [width - x, height - y].map(|room| dice.int(1, room.min(70)));
    let count = (columns * rows) as usize;
    let indices =
        if dice.one_in(5) { dice.bytes(count) } else { vec![dice.below(18) as u8 * 15; count] };
    sub_image(level, COLOR_INDEX, [x, y, columns, rows], &indices);
    for (row, indices) in (y..).zip(indices.chunks(columns as usize)) {
        map.levels[level as usize][(row * width + x) as usize..][..indices.len()]
            .copy_from_slice(indices);
    }
}

fn define_map(dice: &mut Dice, name: u32) -> Map {
    let size = dice.pick(&[[128, 128], [128, 64], [64, 128], [128, 8], [4, 128], [16, 16]]);
    use_texture(name);
    (0..8).for_each(|level| image(level, COLOR_INDEX, halved(size, level), NULL));
    let levels = [0, 1].map(|level| vec![0; halved(size, level).iter().product::<i32>() as usize]);
    Map { size, levels, table: define_table(dice, TEXTURE_2D) }
}

/// @relation(HLR-PALETTE-TEXTURE, HLR-PALETTE-UPDATE, HLR-PALETTE-SHARED, scope=function)
/// @relation(DR-FAST-TILES, DR-FAST-KERNEL, LLR-TEXTURE-STORE, scope=function)
#[test]
fn every_draw_shows_the_indices_and_the_palette_of_that_moment() {
    for seed in seeds(4) {
        let _session = Setup::new().size(SIDE, SIDE).exact_texels().canvas();
        let dice = &mut Dice::new(seed);
        glPixelStorei(UNPACK_ALIGNMENT, 1);
        let mut maps = [0, 1].map(|name| define_map(dice, name));
        let (mut shared, mut sharing) = (define_table(dice, SHARED_TEXTURE_PALETTE_EXT), false);
        for step in 0..150 {
            let name = dice.below(2);
            let map = &mut maps[name];
            glBindTexture(TEXTURE_2D, name as u32);
            match dice.below(20) {
                0 => map.table = define_table(dice, TEXTURE_2D),
                1 => {
                    sharing = !sharing;
                    if sharing {
                        glEnable(SHARED_TEXTURE_PALETTE_EXT)
                    } else {
                        glDisable(SHARED_TEXTURE_PALETTE_EXT)
                    }
                }
                2..=3 => edit_table(dice, SHARED_TEXTURE_PALETTE_EXT, &mut shared),
                4..=9 => edit_table(dice, TEXTURE_2D, &mut map.table),
                10..=13 => patch(dice, map),
                _ => {
                    let mipmapped = dice.one_in(2);
                    parameter(
                        TEXTURE_MIN_FILTER,
                        if mipmapped { NEAREST_MIPMAP_NEAREST } else { NEAREST },
                    );
                    let level = dice.int(0, mipmapped.into());
                    let [width, height] = halved(map.size, level);
                    show(width, height);
                    let table = if sharing { &shared } else { &map.table };
                    let texel = |&index: &u8| {
                        on_white(
                            table.format,
                            &table.entries[usize::from(index) % table.entries.len()],
                        )
                    };
                    let expected: Vec<Color> =
                        map.levels[level as usize].iter().map(texel).collect();
                    assert!(pixels(width, height) == expected, "seed {seed}, step {step}");
                }
            }
        }
    }
}
