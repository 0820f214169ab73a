//! How the layer reads the program's memory and lays out its own, and what it spares the host.

use crate::support::*;

/// Bytes that end where an inaccessible page begins, so that a read past them kills the test.
struct Fenced {
    pages: *mut libc::c_void,
    data: Data,
}

/// A multiple of any page size.
const PAGE: usize = 1 << 16;

impl Fenced {
    fn new(bytes: &[u8]) -> Self {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: the mapping is new, and the bytes go at the end of its accessible half.
        unsafe {
            let pages = libc::mmap(std::ptr::null_mut(), 2 * PAGE, access, kind, -1, 0);
            assert_ne!(pages, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(pages.byte_add(PAGE), PAGE, libc::PROT_NONE), 0);
            let data = pages.byte_add(PAGE - bytes.len());
            data.cast::<u8>().copy_from(bytes.as_ptr(), bytes.len());
            Self { pages, data }
        }
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: `new` mapped these pages.
        unsafe { libc::munmap(self.pages, 2 * PAGE) };
    }
}

fn bytes_of(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_ne_bytes()).collect()
}

/// Checks the picture that `draw` makes, both directly and from a list.
#[track_caller]
fn assert_draws(draw: impl Fn(), expected: &[&str]) {
    compile(1, &draw);
    for way in [&draw as &dyn Fn(), &|| call(1)] {
        clear();
        accepted(way);
        assert_picture(expected);
    }
}

/// @relation(LLR-PIXEL-DATA, HLR-PIXEL-STORE, HLR-PALETTE-TEXTURE, scope=function)
#[test]
fn nothing_is_read_past_the_last_pixel() {
    let _sc = canvas();
    glPixelStorei(UNPACK_ALIGNMENT, 8);
    let rows =
        |bottom: &[u8], top: &[u8]| Fenced::new(&padded(&[bottom, top].concat(), top.len(), 8));
    let (bits, colours) = (rows(&[0x80], &[0x40]), rows(&RED, &GREEN));
    assert_draws(|| glBitmap(2, 2, 0, 0, 0, 0, bits.data.cast::<u8>()), &[".W", "W"]);
    assert_draws(|| glDrawPixels(1, 2, RGBA, UNSIGNED_BYTE, colours.data), &["G", "R"]);
    let entries = Fenced::new(&[255, 0, 0, 0, 255, 0]);
    for (format, texels) in [(RGB, rows(&RED[..3], &GREEN[..3])), (COLOR_INDEX, rows(&[0], &[1]))] {
        use_texture(format);
        let load = || {
            image(0, format, [1, 2], texels.data);
            sub_image(0, format, [0, 0, 1, 2], texels.data);
            glColorTableEXT(TEXTURE_2D, RGB, 2, RGB, UNSIGNED_BYTE, entries.data);
            glColorSubTableEXT(TEXTURE_2D, 0, 2, RGB, UNSIGNED_BYTE, entries.data);
            show(1, 2);
        };
        assert_draws(load, &["G", "R"]);
    }
    let stipple = Fenced::new(&padded(&[0x55; 128], 4, 8));
    glDisable(TEXTURE_2D);
    glEnable(POLYGON_STIPPLE);
    glPolygonStipple(stipple.data.cast::<u8>());
    assert_draws(|| rect(0, 0, 4, 1), &[".W.W"]);
}

/// @relation(LLR-ARRAY-DATA, LLR-HOST-MEMORY, scope=function)
#[test]
fn arrays_are_read_at_any_address_and_no_further_than_needed() {
    let _sc = canvas();
    let colours = Fenced::new(&[255, 0, 0, 0, 255, 0]);
    glColorPointer(3, UNSIGNED_BYTE, 0, colours.data);
    glEnableClientState(COLOR_ARRAY);
    glEnableClientState(VERTEX_ARRAY);
    // A byte to spare at the end makes the address odd.
    for spare in [&[][..], &[0]] {
        let places = Fenced::new(&[&bytes_of(&[0.5, 0.5, 1.5, 0.5]), spare].concat());
        let indices = Fenced::new(&[&1u32.to_ne_bytes(), spare].concat());
        glVertexPointer(2, FLOAT, 0, places.data);
        assert_draws(|| glDrawArrays(POINTS, 0, 2), &["RG"]);
        assert_draws(|| glDrawElements(POINTS, 1, UNSIGNED_INT, indices.data), &[".G"]);
    }
    // The host must not follow the colour pointer of the last draw.
    glDisableClientState(COLOR_ARRAY);
    let many = vec![[2.5, 0.5]; 3000];
    glVertexPointer(2, FLOAT, 0, &many);
    assert_draws(|| glDrawArrays(POINTS, 0, 3000), &["..W"]);
}

