//! The requirement-based tests of the core, through its C entry points, on Mesa.
//!
//! docs/contributing.md has the hosts and the variables. A test's tags name the requirements that
//! it would fail without. Expected values come from the specification and docs/rulings.md, and a
//! few from Mesa with no layer over it.
// `make fuzz` builds the same sources into libFuzzer's program, which runs only `fuzz`.
#![cfg_attr(fuzzing, no_main, allow(dead_code, unused_imports))]

mod support;

mod arrays;
mod contexts;
mod depth_bits;
mod diagnostics;
mod driver_faults;
mod errors;
mod failed_loads;
mod fast_paths;
mod faults;
mod fragments;
mod fuzz;
mod hidden_state;
#[cfg(feature = "fast-paths")]
mod host_lists;
mod host_traffic;
mod hostile;
mod hosts;
#[cfg(feature = "fast-paths")]
mod joining;
#[cfg(feature = "fast-paths")]
mod labels;
mod layout;
mod level_order;
mod lighting;
mod limits;
mod list_limits;
mod list_runs;
mod list_work;
mod listener_panics;
mod lists;
#[cfg(feature = "fast-paths")]
mod meshes;
mod messages;
mod names;
mod palettes;
mod pixels;
mod pools;
mod primitives;
mod queries;
mod random;
mod rasterization;
mod rotations;
mod rust_interface;
mod rust_values;
mod self_test;
mod self_test_faults;
mod single_changes;
mod staging;
mod standins;
mod strict_host;
mod structure;
mod texture_images;
mod texturing;
#[cfg(feature = "fast-paths")]
mod tiles;
mod transform;
mod used_host;
mod wrong_pictures;
