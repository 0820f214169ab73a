//! The typed `Context`, with no C in between.

use std::cell::RefCell;
use std::ffi::{CStr, c_void};
use std::mem::MaybeUninit;

use glsc::*;

use crate::support::{self as sc, BLUE, Color, GREEN, Host, RED, Setup, WHITE, YELLOW, host};

pub fn limits() -> Limits {
    let setup = Setup::new().limits();
    let fast = setup.chunks(2).any(|pair| pair == [sc::GLSC_FAST_PATHS, 1]).into();
    let pools = [(Limit::ListMemory, 1 << 16), (Limit::IndexMemory, 1 << 16), (Limit::Textures, 4)];
    let all = pools.into_iter().chain([(Limit::FastPaths, fast), (Limit::JoinDraws, fast)]);
    all.fold(Limits::default(), |limits, (limit, value)| limits.with(limit, value).unwrap())
}

pub fn create<'m>(
    memory: &'m mut [MaybeUninit<u8>],
    limits: &Limits,
) -> Result<Context<'m>, Status> {
    // SAFETY: the name is a C string.
    let load = |name: &CStr| unsafe { host::load(std::ptr::null_mut(), name.as_ptr()) };
    let address = |name: &CStr| load(name).map_or(std::ptr::null(), |found| found as *const c_void);
    // SAFETY: each test keeps its host context current, and for this context alone.
    unsafe { Context::new(memory, limits, address) }
}

/// Runs `program` with one unit to a pixel, and returns the diagnostics that it caused.
fn run(program: impl FnOnce(&mut Context)) -> Vec<Diagnostic> {
    let _host = Setup::new().open_host();
    let heard = RefCell::new(Vec::new());
    let listener = |diagnostic: &Diagnostic| heard.borrow_mut().push(*diagnostic);
    // Rust's interface asks for no alignment.
    let mut memory = vec![MaybeUninit::new(0xA5); Context::size(&limits()) + 1];
    let mut gl = create(&mut memory[1..], &limits()).unwrap();
    gl.set_listener(Some(&listener));
    gl.matrix_mode(MatrixMode::Projection);
    gl.ortho([0.0, 8.0, 0.0, 8.0, -1.0, 1.0]);
    gl.matrix_mode(MatrixMode::Modelview);
    program(&mut gl);
    assert_eq!(gl.get_error(), None);
    gl.destroy();
    assert_eq!((host::take_faults(), host::texture_count()), (vec![], 0));
    heard.take()
}

fn row<const N: usize>(gl: &mut Context, y: i32) -> [Color; N] {
    let mut row = [[0xEE; 4]; N];
    gl.read_pixels(Rect { x: 0, y, width: N as u32, height: 1 }, row.as_flattened_mut()).unwrap();
    row
}

const PLACES: [[f32; 2]; 3] = [[0.5, 0.5], [1.5, 0.5], [2.5, 0.5]];
const EMPTY: Color = [0; 4];

/// @relation(DR-RUST-INTERFACE, scope=function)
#[test]
fn primitives_arrays_and_lists_draw() {
    let heard = run(|gl| {
        gl.color([1.0, 1.0, 0.0, 1.0]);
        gl.begin(Primitive::Points);
        gl.vertex([0.5, 0.5, 0.0]);
        gl.end();
        let arrays = Arrays::new(&PLACES).byte_colors(&[RED, GREEN, BLUE]);
        gl.draw_arrays(Primitive::Points, &arrays, 2, 1);
        assert_eq!(row(gl, 0), [YELLOW, EMPTY, BLUE]);

        let list = gl.gen_lists(1).unwrap();
        gl.new_list(list).unwrap();
        gl.translate([0.0, 1.0, 0.0]);
        gl.draw_elements(Primitive::Points, &arrays, [1u8, 0][..].into());
        gl.end_list().unwrap();
        assert_eq!(row(gl, 1), [EMPTY; 3]);
        gl.call_lists([list, list][..].into());
        assert_eq!([row(gl, 1), row(gl, 2)], [[RED, GREEN, EMPTY]; 2]);

        gl.load_identity();
        gl.clear(Buffers::COLOR | Buffers::DEPTH);
        for on in [Capability::Lighting, Capability::Light0, Capability::ColorMaterial] {
            gl.enable(on);
        }
        gl.light_model_ambient([0.0; 4]);
        let lit = Arrays::new(&[[0.5, 0.5, 0.0], [1.5, 0.5, 0.0]]).colors(&[[0.0, 1.0, 0.0]; 2]);
        let lit = lit.normals(&[[0.0, 0.0, -1.0], [0.0, 0.0, 1.0]]);
        gl.draw_elements(Primitive::Points, &lit, [0u32, 1][..].into());
        gl.finish().unwrap();
        assert_eq!(sc::direct(|| sc::pixels(3, 1)), [sc::BLACK, GREEN, EMPTY]);
    });
    assert_eq!(heard, []);
}

