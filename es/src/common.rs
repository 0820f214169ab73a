//! The commands whose rules are the same in ES 1.1 and ES 2.0.

use crate::buffer::Bindings;
use crate::diagnostic::{Outcome, one_of, require, size};
use crate::host::Gl;
use crate::image::{self, FAR};
use crate::number::{Answer, Kind, Number};
use crate::pointer::{In, Out};
use crate::share::ShareGroup;
use crate::token::{self as gl, Name};

/// The second format and type that `glReadPixels` takes.
pub const OWN_READ_FORMAT: (u32, u32) = (gl::RGB, gl::UNSIGNED_SHORT_5_6_5);

/// The sections that have different numbers in the two specifications.
pub struct Sections {
    pub front_face: &'static str,
    pub depth_test: &'static str,
}

/// The rectangles as queries must give them. The host may bring their corners closer.
pub struct Boxes {
    pub viewport: [i32; 4],
    pub scissor: [i32; 4],
    pub most_viewport: [i32; 2],
}

impl Boxes {
    /// Those of a new context.
    pub fn of(gl: &Gl) -> Self {
        let [x, y, width, height, ..] = gl.integers(gl::SCISSOR_BOX);
        let [most_width, most_height, ..] = gl.integers(gl::MAX_VIEWPORT_DIMS);
        let surface = [x, y, width, height];
        Self { viewport: surface, scissor: surface, most_viewport: [most_width, most_height] }
    }
}

/// A context of either version.
pub trait Common {
    const SECTIONS: Sections;

    fn gl(&self) -> &Gl;

    fn boxes(&mut self) -> &mut Boxes;

    /// The buffer targets, with what their commands need.
    fn buffers(&mut self) -> (&mut Bindings, &ShareGroup, &Gl);

    /// Refuses unless there is a framebuffer to draw in.
    fn check_drawable(&mut self) -> Outcome {
        Ok(())
    }

    /// Refuses unless there is a colour buffer to read.
    fn check_readable(&mut self) -> Outcome {
        Ok(())
    }

    fn gen_buffers(&mut self, count: i32, names: Out<u32>) -> Outcome {
        self.buffers().1.buffers.generate(count, names)
    }

    fn is_buffer(&mut self, name: u32) -> Outcome<bool> {
        Ok(self.buffers().1.buffers.has_object(name))
    }

    fn bind_buffer(&mut self, target: u32, name: u32) -> Outcome {
        let (bindings, group, _) = self.buffers();
        bindings.bind(group, target, name)
    }

    fn buffer_sub_data(&mut self, target: u32, at: isize, size: isize, data: In<u8>) -> Outcome {
        let (bindings, _, gl) = self.buffers();
        bindings.sub_data(gl, target, at, size, data)
    }

    fn viewport(&mut self, [x, y, width, height]: [i32; 4]) -> Outcome {
        size(width, "width")?;
        size(height, "height")?;
        let boxes = self.boxes();
        let [most_width, most_height] = boxes.most_viewport;
        boxes.viewport = [x, y, width.min(most_width), height.min(most_height)];
        self.gl().Viewport(x, y, width, height);
        Ok(())
    }

    fn depth_range<T: Number>(&mut self, near: T, far: T) -> Outcome {
        self.gl().DepthRange(near.clamped().into(), far.clamped().into());
        Ok(())
    }

    fn line_width<T: Number>(&mut self, width: T) -> Outcome {
        self.gl().LineWidth(positive(width.real(), "3.4")?);
        Ok(())
    }

    fn cull_face(&mut self, which: u32) -> Outcome {
        self.gl().CullFace(face(which, "3.5.1")?);
        Ok(())
    }

    fn front_face(&mut self, winding: u32) -> Outcome {
        one_of(winding, &[gl::CW, gl::CCW], "a winding", Self::SECTIONS.front_face)?;
        self.gl().FrontFace(winding);
        Ok(())
    }

