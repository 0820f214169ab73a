//! Framebuffer objects (sections 4.4 and 6.1.7). ES's rules decide whether one is complete; the
//! host is asked only whether it supports one that passes them.

use std::sync::Arc;

use super::Context;
use super::driver::{Driver, made};
use super::format::{COLOUR, DEPTH, Image, STENCIL};
use super::renderbuffer::{self, Renderbuffer};
use super::texture::{Face, Target, Texture};
use crate::diagnostic::{Outcome, not_among, one_of, refusal, require};
use crate::number::Answer;
use crate::pointer::{In, Out};
use crate::share::Object;
use crate::token::{self as gl, Name};

const POINTS: [u32; 3] = [gl::COLOR_ATTACHMENT0, gl::DEPTH_ATTACHMENT, gl::STENCIL_ATTACHMENT];
/// What the image at each point must render.
const ROLES: [u8; 3] = [COLOUR, DEPTH, STENCIL];

enum Attachment {
    Renderbuffer(Arc<Object<Renderbuffer>>),
    /// Level 0, which is the only one that ES can draw in.
    Texture {
        texture: Arc<Object<Texture>>,
        face: Face,
        slice: i32,
    },
}

impl Attachment {
    /// None unless there are pixels.
    fn image(&self) -> Option<Image> {
        let (image, slice) = match self {
            Self::Renderbuffer(renderbuffer) => (renderbuffer.lock().image, 0),
            Self::Texture { texture, face, slice } => ((*texture.lock().image(*face, 0))?, *slice),
        };
        (!image.is_empty() && slice < image.size[2]).then_some(image)
    }
}

pub struct Framebuffer {
    host: glow::Framebuffer,
    /// By [`POINTS`].
    attachments: [Option<Attachment>; 3],
    /// The images that the host was last asked about, and whether it supports them.
    verdict: Option<([Option<Image>; 3], bool)>,
}

/// These are for the framebuffer that is bound.
impl Framebuffer {
    fn attach(&mut self, driver: &Driver, point: usize, attachment: Option<Attachment>) {
        let (target, at) = (gl::FRAMEBUFFER, POINTS[point]);
        match &attachment {
            None => driver.framebuffer_renderbuffer(target, at, gl::RENDERBUFFER, None),
            Some(Attachment::Renderbuffer(renderbuffer)) => {
                let host = Some(renderbuffer.lock().host.name);
                driver.framebuffer_renderbuffer(target, at, gl::RENDERBUFFER, host);
            }
            Some(Attachment::Texture { texture, face, slice }) => {
                let host = texture.lock().host();
                if face.target == Target::Solid {
                    driver.framebuffer_texture_3d(target, at, face.token, host, 0, *slice);
                } else {
                    driver.framebuffer_texture_2d(target, at, face.token, host, 0);
                }
            }
        }
        self.attachments[point] = attachment;
        self.verdict = None;
    }

    /// Section 4.4.5.
    fn status(&mut self, driver: &Driver) -> u32 {
        let mut images = [None; 3];
        for (point, attachment) in self.attachments.iter().enumerate() {
            let Some(attachment) = attachment else { continue };
            images[point] = attachment.image().filter(|it| it.format.renders & ROLES[point] != 0);
            if images[point].is_none() {
                return gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
            }
        }
        let mut sizes = images.iter().flatten().map(|image| &image.size[..2]);
        let Some(first) = sizes.next() else {
            return gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
        };
        if sizes.any(|size| size != first) {
            return gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS;
        }
        self.verdict.take_if(|(asked, _)| *asked != images);
        let (_, supported) = self.verdict.get_or_insert_with(|| {
            // OpenGL 2.1 finds it incomplete if these name a colour buffer that is absent.
            let buffer = if images[0].is_some() { gl::COLOR_ATTACHMENT0 } else { gl::NONE };
            driver.draw_buffer(buffer);
            driver.read_buffer(buffer);
            (images, driver.check_framebuffer_status(gl::FRAMEBUFFER) == gl::FRAMEBUFFER_COMPLETE)
        });
        if *supported { gl::FRAMEBUFFER_COMPLETE } else { gl::FRAMEBUFFER_UNSUPPORTED }
    }
}

