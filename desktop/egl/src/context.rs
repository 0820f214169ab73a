//! Contexts (sections 3.7.1 and 3.7.4).

use khronos_egl::{self as egl, Int};

use super::api::{API, Client};
use super::attributes::Attributes;
use super::config::Config;
use super::display::Resources;
use super::error::{Error, Result};
use super::handle::Handle;
use super::host;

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
        list.check(|name, _| name == egl::CONTEXT_CLIENT_VERSION)?;
        let version = list.get(egl::CONTEXT_CLIENT_VERSION).unwrap_or(1);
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