/// @relation(HLR-MATERIAL, HLR-VERTEX, HLR-PALETTE-UPDATE, scope=function)
#[test]
fn a_vector_is_read_only_as_far_as_its_command_needs() {
    let _sc = canvas();
    let (one, two) = (Fenced::new(&bytes_of(&[5.0])), Fenced::new(&bytes_of(&[0.5, 0.5])));
    let three = Fenced::new(&bytes_of(&[1.5, 0.5, 0.0]));
    let draw = || {
        glMaterialfv(FRONT_AND_BACK, SHININESS, one.data.cast::<f32>());
        glBegin(POINTS);
        glMultiTexCoord2fv(TEXTURE0, two.data.cast::<f32>());
        glNormal3fv(three.data.cast::<f32>());
        glVertex2fv(two.data.cast::<f32>());
        glVertex3fv(three.data.cast::<f32>());
        glEnd();
    };
    assert_draws(draw, &["WW"]);
    assert_eq!(material(SHININESS), [5.0]);
}

/// @relation(LLR-BLOCKS, scope=function)
#[test]
fn a_block_holds_508_bytes() {
    let _sc = start();
    // A command without arguments is one word.
    for (words, bytes) in [(127, 512), (128, 1024), (254, 1024), (255, 1536)] {
        compile(1, || (0..words).for_each(|_| glLoadIdentity()));
        assert_eq!(usage(GLSC_LIST_MEMORY)[1], bytes);
        accepted(|| call(1));
    }
}

/// @relation(LLR-LIST-FORMAT, HLR-LIST-CALL, scope=function)
#[test]
fn arguments_survive_wherever_a_block_ends() {
    let _sc = canvas();
    let matrix: [f32; 16] = std::array::from_fn(|at| at as f32 - 7.25);
    glVertexPointer(2, FLOAT, 0, &[0.5, 1.5, 1.5, 1.5]);
    glEnableClientState(VERTEX_ARRAY);
    glPixelStorei(UNPACK_ALIGNMENT, 1);
    compile(2, || glColor4f(1, 1, 0, 1));
    for offset in 1..=128 {
        compile(1, || {
            (0..offset).for_each(|_| glLoadIdentity());
            glBitmap(3, 3, -5, 0, 0, 0, &[0x80, 0x40, 0x20]);
            glDrawPixels(3, 1, RGBA, UNSIGNED_BYTE, &[RED, GREEN, BLUE]);
            glCallLists(3, UNSIGNED_BYTE, &[9u8, 9, 2]);
            glDrawArrays(POINTS, 0, 2);
            glLoadMatrixf(&matrix);
        });
        color(WHITE);
        clear();
        accepted(|| call(1));
        assert_picture(&[".......W", "YY....W", "RGB..W"]);
        assert_eq!(floats(MODELVIEW_MATRIX), matrix);
    }
}

/// @relation(LLR-STRIPS, HLR-PALETTE-TEXTURE, DR-STANDIN-CLAMP, scope=function)
#[test]
fn a_texture_larger_than_the_scratch_buffer_arrives_whole() {
    let _sc = Setup::new().size(512, 512).exact_texels().canvas();
    use_texture(1);
    parameter(TEXTURE_WRAP_S, CLAMP_TO_EDGE);
    parameter(TEXTURE_WRAP_T, CLAMP_TO_EDGE);
    let indices = noise(512 * 512, 0);
    image(0, COLOR_INDEX, [512, 512], &indices);
    for seed in [1, 2] {
        let entries = noise(1024, seed).as_chunks().0.to_vec();
        palette(TEXTURE_2D, &entries);
        show(512, 512);
        assert!(indices.iter().map(|&index| entries[usize::from(index)]).eq(pixels(512, 512)));
    }
}

/// @relation(LLR-LAZY-STATE, scope=function)
#[test]
fn state_that_the_host_has_is_not_sent_again() {
    let _sc = canvas();
    use_texture(1);
    image(0, RGBA, [1, 1], &RED);
    let frame = |width: f32| {
        for value in [0.25, 0.5] {
            glLineWidth(value * width);
            glLightfv(LIGHT0, DIFFUSE, &[value; 4]);
            glMaterialfv(FRONT_AND_BACK, EMISSION, &[value; 4]);
            glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &[value; 4]);
            glPolygonStipple(&[(value * 4.0) as u8; 128]);
            glDisable(LIGHTING);
            glEnable(LIGHTING);
            use_texture(1);
        }
        primitive(LINES, &[[0.0, 0.0], [4.0, 4.0]]);
        glFlush();
        let draws =
            ["Begin", "End", "Vertex", "Draw", "Pointer", "ClientState", "ClientActive", "Flush"];
        let values = ["glColor4fv", "glNormal3fv", "glMultiTexCoord2fvARB"];
        let calls = host::take_calls().into_iter().map(|call| call.name);
        let calls = calls.filter(|name| !values.contains(name));
        calls.filter(|name| !draws.iter().any(|part| name.contains(part))).collect::<Vec<_>>()
    };
    frame(2.0);
    assert_eq!(frame(2.0), [""; 0]);
    assert_eq!(frame(4.0), ["glLineWidth"]);
}
