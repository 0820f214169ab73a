//! Shader objects (sections 2.10.1, 2.10.2 and 6.1.8). They never reach the host.

use std::sync::Arc;

use glsc_glsl::{self as glsl, Stage};

use super::Context;
use super::objects::Body;
use crate::diagnostic::{Outcome, not_among, one_of, refusal, require, size};
use crate::number::Answer;
use crate::pointer::{In, Out, TextOut};
use crate::token::{self as gl, Name};

pub struct Shader {
    pub stage: Stage,
    /// The strings stay apart, since the log counts lines in each.
    source: Arc<[Vec<u8>]>,
    /// From the last compilation, if that succeeded.
    pub compiled: Option<Arc<glsl::Shader>>,
    log: String,
}

fn stage_of(kind: u32) -> Outcome<Stage> {
    one_of(kind, &[gl::VERTEX_SHADER, gl::FRAGMENT_SHADER], "a kind of shader", "2.10.1")?;
    Ok(if kind == gl::VERTEX_SHADER { Stage::Vertex } else { Stage::Fragment })
}

pub fn token_of(stage: Stage) -> u32 {
    if stage == Stage::Vertex { gl::VERTEX_SHADER } else { gl::FRAGMENT_SHADER }
}

/// The room that a text needs, as queries give it: with its zero, unless there is no text.
pub fn room(length: usize) -> Answer {
    Answer::quantity(if length == 0 { 0.0 } else { length as f64 + 1.0 })
}

impl Context {
    pub fn create_shader(&mut self, kind: u32) -> Outcome<u32> {
        let stage = stage_of(kind)?;
        let shader = Shader { stage, source: Arc::default(), compiled: None, log: String::new() };
        Ok(self.objects().add(Body::Shader(shader)))
    }

    pub fn is_shader(&mut self, name: u32) -> Outcome<bool> {
        Ok(matches!(self.objects().body(name), Some(Body::Shader(_))))
    }

    pub fn delete_shader(&mut self, name: u32) -> Outcome {
        if name != 0 {
            let mut objects = self.objects();
            objects.shader(name)?;
            objects.delete(name);
        }
        Ok(())
    }

    pub fn shader_source(
        &mut self,
        name: u32,
        count: i32,
        strings: In<In<u8>>,
        lengths: In<i32>,
    ) -> Outcome {
        let mut objects = self.objects();
        let shader = objects.shader(name)?;
        let count = size(count, "count")?;
        // With no lengths, or a negative one, a string ends at its zero.
        let mut lengths = lengths.values(count).into_iter().flatten();
        let copy = |string: In<u8>| {
            let text = string.text(lengths.next().and_then(|length| length.try_into().ok()))?;
            let mut copy = Vec::new();
            copy.try_reserve_exact(text.len())
                .map_err(|_| refusal!(OUT_OF_MEMORY, "2.10.1", "no memory for the source"))?;
            copy.extend_from_slice(text);
            Ok(copy)
        };
        shader.source = strings.values(count)?.map(copy).collect::<Outcome<_>>()?;
        Ok(())
    }

    pub fn compile_shader(&mut self, name: u32) -> Outcome {
        // Other contexts go on while this one compiles.
        let (stage, source) =
            self.objects().shader(name).map(|it| (it.stage, it.source.clone()))?;
        let strings: Vec<_> = source.iter().map(Vec::as_slice).collect();
        let result = glsl::compile(stage, &strings, &self.limits.shaders);
        let mut objects = self.objects();
        let shader = objects.shader(name)?;
        shader.log = result.as_ref().map_or_else(|log| log, glsl::Shader::log).to_string();
        shader.compiled = result.ok().map(Arc::new);
        Ok(())
    }

    /// It is a hint, and the translator holds nothing between shaders.
    pub fn release_shader_compiler(&mut self) -> Outcome {
        Ok(())
    }

    pub fn shader_binary(&mut self, count: i32, format: u32, length: i32) -> Outcome {
        size(count, "count")?;
        size(length, "length")?;
        let advice = "is not offered; GL_NUM_SHADER_BINARY_FORMATS is 0, so use glShaderSource";
        Err(refusal!(INVALID_ENUM, "2.10.2", "{} {advice}", Name(format)))
    }

    pub fn get_shader(&mut self, name: u32, parameter: u32, to: Out<i32>) -> Outcome {
        let mut objects = self.objects();
        let deleted = objects.is_deleted(name);
        let shader = objects.shader(name)?;
        let answer = match parameter {
            gl::SHADER_TYPE => Answer::token(token_of(shader.stage)),
            gl::DELETE_STATUS => Answer::quantity(deleted),
            gl::COMPILE_STATUS => Answer::quantity(shader.compiled.is_some()),
            gl::INFO_LOG_LENGTH => room(shader.log.len()),
            // An empty string is a source, and its zero counts.
            gl::SHADER_SOURCE_LENGTH if shader.source.is_empty() => Answer::quantity(0),
            gl::SHADER_SOURCE_LENGTH => {
                Answer::quantity(shader.source.iter().map(Vec::len).sum::<usize>() as f64 + 1.0)
            }
            _ => return Err(not_among(parameter, &[], "a parameter of a shader", "6.1.8")),
        };
        answer.give(to)
    }

    pub fn get_shader_info_log(&mut self, name: u32, to: TextOut) -> Outcome {
        to.write(self.objects().shader(name)?.log.as_bytes())
    }

    pub fn get_shader_source(&mut self, name: u32, to: TextOut) -> Outcome {
        to.write(&self.objects().shader(name)?.source.concat())
    }

    /// The host has one precision. Its integers may be floats, so only those that a float holds
    /// exactly are promised.
    pub fn get_precision(
        &mut self,
        of: u32,
        kind: u32,
        range: Out<i32>,
        bits: Out<i32>,
    ) -> Outcome {
        stage_of(of)?;
        let (exponent, precision) = match kind {
            gl::LOW_FLOAT | gl::MEDIUM_FLOAT | gl::HIGH_FLOAT => (127, 23),
            gl::LOW_INT | gl::MEDIUM_INT | gl::HIGH_INT => (24, 0),
            _ => return Err(not_among(kind, &[], "a precision and type", "6.1.8")),
        };
        require!(!bits.raw().is_null(), INVALID_VALUE, "2.5", "a pointer is NULL");
        range.write([exponent; 2])?;
        bits.write([precision])
    }
}
