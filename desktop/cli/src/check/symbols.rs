//! The GL names in a compiled file: ELF, COFF, PE, Mach-O or XCOFF, alone or in an archive.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use object::read::archive::ArchiveFile;
use object::read::macho::{FatArch, MachOFatFile32, MachOFatFile64};
use object::{FileKind, Object, ObjectKind, ObjectSection, ObjectSymbol, SymbolKind};

/// Enough to tell the kind of a file, so that one of no known kind is refused unread.
const HEAD_BYTES: u64 = 1 << 16;

/// One object, library or executable.
#[derive(Default)]
pub struct Unit {
    /// Its name in an archive.
    pub member: Option<String>,
    pub needs: BTreeSet<String>,
    /// What it would give to the other files if they were linked.
    pub supplies: BTreeSet<String>,
}

pub fn read(path: &Path) -> Result<Vec<Unit>> {
    units(&load(path)?, path)
}

fn load(path: &Path) -> Result<Vec<u8>> {
    let plain = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => anyhow!("no such file"),
        kind => anyhow!("cannot read it: {kind}"),
    };
    ensure!(
        !fs::metadata(path).map_err(plain)?.is_dir(),
        "it is a folder; name the compiled files in it"
    );
    let (mut file, mut bytes) = (File::open(path).map_err(plain)?, Vec::new());
    (&mut file).take(HEAD_BYTES).read_to_end(&mut bytes).map_err(plain)?;
    kind(&bytes)?;
    file.read_to_end(&mut bytes).map_err(plain)?;
    Ok(bytes)
}

fn kind(bytes: &[u8]) -> Result<FileKind> {
    match (FileKind::parse(bytes), bytes) {
        (Ok(kind), _) => Ok(kind),
        (_, b"!<arch>\n") => Ok(FileKind::Archive),
        (_, []) => bail!("the file is empty"),
        (_, [0x7F, b'E', b'L', b'F', ..] | [b'M', b'Z', ..]) => {
            bail!("the file is damaged or cut short")
        }
        (_, [b'B', b'C', 0xC0, 0xDE, ..]) => {
            bail!("it is LLVM bitcode; compile without -flto, or check the linked program")
        }
        _ => bail!(
            "not an object, archive, library or executable; if it is source, compile it with \
             cc -c and check the result; a shader's name must end in .vert or .frag"
        ),
    }
}

fn damaged(error: object::Error) -> anyhow::Error {
    anyhow!("the file is damaged or cut short: {error}")
}

fn units(bytes: &[u8], path: &Path) -> Result<Vec<Unit>> {
    let slices: object::Result<Vec<&[u8]>> = match kind(bytes)? {
        FileKind::MachOFat32 => MachOFatFile32::parse(bytes)
            .and_then(|it| it.arches().iter().map(|it| it.data(bytes)).collect()),
        FileKind::MachOFat64 => MachOFatFile64::parse(bytes)
            .and_then(|it| it.arches().iter().map(|it| it.data(bytes)).collect()),
        _ => Ok(vec![bytes]),
    };
    let mut all = Vec::new();
    for slice in slices.map_err(damaged)? {
        match kind(slice)? {
            FileKind::Archive => all.extend(members(slice, path)?),
            _ => all.push(unit(slice)?),
        }
    }
    Ok(all)
}

fn members(bytes: &[u8], path: &Path) -> Result<Vec<Unit>> {
    let mut all = Vec::new();
    for member in ArchiveFile::parse(bytes).map_err(damaged)?.members() {
        let member = member.map_err(damaged)?;
        let name = Path::new(std::ffi::OsStr::from_bytes(member.name()));
        let found = match member.is_thin() {
            true => load(&path.with_file_name(name)).and_then(|bytes| unit(&bytes)),
            false => member.data(bytes).map_err(damaged).and_then(unit),
        };
        let found = found.with_context(|| format!("member {name:?}"))?;
        all.push(Unit { member: Some(name.to_string_lossy().into()), ..found });
    }
    Ok(all)
}

