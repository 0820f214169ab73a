//! Random programs that are legal in SC and in desktop OpenGL alike, and that keep drawing
//! something: most of their state leaves fragments alive.

use super::dice::Dice;
use crate::support::*;

/// The side of the surface that they draw on.
pub const SURFACE: i32 = 48;
const TEXTURES: usize = 4;

pub struct Step {
    pub text: String,
    pub run: Box<dyn Fn()>,
}

/// What a program may use.
#[derive(Clone, Copy)]
pub struct Scope {
    pub lighting: bool,
    /// Turns, whose sines and axes each implementation rounds in its own way.
    pub rotation: bool,
    pub add: bool,
    /// What Mesa draws wrongly with no layer over it, so that it cannot be the reference.
    pub faults_of_mesa: bool,
}

pub struct Author {
    pub(super) dice: Dice,
    pub(super) scope: Scope,
    pub(super) steps: Vec<Step>,
    depth: usize,
    /// Each texture's format and size.
    textures: [(u32, [i32; 2]); TEXTURES],
}

/// Adds a call, whose arguments are evaluated now.
macro_rules! step {
    ($author:expr, $name:ident($($arg:ident $(= $value:expr)?),*)) => {{
        $($(let $arg = $value;)?)*
        let text = format!("{}{:?}", stringify!($name), ($(&$arg,)*));
        $author.push(text, move || $name($($arg),*));
    }};
}
pub(super) use step;

pub fn program(seed: u64, scope: Scope) -> Vec<Step> {
    let mut author = Author::new(seed, scope);
    (0..80).for_each(|_| author.anything());
    author.steps
}

impl Author {
    /// With the steps that every program starts with.
    pub(super) fn new(seed: u64, scope: Scope) -> Self {
        let (mut dice, sides) = (Dice::new(seed), [1, 2, 4, 16]);
        let textures = [(); TEXTURES]
            .map(|()| (dice.pick(&BASE_FORMATS), [dice.pick(&sides), dice.pick(&sides)]));
        let mut author = Self { dice, scope, steps: Vec::new(), depth: 0, textures };
        author.start();
        author
    }

    pub(super) fn anything(&mut self) {
        match self.dice.below(20) {
            0..=6 => self.primitive(),
            7..=8 => self.array_draw(),
            9..=11 => self.transform(),
            12..=13 => self.switch(),
            14..=15 => self.mode(),
            16 => self.lighting(),
            17 => self.texturing(),
            18 => self.pixels(),
            _ => self.attribute(),
        }
    }

    pub(super) fn push(&mut self, text: String, run: impl Fn() + 'static) {
        self.steps.push(Step { text, run: Box::new(run) });
    }

    fn start(&mut self) {
        let [r, g, b, a] = self.dice.reals(0.0, 1.0);
        step!(self, glClearColor(r, g, b, a));
        step!(self, clear());
        self.projection();
        for name in 0..TEXTURES {
            let (format, [mut width, mut height]) = self.textures[name];
            step!(self, glBindTexture(target = TEXTURE_2D, name = name as u32));
            for level in 0..5 {
                let texels = self.dice.bytes((height * 64) as usize);
                let text = format!("image({level}, {format:#x}, {width}x{height})");
                self.push(text, move || image(level, format, [width, height], &texels));
                if width * height == 1 {
                    break;
                }
                (width, height) = ((width / 2).max(1), (height / 2).max(1));
            }
        }
    }

    fn projection(&mut self) {
        step!(self, glMatrixMode(mode = PROJECTION));
        step!(self, glLoadIdentity());
        let [l, b] = self.dice.reals(-1.2, -0.8);
        let [r, t] = self.dice.reals(0.8, 1.2);
        if self.dice.one_in(2) {
            step!(self, glOrthof(l, r, b, t, n = -2.0, f = 2.0));
        } else {
            step!(self, glFrustumf(l, r, b, t, n = 2.0, f = 7.0));
            step!(self, glTranslatef(x = 0.0, y = 0.0, z = -3.0));
        }
        step!(self, glMatrixMode(mode = MODELVIEW));
    }

