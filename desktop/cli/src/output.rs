//! Files that the command writes.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{self, Path};

use anyhow::{Context, Result};

/// Writes a file whole or not at all, so that a failure leaves the old one as it was.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        // A pipe or a device is written to, never replaced.
        return fs::write(path, bytes);
    }
    // Through a symbolic link, so that the link stays one.
    let path = fs::canonicalize(path).or_else(|_| path::absolute(path))?;
    let permissions = existing.map_or(Permissions::from_mode(0o666), |it| it.permissions());
    let mut file = tempfile::Builder::new()
        .permissions(permissions)
        .tempfile_in(path.parent().unwrap_or(&path))
        // The temporary name in the full error would only confuse.
        .map_err(|error| error.kind())?;
    file.write_all(bytes)?;
    file.persist(&path)?;
    Ok(())
}

/// A PNG image from RGBA rows as OpenGL reads them, bottom first. Alpha is left out: a display
/// shows none.
pub fn png(width: u32, height: u32, rgba: &[u8]) -> Result<Vec<u8>> {
    let rows = rgba.chunks_exact(width as usize * 4).rev();
    let rgb: Vec<u8> =
        rows.flat_map(|row| row.chunks_exact(4)).flat_map(|it| &it[..3]).copied().collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&rgb)?;
    writer.finish()?;
    Ok(bytes)
}