fn check_target(target: u32) -> Outcome<u32> {
    one_of(target, &[gl::FRAMEBUFFER], "a framebuffer target", "4.4.1")
}

impl Context {
    pub fn gen_framebuffers(&mut self, count: i32, names: Out<u32>) -> Outcome {
        self.framebuffers.generate(count, names)
    }

    pub fn is_framebuffer(&mut self, name: u32) -> Outcome<bool> {
        Ok(self.framebuffers.has_object(name))
    }

    pub fn bind_framebuffer(&mut self, target: u32, name: u32) -> Outcome {
        check_target(target)?;
        let create = || {
            let host = made(self.driver.create_framebuffer())?;
            Ok(Framebuffer { host, attachments: Default::default(), verdict: None })
        };
        let bind = || self.framebuffers.try_bind(name, create);
        self.framebuffer = (name != 0).then(bind).transpose()?;
        let host = self.framebuffer.as_ref().map(|bound| bound.lock().host);
        self.driver.bind_framebuffer(target, host);
        Ok(())
    }

    pub fn delete_framebuffers(&mut self, count: i32, names: In<u32>) -> Outcome {
        self.framebuffers.delete(count, names, |deleted| {
            // The host too falls back to the window's framebuffer.
            self.framebuffer.take_if(|bound| Arc::ptr_eq(bound, deleted));
            self.driver.delete_framebuffer(deleted.lock().host);
        })?;
        self.empty_bins();
        Ok(())
    }

    /// The bound framebuffer object, and the index of one of its points.
    fn point(&self, target: u32, token: u32) -> Outcome<(&Object<Framebuffer>, usize)> {
        check_target(target)?;
        let point = POINTS.iter().position(|&it| it == token);
        let point = point.ok_or_else(|| not_among(token, &POINTS, "an attachment", "4.4.2"))?;
        let nothing = || refusal!(INVALID_OPERATION, "4.4.2", "no framebuffer object is bound");
        Ok((self.framebuffer.as_deref().ok_or_else(nothing)?, point))
    }

    pub fn framebuffer_renderbuffer(
        &mut self,
        (target, point): (u32, u32),
        kind: u32,
        name: u32,
    ) -> Outcome {
        let (framebuffer, point) = self.point(target, point)?;
        let find = || {
            renderbuffer::check_target(kind)?;
            let none = || refusal!(INVALID_OPERATION, "4.4.3", "{name} is not a renderbuffer");
            self.group.es2.renderbuffers.object(name).map(Attachment::Renderbuffer).ok_or_else(none)
        };
        framebuffer.lock().attach(&self.driver, point, (name != 0).then(find).transpose()?);
        self.empty_bins();
        Ok(())
    }

    /// Only `glFramebufferTexture3DOES` has a `slice`.
    pub fn framebuffer_texture(
        &mut self,
        (target, point): (u32, u32),
        face: u32,
        name: u32,
        level: i32,
        slice: Option<i32>,
    ) -> Outcome {
        let (framebuffer, point) = self.point(target, point)?;
        let find = || {
            let face = Face::decode(face, if slice.is_some() { 3 } else { 2 })?;
            let texture = self.group.es2.textures.object(name);
            let kind = Name(face.target.token());
            let texture = (texture.filter(|texture| texture.lock().target == face.target))
                .ok_or_else(|| refusal!(INVALID_OPERATION, "4.4.3", "{name} is not a {kind}"))?;
            require!(level == 0, INVALID_VALUE, "4.4.3", "the level is {level}; use 0");
            let slice = slice.unwrap_or(0);
            let last = self.limits.texture_sides[Target::Solid as usize] - 1;
            let exists = (0..=last).contains(&slice);
            require!(exists, INVALID_VALUE, "4.4.3", "the z offset is {slice}; use 0 to {last}");
            Ok(Attachment::Texture { texture, face, slice })
        };
        framebuffer.lock().attach(&self.driver, point, (name != 0).then(find).transpose()?);
        self.empty_bins();
        Ok(())
    }