    fn transform(&mut self) {
        let [x, y, z] = self.dice.reals(-0.4, 0.4);
        match self.dice.below(10) {
            0 | 1 if self.depth < 15 => {
                self.depth += 1;
                step!(self, glPushMatrix());
            }
            2 | 3 if self.depth > 0 => {
                self.depth -= 1;
                step!(self, glPopMatrix());
            }
            4 => step!(self, glLoadIdentity()),
            5 if self.scope.rotation => {
                let [x, y, z] =
                    self.dice.pick(&[[x, y, z], [0.0, 0.0, z], [0.0, y, 0.0], [x, 0.0, 0.0]]);
                step!(self, glRotatef(angle = self.dice.real(-400.0, 400.0), x, y, z));
            }
            6 => step!(self, glScalef(x = (1.0 + x).copysign(y), y = 1.0 + y, z = 1.0 + z)),
            7 => {
                let mut matrix = IDENTITY;
                for at in [0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14] {
                    matrix[at] += self.dice.real(-0.2, 0.2);
                }
                let load = self.dice.one_in(2);
                self.push(format!("matrix({load}, {matrix:?})"), move || match load {
                    true => glLoadMatrixf(&matrix),
                    false => glMultMatrixf(&matrix),
                });
            }
            8 => self.projection(),
            _ => step!(self, glTranslatef(x, y, z)),
        }
    }

    pub(super) fn switch(&mut self) {
        let capability = self.dice.pick(&state::CAPABILITIES);
        if capability == SHARED_TEXTURE_PALETTE_EXT || capability == LIGHTING {
            return;
        }
        match self.dice.one_in(3) {
            true => step!(self, glDisable(capability)),
            false => step!(self, glEnable(capability)),
        }
    }

    pub(super) fn mode(&mut self) {
        let dice = &mut self.dice;
        let ([x, y], [w, h]) =
            ([(); 2].map(|()| dice.int(-4, 12)), [(); 2].map(|()| dice.int(24, 56)));
        let [a, b] = dice.reals(0.0, 1.0);
        let ops = [KEEP, ZERO, REPLACE, INCR, DECR, INVERT];
        let [fail, depth_fail, pass] = [(); 3].map(|()| dice.pick(&ops));
        let [on, green, blue, alpha] = [(); 4].map(|()| !dice.one_in(5));
        match dice.below(20) {
            0 => step!(self, glViewport(x, y, w, h)),
            1 => step!(self, glScissor(x, y, w, h)),
            2 => step!(self, glDepthRangef(a, b)),
            3 => step!(self, glFrontFace(winding = dice.pick(&[CW, CCW]))),
            4 => step!(self, glCullFace(face = dice.pick(&[FRONT, BACK]))),
            5 | 6 => step!(self, glShadeModel(model = dice.pick(&[FLAT, SMOOTH]))),
            7 => step!(self, glPointSize(size = 0.5 + 4.0 * a)),
            8 => step!(self, glLineWidth(width = 0.5 + 3.0 * a)),
            9 => {
                step!(self, glLineStipple(factor = dice.int(1, 3), bits = dice.below(65536) as u16))
            }
            10 => step!(self, glPolygonOffset(factor = 4.0 * a - 2.0, units = 2000.0 * b)),
            11 => {
                step!(self, glAlphaFunc(func = dice.pick(&[LEQUAL, ALWAYS]), limit = 0.5 + a / 2.0))
            }
            12 => {
                let func = dice.pick(&[LESS, LEQUAL, GEQUAL, EQUAL, NOTEQUAL, ALWAYS]);
                step!(
                    self,
                    glStencilFunc(func, value = dice.int(0, 3), mask = dice.below(256) as u32)
                );
            }
            13 => step!(self, glStencilOp(fail, depth_fail, pass)),
            14 => step!(self, glDepthFunc(func = dice.pick(&[LESS, LEQUAL, ALWAYS]))),
            15 => {
                let pairs =
                    [(SRC_ALPHA, ONE_MINUS_SRC_ALPHA), (SRC_ALPHA_SATURATE, ONE), (ONE, ZERO)];
                let (source, destination) = dice.pick(&pairs);
                step!(self, glBlendFunc(source, destination));
            }
            16 => step!(self, glColorMask(on, green, blue, alpha)),
            17 => step!(self, glDepthMask(on)),
            18 => {
                step!(self, glClearDepthf(depth = 0.5 + a / 2.0));
                step!(self, glClearStencil(x));
                step!(self, glClear(mask = DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT));
            }
            _ => {
                let mask: [u8; 256] = dice.bytes(256).try_into().unwrap();
                self.push("glPolygonStipple".into(), move || glPolygonStipple(&mask));
            }
        }
    }

