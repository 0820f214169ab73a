//! `eglChooseConfig`: selection and sorting (section 3.4.1).

use khronos_egl::{self as egl, Int};

use super::attributes::Attributes;
use super::config::{ATTRIBUTES, Config, Match};
use super::display::Resources;
use super::error::Result;

/// The configs that meet the list, best first.
pub fn choose<'a>(resources: &'a Resources, list: &Attributes) -> Result<Vec<&'a Config>> {
    list.check(is_valid)?;
    let all = resources.configs.iter();
    if let Some(id) = list.get(egl::CONFIG_ID).filter(|&id| id != egl::DONT_CARE) {
        return Ok(all.filter(|config| config.get(egl::CONFIG_ID) == id).collect());
    }
    let demands = demands(list, all.clone().any(|config| config.supports(egl::WINDOW_BIT)));
    let mut chosen: Vec<_> =
        all.filter(|config| demands.iter().all(|demand| meets(config, *demand))).collect();
    if list.get(egl::MATCH_NATIVE_PIXMAP).is_some_and(|pixmap| pixmap != egl::NONE) {
        // No config draws to pixmaps.
        chosen.clear();
    }
    chosen.sort_by_cached_key(|config| rank(config, list));
    Ok(chosen)
}

fn is_valid(name: Int, value: Int) -> bool {
    if matches!(name, egl::LEVEL | egl::MATCH_NATIVE_PIXMAP) {
        return value != egl::DONT_CARE;
    }
    let row = ATTRIBUTES.iter().find(|row| row.0 == name);
    row.is_some_and(|&(_, _, comparison)| match comparison {
        _ if value == egl::DONT_CARE => true,
        Match::AtLeast => value >= 0,
        Match::OneOf(values) => values.contains(&value),
        Match::Exact | Match::Mask | Match::Ignored => true,
    })
}

/// Each attribute with the value that is asked of it.
fn demands(list: &Attributes, has_windows: bool) -> [(Int, Int, Match); ATTRIBUTES.len()] {
    // Off screen the default of the specification, a window, would match nothing.
    let usual = if has_windows { egl::WINDOW_BIT } else { egl::PBUFFER_BIT };
    let surfaces = list.get(egl::SURFACE_TYPE).unwrap_or(usual);
    let has_visual = has_windows && surfaces & egl::WINDOW_BIT != 0;
    let opaque = list.get(egl::TRANSPARENT_TYPE).unwrap_or(egl::NONE) == egl::NONE;
    ATTRIBUTES.map(|(name, default, comparison)| {
        let wanted = match name {
            egl::SURFACE_TYPE => surfaces,
            egl::NATIVE_VISUAL_TYPE if !has_visual => egl::DONT_CARE,
            egl::TRANSPARENT_RED_VALUE
            | egl::TRANSPARENT_GREEN_VALUE
            | egl::TRANSPARENT_BLUE_VALUE
                if opaque =>
            {
                egl::DONT_CARE
            }
            _ => list.get(name).unwrap_or(default),
        };
        (name, wanted, comparison)
    })
}

fn meets(config: &Config, (name, wanted, comparison): (Int, Int, Match)) -> bool {
    let value = config.get(name);
    match comparison {
        _ if wanted == egl::DONT_CARE => true,
        Match::AtLeast => value >= wanted,
        Match::Exact | Match::OneOf(_) => value == wanted,
        Match::Mask => value & wanted == wanted,
        Match::Ignored => true,
    }
}

/// The sort key of section 3.4.1.2. The tokens of the first two rules are in order by value.
fn rank(config: &Config, list: &Attributes) -> [Int; 11] {
    let components =
        [egl::RED_SIZE, egl::GREEN_SIZE, egl::BLUE_SIZE, egl::LUMINANCE_SIZE, egl::ALPHA_SIZE];
    let asked = components.into_iter().filter(|&name| list.get(name).is_some_and(|bits| bits > 0));
    [
        config.get(egl::CONFIG_CAVEAT),
        config.get(egl::COLOR_BUFFER_TYPE),
        -asked.map(|name| config.get(name)).sum::<Int>(),
        config.get(egl::BUFFER_SIZE),
        config.get(egl::SAMPLE_BUFFERS),
        config.get(egl::SAMPLES),
        config.get(egl::DEPTH_SIZE),
        config.get(egl::STENCIL_SIZE),
        config.get(egl::ALPHA_MASK_SIZE),
        config.get(egl::NATIVE_VISUAL_TYPE),
        config.get(egl::CONFIG_ID),
    ]
}