    fn polygon_offset<T: Number>(&mut self, factor: T, units: T) -> Outcome {
        self.gl().PolygonOffset(factor.real(), units.real());
        Ok(())
    }

    fn scissor(&mut self, [x, y, width, height]: [i32; 4]) -> Outcome {
        size(width, "width")?;
        size(height, "height")?;
        self.boxes().scissor = [x, y, width, height];
        // Mesa keeps the edges in 16 bits.
        let edges = [x, y, x.saturating_add(width), y.saturating_add(height)];
        let [left, bottom, right, top] = edges.map(|edge| edge.clamp(0, i16::MAX.into()));
        self.gl().Scissor(left, bottom, right - left, top - bottom);
        Ok(())
    }

    fn sample_coverage<T: Number>(&mut self, value: T, invert: u8) -> Outcome {
        self.gl().SampleCoverage(value.clamped(), flag(invert));
        Ok(())
    }

    fn depth_func(&mut self, func: u32) -> Outcome {
        self.gl().DepthFunc(comparison(func, Self::SECTIONS.depth_test)?);
        Ok(())
    }

    fn color_mask(&mut self, mask: [u8; 4]) -> Outcome {
        let [red, green, blue, alpha] = mask.map(flag);
        self.gl().ColorMask(red, green, blue, alpha);
        Ok(())
    }

    fn depth_mask(&mut self, mask: u8) -> Outcome {
        self.gl().DepthMask(flag(mask));
        Ok(())
    }

    fn stencil_mask(&mut self, mask: u32) -> Outcome {
        self.gl().StencilMask(mask);
        Ok(())
    }

