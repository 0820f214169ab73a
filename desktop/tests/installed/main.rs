//! The libraries as a user meets them: built and installed by `make install`, and driven by C
//! programs that pkg-config links.

mod egl;
mod examples;
mod install;
mod interface;
mod messages;
#[path = "../support/narrow_egl.rs"]
mod narrow_egl;
mod packages;
mod prefix;
mod setup;
#[path = "../support/mod.rs"]
mod support;
mod tools;
