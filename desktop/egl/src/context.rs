//! Contexts (sections 3.7.1 and 3.7.4).

use khronos_egl::{self as egl, Int};

use super::api::{API, Client};
use super::attributes::Attributes;
use super::config::Config;
use super::display::Resources;
use super::error::{Error, Result, require};
use super::handle::Handle;
use super::host;

/// Of EGL_KHR_create_context. The debug bit is the only flag for ES, and asks for nothing definite.
const FLAGS: Int = 0x30FC;
const DEBUG_BIT: Int = 1;

/// The version that the list asks for. A library with the platforms has EGL_KHR_create_context too.
fn major_version(list: &Attributes) -> Result<Int> {
    list.check(|name, value| match name {
        egl::CONTEXT_CLIENT_VERSION => true,
        egl::CONTEXT_MINOR_VERSION => API.has_platforms(),
        FLAGS => API.has_platforms() && value & !DEBUG_BIT == 0,
        _ => false,
    })?;
    let major = list.get(egl::CONTEXT_CLIENT_VERSION).unwrap_or(1);
    let minor = list.get(egl::CONTEXT_MINOR_VERSION).unwrap_or(0);
    let exists = matches!((major, minor), (1, 0..=1) | (2, 0) | (3, 0..=2));
    require(exists || !API.has_platforms(), egl::BAD_MATCH, "OpenGL ES has no such version")?;
    Ok(major)
}

pub struct Context {
    pub handle: Handle,
    pub client: Box<dyn Client>,
    pub host: host::Context,
    config_id: Int,
    version: Int,
}

impl Context {
    pub fn create(
        resources: &Resources,
        config: &Config,
        share: Option<&Self>,
        list: &Attributes,
    ) -> Result<Handle> {
        let version = major_version(list)?;
        let handle = Handle::fresh();
        let context = Self {
            handle,
            client: API.create(version, share.map(|share| &*share.client))?,
            host: resources.host.create_context(config.host, share.map(|share| &share.host))?,
            config_id: config.get(egl::CONFIG_ID),
            version,
        };
        Ok(resources.contexts.insert(handle, context))
    }

    pub fn query(&self, name: Int) -> Result<Int> {
        match name {
            egl::CONFIG_ID => Ok(self.config_id),
            egl::CONTEXT_CLIENT_TYPE => Ok(egl::OPENGL_ES_API as Int),
            egl::CONTEXT_CLIENT_VERSION => Ok(self.version),
            egl::RENDER_BUFFER => self.host.query(name),
            _ => Err(Error(egl::BAD_ATTRIBUTE, "not an attribute of a context")),
        }
    }
}