/// @relation(DR-RUST-INTERFACE, scope=function)
#[test]
fn textures_palettes_and_pixels_take_packed_slices() {
    let heard = run(|gl| {
        let mut names = [0; 2];
        gl.gen_textures(&mut names).unwrap();
        assert!(names[0] != 0 && names[1] != 0 && names[0] != names[1]);
        gl.active_texture(Unit(1));
        gl.bind_texture(names[1]);
        gl.enable(Capability::Texture2d);
        gl.tex_min_filter(MinFilter::Nearest);
        gl.tex_mag_filter(MagFilter::Nearest);
        gl.tex_image(0, Image::blank(Format::ColorIndex, 2, 2).unwrap());
        gl.tex_sub_image(0, [1, 0], Image::new(Format::ColorIndex, 1, 2, &[1, 2]).unwrap());
        let entries = |bytes| Entries::new(PaletteFormat::Rgba, bytes).unwrap();
        gl.color_table(
            PaletteTarget::Texture,
            PaletteFormat::Rgb,
            entries([RED; 4].as_flattened()),
        );
        gl.color_sub_table(PaletteTarget::Texture, 1, entries([GREEN, BLUE].as_flattened()));
        let arrays = Arrays::new(&PLACES).tex_coords::<1>(&[[0.2, 0.2], [0.7, 0.2], [0.7, 0.7]]);
        gl.draw_arrays(Primitive::Points, &arrays, 0, 3);
        assert_eq!(row(gl, 0), [RED, GREEN, BLUE]);

        let mut reds = [9; 5];
        gl.get_color_table(PaletteTarget::Texture, PaletteFormat::Luminance, &mut reds).unwrap();
        assert_eq!(reds, [255, 0, 0, 255, 9]);
        assert_eq!(
            gl.get_color_table_parameter(PaletteTarget::Texture, PaletteParameter::Width),
            Ok(4)
        );

        gl.disable(Capability::Texture2d);
        gl.raster_pos([0.0, 1.0, 0.0]);
        gl.bitmap(Bitmap::new(2, 2, &[0x80, 0x40]).unwrap(), [0.0; 2], [2.0, 0.0]);
        gl.draw_pixels(Image::new(Format::Rgba, 1, 2, [YELLOW, BLUE].as_flattened()).unwrap());
        assert_eq!([row(gl, 1), row(gl, 2)], [[WHITE, EMPTY, YELLOW], [EMPTY, WHITE, BLUE]]);
    });
    assert_eq!(heard, []);
}

/// @relation(DR-RUST-INTERFACE, scope=function)
#[test]
fn queries_return_typed_values() {
    let heard = run(|gl| {
        gl.line_width(2.75);
        let width = gl.get(Parameter::LineWidth).unwrap();
        assert!(
            width.floats().eq([2.75]) && width.integers().eq([3]) && width.booleans().eq([true])
        );
        gl.enable(Capability::Blend);
        assert_eq!(
            [Capability::Blend, Capability::CullFace].map(|c| gl.is_enabled(c)),
            [Ok(true), Ok(false)]
        );
        gl.light(Light(1), LightProperty::Ambient, [0.5; 4]);
        assert_eq!(gl.get_light(Light(1), LightProperty::Ambient), Ok([0.5; 4]));
        gl.shininess(7.0);
        assert!(gl.get_material(MaterialProperty::Shininess).unwrap().floats().eq([7.0]));
        gl.polygon_stipple([[1, 2, 3, 4]; 32]);
        assert_eq!(gl.get_polygon_stipple(), Ok([[1, 2, 3, 4]; 32]));
        gl.tex_env_mode(TextureFunction::Decal);
        gl.tex_env_color([0.25; 4]);
        assert_eq!(
            (gl.get_tex_env_mode(), gl.get_tex_env_color()),
            (Ok(TextureFunction::Decal), Ok([0.25; 4]))
        );
        gl.tex_wrap_t(Wrap::ClampToEdge);
        assert_eq!(gl.get_tex_parameter(TextureParameter::WrapT), Ok(sc::CLAMP_TO_EDGE));
        assert_eq!(gl.get_string(StringName::Version), Ok(c"OpenGL SC 1.0"));
        gl.bind_texture(9);
        assert_eq!(gl.usage(Limit::Textures), Usage { limit: 4, used: 1, peak: 1 });
        let add = if host::current().has_add() { Support::Native } else { Support::Missing };
        assert_eq!(gl.host_feature(Feature::TextureEnvAdd).support, add);
    });
    assert_eq!(heard, []);
}

