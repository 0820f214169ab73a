//! Which tiles a palette change sends, and in how many pieces.

use crate::support::*;

fn tiled() -> Setup {
    Setup::new().fast(true).host(Host::board())
}

/// The rectangles that are sent again when these entries change.
fn areas_sent_for(indices: &[i32]) -> Vec<[i32; 4]> {
    indices.iter().for_each(|&index| set_entry(TEXTURE_2D, index, RED));
    let calls = host::calls_of("glTexSubImage2D", || dot(0, 0));
    indices.iter().for_each(|&index| set_entry(TEXTURE_2D, index, BLUE));
    dot(0, 0);
    calls.iter().map(|arguments| [2, 3, 4, 5].map(|place| arguments[place] as i32)).collect()
}

/// A square of 32 by 32 tiles, each all of one index, bottom row first.
fn map<const N: usize>(tiles: [[u8; N]; N]) {
    let side = 32 * N;
    let indices: Vec<u8> =
        (0..side * side).map(|at| tiles[at / side / 32][at % side / 32]).collect();
    use_texture(1);
    image(0, COLOR_INDEX, [side as i32; 2], &indices);
    palette(TEXTURE_2D, &[BLUE; 256]);
    dot(0, 0);
}

/// @relation(DR-FAST-TILES, scope=function)
#[test]
fn no_entry_is_mistaken_for_another() {
    let _sc = tiled().canvas();
    map([[165]]);
    for index in 0..256 {
        assert_eq!(areas_sent_for(&[index]).len(), usize::from(index == 165), "entry {index}");
    }
}

/// @relation(DR-FAST-TILES, scope=function)
#[test]
fn neighbouring_tiles_go_as_one_rectangle() {
    let _sc = tiled().canvas();
    map([[0, 1, 1, 0], [0, 1, 1, 0], [2, 2, 0, 2], [0, 0, 0, 0]]);
    assert_eq!(areas_sent_for(&[1]), [[32, 0, 64, 64]]);
    assert_eq!(areas_sent_for(&[2]), [[0, 64, 64, 32], [96, 64, 32, 32]]);
    assert_eq!(areas_sent_for(&[0, 1, 2]), [[0, 0, 128, 128]]);
}

/// @relation(DR-FAST-TILES, LLR-ARENA, scope=function)
#[test]
fn every_level_has_its_tiles_when_the_pools_are_full() {
    // Many levels that are smaller than a tile, and then many tiles.
    for (size, levels) in [([1024, 1], 11), ([256, 256], 1)] {
        let sizes = (0..levels).map(|level| size.map(|side: i32| (side >> level).max(1)));
        let bytes: i32 = sizes.clone().map(|[width, height]| width * height).sum();
        let _sc = tiled().limit(GLSC_TEXTURES, 1).limit(GLSC_INDEX_MEMORY, 2 * bytes).canvas();
        for name in [0, 1] {
            use_texture(name);
            if levels > 1 {
                parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
            }
            sizes.clone().zip(0..).for_each(|(size, level)| image(level, COLOR_INDEX, size, NULL));
            palette(TEXTURE_2D, &[BLUE; 2]);
            assert_eq!(host::uploads(|| dot(0, 0)), bytes as usize);
            assert_eq!(areas_sent_for(&[1]), [[0; 4]; 0], "texture {name} of {size:?}");
        }
    }
}
