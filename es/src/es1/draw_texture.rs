//! OES_draw_texture: a rectangle in window coordinates, drawn with the host's transforms set aside.

use super::transform::matrix_of;
use super::{CLIP_PLANES, Context};
use crate::diagnostic::{Outcome, require};
use crate::number::Number;
use crate::pointer::In;
use crate::token as gl;

/// The host's attribute groups: current values, viewport and enables.
const SAVED: u32 = 0x0001 | 0x0800 | 0x2000;

/// The rectangle along one axis.
struct Span {
    start: f64,
    length: f64,
    /// Its ends, cut to the largest viewport.
    ends: [f64; 2],
    /// The viewport's edges: the whole pixels around those ends.
    edges: [f64; 2],
}

impl Span {
    /// None if nothing is left of it.
    fn new(start: f32, length: f32, most: i32) -> Option<Self> {
        let (start, length) = (f64::from(start), f64::from(length));
        let ends = [start.max(0.0), (start + length).min(most.into())];
        let edges = [ends[0].floor(), ends[1].ceil()];
        (start.is_finite() && ends[0] < ends[1]).then_some(Self { start, length, ends, edges })
    }

    fn viewport(&self) -> [i32; 2] {
        [self.edges[0] as i32, (self.edges[1] - self.edges[0]) as i32]
    }

    fn position(&self, end: usize) -> f32 {
        (2.0 * (self.ends[end] - self.edges[0]) / (self.edges[1] - self.edges[0]) - 1.0) as f32
    }

    /// The texture coordinate at an end, for a crop of `texels` from `first` in a level of `side`.
    fn coordinate(&self, end: usize, first: i32, texels: i32, side: i32) -> f32 {
        let along = (self.ends[end] - self.start) / self.length;
        ((f64::from(first) + along * f64::from(texels)) / f64::from(side)) as f32
    }
}

/// A matrix of the host that is set aside: on its stack, or in `copy` if that is full.
struct Aside {
    mode: u32,
    unit: usize,
    copy: Option<[f32; 16]>,
}

/// A unit that has an image to draw.
struct Source {
    unit: usize,
    crop: [i32; 4],
    size: [i32; 2],
}

impl Context {
    pub fn draw_tex_from<T: Number>(&mut self, place: In<T>) -> Outcome {
        self.draw_tex(place.array()?)
    }

    pub fn draw_tex<T: Number>(&mut self, place: [T; 5]) -> Outcome {
        let [x, y, z, width, height] = place.map(T::real);
        require!(
            width > 0.0 && height > 0.0,
            INVALID_VALUE,
            "5.7 of OES_draw_texture",
            "the rectangle is {width} by {height}; both must be above 0"
        );
        let [most_width, most_height] = self.boxes.most_viewport;
        if let Some((x, y)) = Span::new(x, width, most_width).zip(Span::new(y, height, most_height))
        {
            self.draw_rectangle(&x, &y, z.clamped());
        }
        Ok(())
    }

    fn draw_rectangle(&mut self, x: &Span, y: &Span, depth: f32) {
        let sources = self.sources();
        self.send_sprites(false);
        self.gl.PushAttrib(SAVED);
        let planes = gl::CLIP_PLANE0..gl::CLIP_PLANE0 + CLIP_PLANES;
        for capability in planes.chain([gl::LIGHTING, gl::CULL_FACE, gl::POLYGON_OFFSET_FILL]) {
            self.gl.Disable(capability);
        }
        let ([left, width], [bottom, height]) = (x.viewport(), y.viewport());
        self.gl.Viewport(left, bottom, width, height);
        let textures = sources.iter().map(|source| (gl::TEXTURE, source.unit));
        let matrices =
            textures.chain([(gl::MODELVIEW, self.active), (gl::PROJECTION, self.active)]);
        let aside: Vec<_> = matrices.map(|(mode, unit)| self.set_aside(mode, unit)).collect();
        // The projection gives the depth, so that the distance for fog stays 0.
        self.gl.Translatef(0.0, 0.0, 2.0 * depth - 1.0);

        self.gl.Begin(gl::TRIANGLE_FAN);
        for (across, up) in [(0, 0), (1, 0), (1, 1), (0, 1)] {
            for &Source { unit, crop, size } in &sources {
                let s = x.coordinate(across, crop[0], crop[2], size[0]);
                let t = y.coordinate(up, crop[1], crop[3], size[1]);
                self.gl.MultiTexCoord4f(gl::TEXTURE0 + unit as u32, s, t, 0.0, 1.0);
            }
            self.gl.Vertex2f(x.position(across), y.position(up));
        }
        self.gl.End();

        for Aside { mode, unit, copy } in aside {
            self.select(mode, unit);
            copy.map_or_else(|| self.gl.PopMatrix(), |copy| self.gl.LoadMatrixf(&copy));
        }
        self.select(self.stacks.mode, self.active);
        self.gl.PopAttrib();
    }

    fn sources(&self) -> Vec<Source> {
        let enabled = self.units.iter().enumerate().filter(|(_, state)| state.enabled);
        let source = |(unit, state): (usize, &super::Unit)| {
            let texture = state.texture.lock();
            let level = texture.levels[0].filter(|level| !level.size.contains(&0))?;
            Some(Source { unit, crop: texture.crop, size: level.size })
        };
        enabled.filter_map(source).collect()
    }

    fn select(&self, mode: u32, unit: usize) {
        self.gl.ActiveTexture(gl::TEXTURE0 + unit as u32);
        self.gl.MatrixMode(mode);
    }

    /// Leaves that matrix selected in the host, and the identity.
    fn set_aside(&mut self, mode: u32, unit: usize) -> Aside {
        self.select(mode, unit);
        let copy = (!self.stacks.of(mode, unit).has_room()).then(|| self.gl.reals(matrix_of(mode)));
        if copy.is_none() {
            self.gl.PushMatrix();
        }
        self.gl.LoadIdentity();
        Aside { mode, unit, copy }
    }
}