/// @relation(DR-RUST-INTERFACE, DR-DIAGNOSTIC, scope=function)
#[test]
fn a_refusal_is_returned_or_flagged_and_always_heard() {
    let mut returned = None;
    let heard = run(|gl| {
        gl.line_width(-1.5);
        assert_eq!([gl.get_error(), gl.get_error()], [Some(Error::InvalidValue), None]);
        gl.vertex([0.0; 3]);
        gl.begin(Primitive::Points);
        returned = gl.get_string(StringName::Vendor).err();
        gl.end();
        assert_eq!(gl.get_error(), Some(Error::InvalidOperation));
    });
    let summary = |heard: &Diagnostic| {
        (heard.command(), heard.refusal().error(), heard.refusal().requirement())
    };
    let expected = [
        (c"glLineWidth", Some(Error::InvalidValue), c"HLR-LINE"),
        (c"glVertex3f", None, c"DR-STRAY-VERTEX"),
        (c"glGetString", Some(Error::InvalidOperation), c"HLR-BEGIN-PAIR"),
    ];
    assert_eq!(heard.iter().map(summary).collect::<Vec<_>>(), expected);
    assert_eq!(returned, Some(heard[2].refusal()));
    let from_c = Setup::new().run(|| sc::refused(sc::INVALID_VALUE, || sc::glLineWidth(-1.5)));
    assert_eq!(
        [heard[0].to_string(), format!("glLineWidth: {}", heard[0].refusal())],
        [&*from_c.message; 2]
    );
}

/// @relation(DR-RUST-INTERFACE, DR-SIZE-LIMIT, scope=function)
#[test]
fn data_that_is_too_short_or_too_large_is_refused_when_it_is_wrapped() {
    let requirement = |refusal: Option<Refusal>| refusal.map(|refusal| refusal.requirement());
    let (short, large) = (Some(c"DR-RUST-INTERFACE"), Some(c"DR-SIZE-LIMIT"));
    let bytes = vec![0; 32769];
    for (length, expected) in [(18, None), (17, short)] {
        assert_eq!(requirement(Image::new(Format::Rgb, 3, 2, &bytes[..length]).err()), expected);
        assert_eq!(requirement(Bitmap::new(9, 9, &bytes[..length]).err()), expected);
    }
    assert_eq!(requirement(Image::new(Format::Alpha, 32769, 1, &bytes).err()), large);
    assert_eq!(requirement(Image::blank(Format::Alpha, 1, u32::MAX).err()), large);
    assert_eq!(requirement(Bitmap::new(32769, 1, &bytes).err()), large);
    assert_eq!(requirement(Entries::new(PaletteFormat::Alpha, &bytes).err()), large);
}

/// @relation(DR-RUST-INTERFACE, HLR-ERROR-NO-EFFECT, scope=function)
#[test]
fn what_the_types_cannot_rule_out_is_refused_before_the_host() {
    const WHOLE: Rect = Rect { x: 0, y: 0, width: 8, height: 8 };
    let many = vec![0u8; (1 << 26) + 1];
    let arrays = Arrays::new(&PLACES);
    let rgb = Image::blank(Format::Rgb, 1, 1).unwrap();
    let three = Entries::new(PaletteFormat::Alpha, &[0; 3]).unwrap();
    type Call<'a> = &'a dyn Fn(&mut Context);
    let bad_values: [Call; 14] = [
        &|gl| gl.draw_arrays(Primitive::Points, &arrays, 1, 3),
        &|gl| gl.draw_arrays(Primitive::Points, &arrays.byte_colors(&[RED; 2]), 0, 3),
        &|gl| gl.draw_arrays(Primitive::Points, &arrays, u32::MAX, 2),
        &|gl| gl.draw_elements(Primitive::Points, &arrays, [0u8, 3][..].into()),
        &|gl| gl.draw_elements(Primitive::Points, &arrays, many[..].into()),
        &|gl| gl.call_lists(many[..].into()),
        &|gl| assert!(gl.read_pixels(WHOLE, &mut [0; 255]).is_err()),
        &|gl| assert!(gl.read_pixels(Rect { width: u32::MAX, ..WHOLE }, &mut []).is_err()),
        &|gl| {
            assert!(
                gl.get_color_table(PaletteTarget::Shared, PaletteFormat::Rgba, &mut [0; 3])
                    .is_err()
            )
        },
        &|gl| gl.color_table(PaletteTarget::Texture, PaletteFormat::Rgb, three),
        &|gl| gl.tex_image(u32::MAX, rgb),
        &|gl| gl.tex_image(0, Image::blank(Format::Rgb, 3, 1).unwrap()),
        &|gl| gl.tex_sub_image(u32::MAX, [0; 2], rgb),
        &|gl| gl.copy_pixels(Rect { height: u32::MAX, ..WHOLE }),
    ];
    let bad_tokens: [Call; 6] = [
        &|gl| gl.draw_pixels(rgb),
        &|gl| gl.active_texture(Unit(2)),
        &|gl| gl.tex_coord(Unit(255), [0.0; 2]),
        &|gl| gl.light(Light(255), LightProperty::Ambient, [0.0; 4]),
        &|gl| assert!(gl.get_light(Light(2), LightProperty::Ambient).is_err()),
        &|gl| gl.draw_arrays(Primitive::Points, &arrays.tex_coords::<2>(&PLACES), 0, 3),
    ];
    let too_many: [Call; 1] = [&|gl| assert!(gl.gen_textures(&mut [0; 5]).is_err())];
    let groups = [
        (&bad_values[..], Error::InvalidValue),
        (&bad_tokens, Error::InvalidEnum),
        (&too_many, Error::OutOfMemory),
    ];
    let heard = run(|gl| {
        for (calls, error) in groups {
            for (index, call) in calls.iter().enumerate() {
                host::take_calls();
                call(gl);
                assert_eq!(
                    (gl.get_error(), host::take_calls()),
                    (Some(error), vec![]),
                    "call {index}"
                );
            }
        }
    });
    assert_eq!(heard.len(), 21);
}