    fn clear(&mut self, mask: u32) -> Outcome {
        let other = mask & !(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
        require!(other == 0, INVALID_VALUE, "4.2.3", "the bits {other:#X} name no buffer of ES");
        self.check_drawable()?;
        self.gl().Clear(mask);
        Ok(())
    }

    fn clear_color<T: Number>(&mut self, color: [T; 4]) -> Outcome {
        let [red, green, blue, alpha] = color.map(T::clamped);
        self.gl().ClearColor(red, green, blue, alpha);
        Ok(())
    }

    fn clear_depth<T: Number>(&mut self, depth: T) -> Outcome {
        self.gl().ClearDepth(depth.clamped().into());
        Ok(())
    }

    fn clear_stencil(&mut self, value: i32) -> Outcome {
        self.gl().ClearStencil(value);
        Ok(())
    }

    fn read_pixels(
        &mut self,
        corner: [i32; 2],
        [width, height]: [i32; 2],
        format: u32,
        kind: u32,
        to: Out<u8>,
    ) -> Outcome {
        let pixels = size(width, "width")?.saturating_mul(size(height, "height")?);
        image::check_format(format, kind)?;
        require!(
            [(gl::RGBA, gl::UNSIGNED_BYTE), OWN_READ_FORMAT].contains(&(format, kind)),
            INVALID_OPERATION,
            "4.3.1",
            "read GL_RGBA as GL_UNSIGNED_BYTE, or GL_RGB as GL_UNSIGNED_SHORT_5_6_5"
        );
        self.check_readable()?;
        if pixels == 0 {
            return Ok(());
        }
        require!(!to.raw().is_null(), INVALID_VALUE, "2.5", "a pointer is NULL");
        let fits = width.max(height) < FAR && pixels < 1 << 29;
        require!(fits, OUT_OF_MEMORY, "4.3.1", "{width} by {height} pixels are too many to read");
        let [x, y] = corner.map(|it| it.clamp(-FAR, FAR));
        // SAFETY: the program promises room for the rectangle.
        unsafe { self.gl().ReadPixels(x, y, width, height, format, kind, to.raw()) };
        Ok(())
    }

    fn flush(&mut self) -> Outcome {
        self.gl().Flush();
        Ok(())
    }

    fn finish(&mut self) -> Outcome {
        self.gl().Finish();
        Ok(())
    }
}

/// How to ask the host for state that it keeps, with the number of values.
pub enum Hosts {
    Token,
    /// All its bits count, as an unsigned number.
    Mask,
    Integers(usize),
    Reals(usize),
    Fractions(usize),
}

impl Hosts {
    pub fn ask(self, gl: &Gl, name: u32) -> Answer {
        match self {
            Self::Token => Answer::token(gl.integer(name) as u32),
            Self::Mask => match gl.integer(name) {
                // The host's integer may have saturated.
                i32::MAX => Answer::quantity(gl.reals(name)[0]),
                bits => Answer::quantity(bits as u32),
            },
            Self::Integers(count) => Answer::new(Kind::Quantity, &gl.integers(name)[..count]),
            Self::Reals(count) => Answer::new(Kind::Quantity, &gl.reals(name)[..count]),
            Self::Fractions(count) => Answer::new(Kind::Fraction, &gl.reals(name)[..count]),
        }
    }
}

/// The minification filters. The first two also magnify.
#[rustfmt::skip]
pub const FILTERS: [u32; 6] = [
    gl::NEAREST, gl::LINEAR, gl::NEAREST_MIPMAP_NEAREST, gl::LINEAR_MIPMAP_NEAREST,
    gl::NEAREST_MIPMAP_LINEAR, gl::LINEAR_MIPMAP_LINEAR,
];

/// The place of a token among `count` that start at `first`.
pub fn numbered(token: u32, first: u32, count: u32, section: &'static str) -> Outcome<u32> {
    let index = token.wrapping_sub(first);
    let (token, last) = (Name(token), Name(first + count - 1));
    require!(
        index < count,
        INVALID_ENUM,
        section,
        "{token} is not one of {} to {last}",
        Name(first)
    );
    Ok(index)
}

pub fn comparison(func: u32, section: &'static str) -> Outcome<u32> {
    numbered(func, gl::NEVER, 8, section).map(|_| func)
}

pub fn face(face: u32, section: &'static str) -> Outcome<u32> {
    one_of(face, &[gl::FRONT, gl::BACK, gl::FRONT_AND_BACK], "a face", section)
}

pub fn positive(value: f32, section: &'static str) -> Outcome<f32> {
    require!(value > 0.0, INVALID_VALUE, section, "the value is {value}; it must be above 0");
    Ok(value)
}

/// The host may keep the bits of a boolean, and give them back.
fn flag(value: u8) -> u8 {
    value.min(1)
}

pub fn check_mode(mode: u32) -> Outcome {
    require!(
        mode <= gl::TRIANGLE_FAN,
        INVALID_ENUM,
        "2.6.1",
        "{} is not a primitive that ES allows; use points, lines or triangles",
        Name(mode)
    );
    Ok(())
}

/// The first and the last element of a `glDrawArrays`. `first` is not negative, nor `count` below 1.
pub fn element_range(first: i32, count: i32) -> Outcome<[u32; 2]> {
    let fits = first.checked_add(count).is_some();
    require!(fits, INVALID_OPERATION, "2.8", "no array has {count} elements after {first}");
    Ok([first as u32, (first + count - 1) as u32])
}

/// `glPixelStorei`.
pub fn set_alignment(gl: &Gl, name: u32, value: i32) -> Outcome {
    one_of(name, &[gl::UNPACK_ALIGNMENT, gl::PACK_ALIGNMENT], "a storage mode", "3.6.1")?;
    let allowed = [1, 2, 4, 8].contains(&value);
    require!(allowed, INVALID_VALUE, "3.6.1", "the alignment is {value}; use 1, 2, 4 or 8");
    gl.PixelStorei(name, value);
    Ok(())
}

/// `glHint`, where the version has these `targets`.
pub fn set_hint(gl: &Gl, targets: &[u32], target: u32, mode: u32) -> Outcome {
    one_of(target, targets, "a hint's target", "5.2")?;
    one_of(mode, &[gl::FASTEST, gl::NICEST, gl::DONT_CARE], "a hint", "5.2")?;
    gl.Hint(target, mode);
    Ok(())
}
