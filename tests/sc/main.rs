//! The requirement-based tests of the core, through its C entry points, on Mesa.
//!
//! GLSC_TEST_HOST (mesa, board or bare) picks the host and GLSC_TEST_PATHS (fast or plain) the
//! paths. A test's tags name the requirements that it would fail without. Expected values come
//! from the specification and docs/rulings.md, and a few from Mesa with no layer over it.
// `make fuzz` builds the same sources into libFuzzer's program, which runs only `fuzz`.
#![cfg_attr(fuzzing, no_main, allow(dead_code, unused_imports))]

mod support;

mod arrays;
mod contexts;
mod diagnostics;
mod errors;
mod fast_paths;
mod faults;
mod fragments;
mod fuzz;
mod hostile;
mod hosts;
mod layout;
mod lighting;
mod limits;
mod list_limits;
mod lists;
mod palettes;
mod pixels;
mod primitives;
mod queries;
mod random;
mod rasterization;
mod rust_interface;
mod self_test;
mod standins;
mod strict_host;
mod texture_images;
mod texturing;
mod transform;