/// @relation(DR-RUST-INTERFACE, DR-FAR-COORDINATES, scope=function)
#[test]
fn sizes_that_c_cannot_express_are_clipped() {
    run(|gl| {
        let huge = Rect { x: 1, y: 0, width: u32::MAX, height: u32::MAX };
        gl.scissor(huge);
        gl.enable(Capability::ScissorTest);
        gl.viewport(huge);
        gl.clear_color([1.0; 4]);
        gl.clear(Buffers::COLOR);
        assert_eq!(row(gl, 0), [EMPTY, WHITE]);
    });
}

/// @relation(DR-RUST-INTERFACE, DR-STATUS, DR-LIMITS, DR-MEMORY, scope=function)
#[test]
fn set_up_fails_with_a_status_that_reads_as_in_c() {
    assert_eq!(limits().with(Limit::Lights, 9), Err(Status::LimitOutOfRange));
    assert_eq!(limits().with(Limit::Lights, 8).unwrap().get(Limit::Lights), 8);
    let _host = Setup::new().host(Host::chosen().lacking("glOrtho")).open_host();
    let mut memory = vec![MaybeUninit::uninit(); Context::size(&limits())];
    let small = create(&mut memory[1..], &limits()).err().unwrap();
    assert_eq!(
        (small, small.to_string()),
        (Status::MemoryTooSmall, sc::status_string(sc::GLSC_MEMORY_TOO_SMALL))
    );
    let lacking = create(&mut memory, &limits()).err().unwrap();
    assert!(matches!(lacking, Status::HostLacks(function) if function.name() == c"glOrtho"));
    assert!(lacking.to_string().contains("glOrtho"));
}

/// @relation(DR-RUST-INTERFACE, HLR-PALETTE-SHARED, scope=function)
#[test]
fn a_hidden_shared_palette_is_refused_with_no_listener_set() {
    let _host = Setup::new().open_host();
    let limits = limits().with(Limit::SharedPalette, 0).unwrap();
    let mut memory = vec![MaybeUninit::uninit(); Context::size(&limits)];
    let mut gl = create(&mut memory, &limits).unwrap();
    let refusals = [
        gl.get_color_table(PaletteTarget::Shared, PaletteFormat::Rgba, &mut [0; 4]).err(),
        gl.get_color_table_parameter(PaletteTarget::Shared, PaletteParameter::Width).err(),
    ];
    assert_eq!(refusals.map(|refusal| refusal.unwrap().requirement()), [c"HLR-PALETTE-SHARED"; 2]);
    assert_eq!(gl.get_error(), Some(Error::InvalidEnum));
}

/// @relation(DR-BOARD-SELF-TEST-NEEDS, scope=function)
#[test]
fn the_self_test_says_what_it_needs() {
    run(|gl| {
        let error = gl.self_test().unwrap_err();
        assert_eq!(error, SelfTestError::Needs(c"room for 6 textures"));
        assert_eq!(error.to_string(), "the self-test needs room for 6 textures");
    });
    assert_eq!(SelfTestError::Failed(c"lines").to_string(), "the self-test failed: lines");
}