    /// A deleted object leaves the bound framebuffer, and stays in any other.
    fn detach(&self, is_deleted: impl Fn(&Attachment) -> bool) {
        let Some(mut framebuffer) = self.framebuffer.as_ref().map(|it| it.lock()) else { return };
        for point in 0..POINTS.len() {
            if framebuffer.attachments[point].as_ref().is_some_and(&is_deleted) {
                framebuffer.attach(&self.driver, point, None);
            }
        }
    }

    pub(super) fn detach_texture(&self, deleted: &Arc<Object<Texture>>) {
        self.detach(
            |it| matches!(it, Attachment::Texture { texture, .. } if Arc::ptr_eq(texture, deleted)),
        );
    }

    pub(super) fn detach_renderbuffer(&self, deleted: &Arc<Object<Renderbuffer>>) {
        self.detach(|it| matches!(it, Attachment::Renderbuffer(it) if Arc::ptr_eq(it, deleted)));
    }

    fn status(&self) -> u32 {
        let bound = self.framebuffer.as_ref();
        bound.map_or(gl::FRAMEBUFFER_COMPLETE, |bound| bound.lock().status(&self.driver))
    }

    pub fn check_framebuffer_status(&mut self, target: u32) -> Outcome<u32> {
        check_target(target).map(|_| self.status())
    }

    #[inline]
    pub(super) fn check_complete(&self) -> Outcome {
        let status = self.status();
        require!(
            status == gl::FRAMEBUFFER_COMPLETE,
            INVALID_FRAMEBUFFER_OPERATION,
            "4.4.5",
            "the framebuffer's status is {}",
            Name(status)
        );
        Ok(())
    }

    /// Refuses unless there is a colour buffer to read.
    pub(super) fn colour_has_alpha(&self) -> Outcome<bool> {
        self.check_complete()?;
        let Some(bound) = &self.framebuffer else { return Ok(self.gl.integer(gl::ALPHA_BITS) > 0) };
        let image = bound.lock().attachments[0].as_ref().and_then(Attachment::image);
        let none = || refusal!(INVALID_OPERATION, "4.3.1", "the framebuffer has no colour buffer");
        image.map(|image| image.format.has_alpha()).ok_or_else(none)
    }

    pub fn get_attachment_parameter(
        &mut self,
        (target, point): (u32, u32),
        name: u32,
        to: Out<i32>,
    ) -> Outcome {
        use Attachment::{Renderbuffer, Texture};
        let (framebuffer, point) = self.point(target, point)?;
        let answer = match (name, &framebuffer.lock().attachments[point]) {
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, attachment) => {
                Answer::token(match attachment {
                    None => gl::NONE,
                    Some(Renderbuffer(_)) => gl::RENDERBUFFER,
                    Some(Texture { .. }) => gl::TEXTURE,
                })
            }
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Some(Renderbuffer(renderbuffer))) => {
                Answer::name(renderbuffer.name)
            }
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Some(Texture { texture, .. })) => {
                Answer::name(texture.name)
            }
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Some(Texture { .. })) => Answer::quantity(0),
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Some(Texture { face, .. })) => {
                Answer::token(if face.target == Target::Cube { face.token } else { gl::NONE })
            }
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_3D_ZOFFSET_OES, Some(Texture { slice, .. })) => {
                Answer::quantity(*slice)
            }
            _ => return Err(not_among(name, &[], "a parameter of this attachment", "6.1.7")),
        };
        answer.give(to)
    }
}