    fn lighting(&mut self) {
        if !self.scope.lighting {
            return;
        }
        let (light, name) =
            (self.dice.pick(&[LIGHT0, LIGHT1]), self.dice.pick(&state::LIGHT_NAMES));
        let value = match (name, self.dice.reals(-1.0, 1.0)) {
            (POSITION, [x, y, z, _]) => [x, y, z, 0.0],
            (_, value) => value.map(f32::abs),
        };
        self.push(format!("glLightfv({light:#x}, {name:#x}, {value:?})"), move || {
            glLightfv(light, name, &value);
        });
        self.material();
        step!(self, glEnable(light));
        match self.dice.one_in(4) {
            true => step!(self, glDisable(capability = LIGHTING)),
            false => step!(self, glEnable(capability = LIGHTING)),
        }
    }

    pub(super) fn material(&mut self) {
        let name =
            self.dice.pick(&[AMBIENT, DIFFUSE, AMBIENT_AND_DIFFUSE, SPECULAR, EMISSION, SHININESS]);
        let value = self.dice.reals::<4>(0.0, if name == SHININESS { 8.0 } else { 0.8 });
        self.push(format!("glMaterialfv({name:#x}, {value:?})"), move || {
            glMaterialfv(FRONT_AND_BACK, name, &value);
        });
    }

    fn texturing(&mut self) {
        let name = self.dice.below(TEXTURES);
        let (format, [width, height]) = self.textures[name];
        step!(self, glActiveTexture(unit = self.dice.pick(&[TEXTURE0, TEXTURE1])));
        step!(self, glBindTexture(target = TEXTURE_2D, name = name as u32));
        step!(self, glEnable(capability = TEXTURE_2D));
        let (name, value) = self.dice.pick(&[
            (TEXTURE_MIN_FILTER, NEAREST),
            (TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR),
            (TEXTURE_MAG_FILTER, NEAREST),
            (TEXTURE_WRAP_S, CLAMP_TO_EDGE),
            (TEXTURE_WRAP_T, CLAMP_TO_EDGE),
        ]);
        step!(self, parameter(name, value));
        let modes = [MODULATE, REPLACE, BLEND, DECAL, ADD];
        step!(self, environment(mode = self.dice.pick(&modes[..4 + usize::from(self.scope.add)])));
        let color = self.dice.reals::<4>(0.0, 1.0);
        self.push("glTexEnvfv".into(), move || glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &color));
        let [x, y] = [width, height].map(|side| self.dice.int(0, side - 1));
        let area = [x, y, self.dice.int(1, width - x), self.dice.int(1, height - y)];
        let texels = self.dice.bytes(16 * 64);
        self.push(format!("sub_image({area:?})"), move || sub_image(0, format, area, &texels));
    }

    fn pixels(&mut self) {
        step!(self, glPixelStorei(name = UNPACK_ALIGNMENT, value = self.dice.pick(&[1, 2, 4, 8])));
        let [x, y, z] = self.dice.reals(-0.8, 0.8);
        step!(self, glRasterPos3f(x, y, z));
        let [width, height] = [(); 2].map(|()| self.dice.int(0, 11));
        let data: [u8; 1024] = self.dice.bytes(1024).try_into().unwrap();
        let (kind, [a, b, c, d]) = (self.dice.below(3), self.dice.reals(-5.0, 5.0));
        // Mesa textures a bitmap with coordinates that depend on the draws around it, merges
        // bitmaps that no glFinish parts, and copies rightly only if a fragment test is on.
        let tidy = !self.scope.faults_of_mesa;
        for unit in [TEXTURE0, TEXTURE1].into_iter().filter(|_| tidy && kind == 0) {
            step!(self, glActiveTexture(unit));
            step!(self, glDisable(capability = TEXTURE_2D));
        }
        if tidy && kind == 2 {
            step!(self, glEnable(capability = ALPHA_TEST));
        }
        let bitmap = move || {
            glBitmap(width, height, a, b, c, d, &data);
            tidy.then(glFinish);
        };
        self.push(format!("pixels({kind}, {width}x{height})"), move || match kind {
            0 => (0..2).for_each(|_| bitmap()),
            1 => glDrawPixels(width, height, RGBA, UNSIGNED_BYTE, &data),
            _ => glCopyPixels(height, width, width, height, COLOR),
        });
    }
}
