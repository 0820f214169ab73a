//! The size of a context's block, and the pools that are cut from it.

use std::ptr::null_mut;

use crate::support::*;

fn size(setup: &Setup) -> usize {
    glscContextSize(setup.limits().as_ptr())
}

/// Each pool with a large limit, and the bytes that one more of what it counts takes at least.
const POOLS: [(i32, i32, usize); 7] = [
    (GLSC_MODELVIEW_STACK, 1024, 64),
    (GLSC_PROJECTION_STACK, 1024, 64),
    (GLSC_TEXTURES, 1024, 1024),
    (GLSC_LISTS, 16384, 4),
    (GLSC_LIST_MEMORY, 2 << 20, 1),
    (GLSC_INDEX_MEMORY, 2 << 20, 1),
    (GLSC_LIST_NESTING, 64, 4),
];

/// @relation(DR-MEMORY, scope=function)
#[test]
fn the_block_is_the_sum_of_its_pools() {
    // The fast paths' pools each depend on two limits.
    let halves = |setup: Setup, &(key, limit, _): &_| setup.limit(key, limit / 2);
    let base = POOLS.iter().fold(Setup::new().fast(false), halves);
    let mut all = base.clone();
    let mut sum = size(&base);
    for (key, limit, bytes) in POOLS {
        let growth = size(&base.clone().limit(key, limit)) - size(&base);
        let least = bytes * limit as usize / 2;
        assert!((least..16 * least).contains(&growth), "{growth} bytes for key {key:#x}");
        (all, sum) = (all.limit(key, limit), sum + growth);
    }
    assert_eq!(size(&all), sum);
}

/// A list of `bytes` bytes: a call takes two words, and one for each name.
fn list_of(name: u32, bytes: usize) {
    let names = vec![0_u8; bytes / 4 - 2];
    compile(name, || glCallLists(names.len() as i32, UNSIGNED_BYTE, &names));
}

/// @relation(LLR-ARENA, LLR-BLOCKS, DR-LIMIT-LIST-MEMORY, scope=function)
#[test]
fn list_memory_holds_exactly_its_limit_whatever_the_other_pools_take() {
    for (key, limit, _) in POOLS {
        let _sc = Setup::new().limit(key, limit).limit(GLSC_LIST_MEMORY, 4 * 512).start();
        raises(OUT_OF_MEMORY, || list_of(1, 4 * 508 + 4));
        accepted(|| list_of(1, 4 * 508));
    }
}

/// Whether `command` reads any of a mebibyte of zeros. The system maps a page when it is first read.
fn reads_its_data(command: impl FnOnce(Data)) -> bool {
    const BYTES: usize = 1 << 20;
    let (kind, mut mapped) = (libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, [0; BYTES / 4096]);
    // SAFETY: the mapping is new, and `mapped` has a byte for each page, however small pages are.
    unsafe {
        let pages = libc::mmap(null_mut(), BYTES, libc::PROT_READ, kind, -1, 0);
        assert_ne!(pages, libc::MAP_FAILED);
        command(pages);
        assert_eq!(libc::mincore(pages, BYTES, mapped.as_mut_ptr()), 0);
        libc::munmap(pages, BYTES);
    }
    mapped.iter().any(|flags| flags & 1 == 1)
}

/// @relation(DR-LIMIT-LIST-MEMORY, scope=function)
#[test]
fn data_that_cannot_fit_in_a_list_is_refused_unread() {
    let _sc = Setup::new().limit(GLSC_LIST_MEMORY, 16 * 512).start();
    glEnableClientState(VERTEX_ARRAY);
    // Each takes 4096 bytes, of the 4064 that are left.
    let commands: [fn(Data); 3] = [
        |data| glCallLists(1024, UNSIGNED_INT, data),
        |data| glDrawPixels(32, 32, RGBA, UNSIGNED_BYTE, data),
        |data| {
            glVertexPointer(2, FLOAT, 0, data);
            glDrawArrays(POINTS, 0, 512);
        },
    ];
    for command in commands {
        compile(1, || ());
        accepted(|| assert!(reads_its_data(|data| compile(1, || command(data)))));
        compile(1, || ());
        list_of(1, 8 * 508);
        raises(OUT_OF_MEMORY, || assert!(!reads_its_data(|data| compile(2, || command(data)))));
    }
}

/// @relation(DR-MEMORY, DR-CONTEXT-CREATE, scope=function)
#[test]
fn a_block_that_ends_where_the_current_one_begins_leaves_it_current() {
    let setup = Setup::new().limit(GLSC_INDEX_MEMORY, 0).fast(false);
    let padding = size(&setup).wrapping_neg() % 64;
    let setup = setup.limit(GLSC_INDEX_MEMORY, padding as i32);
    let (_surface, limits, size) = (setup.open_host(), setup.limits(), size(&setup));
    let mut memory = dirty_memory(2 * size + 64);
    let first = memory.as_mut_ptr().cast::<u8>();
    let first = first.wrapping_add(first.align_offset(64));
    let create = |block: *mut u8| {
        let (load, mut context) = (Some(host::load as _), null_mut());
        let status =
            glscCreateContext(block.cast(), size, limits.as_ptr(), load, null_mut(), &mut context);
        assert_eq!(status, GLSC_SUCCESS);
        context
    };
    let upper = create(first.wrapping_add(size));
    assert_eq!(glscMakeCurrent(upper), GLSC_SUCCESS);
    let lower = create(first);
    assert_eq!(glscGetCurrentContext(), upper);
    assert_eq!([lower, upper].map(glscDestroyContext), [GLSC_SUCCESS; 2]);
}

/// @relation(DR-MEMORY, scope=function)
#[test]
fn the_fast_paths_take_no_room_for_more_lists_than_list_memory_can_hold() {
    let growth = |fast| {
        let setup = Setup::new().fast(fast).limit(GLSC_LIST_MEMORY, 4 * 512);
        size(&setup.clone().limit(GLSC_LISTS, 8192)) - size(&setup.limit(GLSC_LISTS, 4))
    };
    assert_eq!(growth(true), growth(false));
}
