//! OpenGL SC 1.0.1 over an OpenGL 1.1 driver.
#![no_std]
