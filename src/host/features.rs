//! What the host can do, judged by its version and extension strings alone.
//!
//! @relation(DR-HOST-REPORT, scope=file)

use core::ffi::CStr;

use super::additions::Additions;
use crate::status::Status;

/// Something that SC needs and OpenGL 1.1 with multitexture lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// The wrap mode `GL_CLAMP_TO_EDGE`.
    ClampToEdge,
    /// The capability `GL_RESCALE_NORMAL`.
    RescaleNormal,
    /// The texture function `GL_ADD`.
    TextureEnvAdd,
    /// The queries of the aliased point and line ranges.
    SizeRanges,
    /// The queries `GL_MAX_ELEMENTS_VERTICES` and `GL_MAX_ELEMENTS_INDICES`.
    MaxElements,
}

/// How a [`Feature`] is provided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Support {
    /// By the host.
    Native,
    /// By the layer, from what the host has.
    StandIn,
    /// Not at all: its use is refused.
    Missing,
}

/// One line of the host report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HostFeature {
    /// The feature's name in OpenGL.
    pub name: &'static CStr,
    /// What provides it, what stands in for it, or what would provide it.
    pub detail: &'static CStr,
    /// How it is provided.
    pub support: Support,
}

/// A core version: its number, as 12 for OpenGL 1.2, and its name.
type Version = (u32, &'static CStr);
const GL_1_2: Version = (12, c"OpenGL 1.2");
const GL_1_3: Version = (13, c"OpenGL 1.3");

struct Row {
    name: &'static CStr,
    core: Version,
    extensions: &'static [&'static CStr],
    otherwise: (Support, &'static CStr),
}

const ROWS: [Row; Feature::COUNT] = [
    Row {
        name: c"CLAMP_TO_EDGE",
        core: GL_1_2,
        extensions: &[c"GL_SGIS_texture_edge_clamp", c"GL_EXT_texture_edge_clamp"],
        otherwise: (Support::StandIn, c"CLAMP, with a border that repeats the edge texels"),
    },
    Row {
        name: c"RESCALE_NORMAL",
        core: GL_1_2,
        extensions: &[c"GL_EXT_rescale_normal"],
        otherwise: (Support::StandIn, c"NORMALIZE"),
    },
    Row {
        name: c"texture environment ADD",
        core: GL_1_3,
        extensions: &[c"GL_ARB_texture_env_add", c"GL_EXT_texture_env_add"],
        otherwise: (
            Support::Missing,
            c"needs GL_EXT_texture_env_add, GL_ARB_texture_env_add or OpenGL 1.3",
        ),
    },
    Row {
        name: c"aliased size ranges",
        core: GL_1_2,
        extensions: &[],
        otherwise: (Support::StandIn, c"1 to the largest smooth size, rounded"),
    },
    Row {
        name: c"MAX_ELEMENTS_VERTICES and MAX_ELEMENTS_INDICES",
        core: GL_1_2,
        extensions: &[c"GL_EXT_draw_range_elements"],
        otherwise: (Support::StandIn, c"the layer's own limit for one draw"),
    },
];

impl Feature {
    const COUNT: usize = 5;
    /// Every feature, in the order of `glsc.h`.
    pub const ALL: &[Self] = &[
        Self::ClampToEdge,
        Self::RescaleNormal,
        Self::TextureEnvAdd,
        Self::SizeRanges,
        Self::MaxElements,
    ];
}

#[derive(Clone, Copy)]
pub(crate) struct FeatureSet {
    features: [HostFeature; Feature::COUNT],
    /// The multitexture functions go by their OpenGL 1.3 names only.
    pub core_names: bool,
    pub(super) additions: Additions,
}

impl FeatureSet {
    /// @relation(DR-CONTEXT-CREATE, scope=function)
    pub fn detect(version: Option<&CStr>, extensions: Option<&CStr>) -> Result<Self, Status> {
        let version = version.ok_or(Status::NoHostContext)?.to_bytes();
        if version.starts_with(b"OpenGL SC") {
            return Err(Status::HostIsGlsc);
        }
        // OpenGL ES starts its version with a word, and a core profile has no extension string.
        let version = version_number(version).filter(|number| *number >= 11);
        let (version, extensions) = version.zip(extensions).ok_or(Status::HostUnsuitable)?;
        let has = |name: &CStr| {
            extensions.to_bytes().split(u8::is_ascii_whitespace).any(|word| word == name.to_bytes())
        };
        let core_names = !has(c"GL_ARB_multitexture");
        if core_names && version < GL_1_3.0 {
            return Err(Status::HostLacksMultitexture);
        }
        let features = ROWS.map(|row| {
            let core = (version >= row.core.0).then_some(row.core.1);
            let provider = core.or_else(|| row.extensions.iter().copied().find(|name| has(name)));
            let (support, detail) = provider.map_or(row.otherwise, |name| (Support::Native, name));
            HostFeature { name: row.name, detail, support }
        });
        let additions = Additions::detect(version, extensions.to_bytes());
        Ok(Self { features, core_names, additions })
    }

    #[expect(clippy::indexing_slicing, reason = "the table has one row for each feature")]
    #[inline]
    pub fn report(&self, feature: Feature) -> HostFeature {
        self.features[feature as usize]
    }

    #[inline]
    pub fn has(&self, feature: Feature) -> bool {
        self.report(feature).support == Support::Native
    }
}

/// 12 for OpenGL 1.2.
fn version_number(version: &[u8]) -> Option<u32> {
    let digit = |byte: &u8| char::from(*byte).to_digit(10);
    match version {
        [major, b'.', rest @ ..] => {
            Some(10 * digit(major)? + rest.first().and_then(digit).unwrap_or(0))
        }
        _ => None,
    }
}