fn unit(bytes: &[u8]) -> Result<Unit> {
    let mut unit = Unit::default();
    // A stub in a Windows import library calls nothing.
    if kind(bytes)? == FileKind::CoffImport {
        return Ok(unit);
    }
    let file = object::File::parse(bytes).map_err(damaged)?;
    let is_object = file.kind() == ObjectKind::Relocatable;
    let imports = file.imports().map_err(damaged)?;
    let mut symbols = file.symbols().chain(file.dynamic_symbols()).peekable();
    ensure!(
        is_object || symbols.peek().is_some() || !imports.is_empty(),
        "it has no symbol table; check it before it is stripped, or check its objects"
    );
    for symbol in symbols {
        let name = gl_name(symbol.name_bytes().map_err(damaged)?);
        if symbol.is_undefined() {
            unit.needs.extend(name);
        } else if is_object && symbol.is_global() {
            unit.supplies.extend(name);
        }
    }
    unit.needs.extend(imports.iter().filter_map(|import| gl_name(import.name())));
    if unit.needs.is_empty() && !is_object {
        unit.needs = linked_in(&file);
    }
    for section in
        file.sections().filter(|it| it.name().is_ok_and(|it| it.starts_with(".gnu.lto_.symtab")))
    {
        read_lto_table(section.data().map_err(damaged)?, &mut unit)
            .context("its LTO symbol table is damaged")?;
    }
    Ok(unit)
}

/// The GL functions inside a program with a static driver, if that is not libGLSC.
fn linked_in(file: &object::File) -> BTreeSet<String> {
    let functions = || {
        let defined = file.symbols().filter(|it| it.is_global() && it.kind() == SymbolKind::Text);
        defined.filter_map(|it| it.name().ok())
    };
    let has = |name| functions().any(|it| it.trim_start_matches(['_', '.']) == name);
    let is_program = file.kind() == ObjectKind::Executable || has("main");
    let counts = is_program && !has("glscCreateContext");
    functions().filter(|_| counts).filter_map(|it| gl_name(it.as_bytes())).collect()
}

/// With `gcc -flto` an object's symbols are only here. Each has a name, a group's name, a kind and
/// 13 more bytes.
fn read_lto_table(mut table: &[u8], unit: &mut Unit) -> Option<()> {
    const UNDEFINED_KINDS: [u8; 2] = [2, 3];
    while !table.is_empty() {
        let mut parts = table.splitn(3, |byte| *byte == 0);
        let (name, rest) = (parts.next()?, parts.nth(1)?);
        let is_undefined = UNDEFINED_KINDS.contains(rest.first()?);
        if is_undefined { &mut unit.needs } else { &mut unit.supplies }.extend(gl_name(name));
        table = rest.get(14..)?;
    }
    Some(())
}

/// The function of GL, GLU or GLUT that a symbol stands for, without the marks of any platform
/// (`__imp__glBegin@4`, `.glBegin`) or of a loader's pointer to it.
fn gl_name(symbol: &[u8]) -> Option<String> {
    let name = str::from_utf8(symbol).ok()?.split('@').next()?;
    let name = name.strip_prefix("__imp_").unwrap_or(name).trim_start_matches(['_', '.']);
    let name = ["epoxy_", "glad_"].iter().find_map(|it| name.strip_prefix(it)).unwrap_or(name);
    let glew = name.strip_prefix("glew").filter(|_| symbol.windows(6).any(|it| it == b"__glew"));
    let name = glew.map_or(name.into(), |rest| format!("gl{rest}"));
    let starts_word = |prefix| {
        name.strip_prefix(prefix)
            .is_some_and(|it: &str| it.starts_with(|it: char| it.is_ascii_uppercase()))
    };
    // GLX is the window system's, which a program with its own host context may use.
    let is_gl = ["gl", "glu", "glut"].into_iter().any(starts_word) && !name.starts_with("glX");
    (is_gl && name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')).then_some(name)
}
