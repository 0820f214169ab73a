//! The GL names in a compiled file: ELF, COFF, PE, Mach-O or XCOFF, alone or in an archive.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use object::read::archive::ArchiveFile;
use object::read::macho::{FatArch, MachOFatFile32, MachOFatFile64};
use object::read::pe::{ImageNtHeaders, Import, PeFile};
use object::{
    FileKind, LittleEndian, Object, ObjectKind, ObjectSection, ObjectSymbol, SectionKind,
    SymbolKind,
};

/// Enough to tell the kind of a file, so that one of no known kind is refused unread.
const HEAD_BYTES: u64 = 1 << 16;
/// Archives within archives.
const MOST_DEPTH: usize = 8;
const BITCODE: [&[u8]; 2] = [b"BC\xC0\xDE", b"\xDE\xC0\x17\x0B"];
/// The starts of files that are mistaken for compiled ones, and what to do with each.
const MISTAKEN: [(&[&[u8]], &str); 4] = [
    (&[b"\x7FELF", b"MZ"], "the file is damaged or cut short"),
    (&BITCODE, "it is LLVM bitcode; compile without -flto, or check the linked program"),
    (&[b"#!"], "it is a script; check the program that it starts"),
    (
        &[b"\x1F\x8B", b"\xFD7zXZ", b"\x28\xB5\x2F\xFD", b"BZh", b"PK\x03\x04"],
        "it is compressed; unpack it, and check the compiled files",
    ),
];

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
    let mut units = units(&load(path)?, path, 0)?;
    // A desktop driver that is named too must not excuse what SC lacks.
    if units.iter().any(|unit| unit.supplies.contains("glClear")) {
        units.iter_mut().for_each(|unit| unit.supplies.clear());
    }
    Ok(units)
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
    if let Ok(kind) = FileKind::parse(bytes) {
        return Ok(kind);
    }
    if starts_with_any(bytes, &[b"!<arch>\n", b"!<thin>\n", b"<bigaf>\n"]) {
        return Ok(FileKind::Archive);
    }
    ensure!(!bytes.is_empty(), "the file is empty");
    if let Some(&(_, advice)) = MISTAKEN.iter().find(|row| starts_with_any(bytes, row.0)) {
        bail!(advice);
    }
    let mut lines = bytes.split(|byte| *byte == b'\n');
    ensure!(
        !lines.any(|it| starts_with_any(it, &[b"GROUP", b"INPUT", b"SECTIONS", b"OUTPUT_FORMAT"])),
        "it is a linker script; check the files that it names, or the linked program"
    );
    bail!(
        "not an object, archive, library or executable; if it is source, compile it with cc -c \
         and check the result; a shader's name must end in .vert or .frag"
    )
}

fn starts_with_any(bytes: &[u8], starts: &[&[u8]]) -> bool {
    starts.iter().any(|start| bytes.starts_with(start))
}

fn damaged(error: object::Error) -> anyhow::Error {
    anyhow!("the file is damaged or cut short: {error}")
}

fn units(bytes: &[u8], path: &Path, depth: usize) -> Result<Vec<Unit>> {
    ensure!(depth <= MOST_DEPTH, "archives are nested more than {MOST_DEPTH} deep");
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
            FileKind::Archive => all.extend(members(slice, path, depth)?),
            _ => all.push(unit(slice)?),
        }
    }
    Ok(all)
}

fn members(bytes: &[u8], path: &Path, depth: usize) -> Result<Vec<Unit>> {
    let (mut all, mut has_data) = (Vec::new(), false);
    for member in ArchiveFile::parse(bytes).map_err(damaged)?.members() {
        let member = member.map_err(damaged)?;
        let name = Path::new(std::ffi::OsStr::from_bytes(member.name()));
        let found = if member.is_thin() {
            // Its name counts from the archive's own folder, and not from that of a link to it.
            let path = fs::canonicalize(path).unwrap_or(path.into()).with_file_name(name);
            ensure!(depth == 0, "a thin archive lies inside another; check it on its own");
            load(&path).and_then(|bytes| units(&bytes, &path, depth + 1))
        } else {
            match member.data(bytes).map_err(damaged) {
                Ok(data) if is_data(name, data) => {
                    has_data = true;
                    continue;
                }
                data => data.and_then(|data| units(data, path, depth + 1)),
            }
        };
        let found = found.with_context(|| format!("member {name:?}"))?.into_iter();
        all.extend(found.map(|it| Unit { member: Some(name.to_string_lossy().into()), ..it }));
    }
    ensure!(!(all.is_empty() && has_data), "the archive holds no object of a known kind");
    Ok(all)
}

/// Whether a member is one that a linker would pass over, as a version stamp or `__.LIBDEP`.
fn is_data(name: &Path, bytes: &[u8]) -> bool {
    let is_named_as_object = name.extension().is_some_and(|it| it == "o" || it == "obj");
    kind(bytes).is_err() && !is_named_as_object && !starts_with_any(bytes, &BITCODE)
}

fn unit(bytes: &[u8]) -> Result<Unit> {
    let mut unit = Unit::default();
    // A stub in a Windows import library calls nothing.
    if kind(bytes)? == FileKind::CoffImport {
        return Ok(unit);
    }
    let file = object::File::parse(bytes).map_err(damaged)?;
    let is_object = file.kind() == ObjectKind::Relocatable;
    let imports = match &file {
        object::File::Pe32(file) => windows_imports(file).map_err(damaged)?,
        object::File::Pe64(file) => windows_imports(file).map_err(damaged)?,
        // The others import through their symbols.
        _ => Vec::new(),
    };
    let has_code = file.sections().any(|it| it.kind() == SectionKind::Text && it.size() != 0);
    // MinGW's import libraries define a stub for each function of a DLL.
    let is_stub = file.sections().any(|it| it.name().is_ok_and(|it| it.starts_with(".idata$")));
    let mut symbols = file.symbols().chain(file.dynamic_symbols()).peekable();
    ensure!(
        (is_object && !has_code) || symbols.peek().is_some() || !imports.is_empty(),
        "it has no symbol table; check it before it is stripped, or check its objects"
    );
    for symbol in symbols {
        let name = symbol.name_bytes().map_err(damaged)?;
        if symbol.is_undefined() {
            unit.needs.extend(gl_name(name));
        } else if is_object && !is_stub && symbol.is_global() {
            unit.supplies.extend(own_name(name));
        }
    }
    if file.kind() == ObjectKind::Dynamic {
        let exported = file.dynamic_symbols().filter(|it| it.is_definition());
        unit.supplies.extend(exported.filter_map(|it| own_name(it.name_bytes().ok()?)));
    }
    unit.needs.extend(imports.into_iter().filter_map(gl_name));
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

/// The names that a Windows program imports, at its start or when they are first called.
fn windows_imports<'a, Pe: ImageNtHeaders>(file: &PeFile<'a, Pe>) -> object::Result<Vec<&'a [u8]>> {
    let mut names: Vec<_> = file.imports()?.iter().map(object::Import::name).collect();
    let sections = file.section_table();
    if let Some(table) = file.data_directories().delay_load_import_table(file.data(), &sections)? {
        for library in table.descriptors()? {
            let mut thunks = table.thunks(library?.import_name_table_rva.get(LittleEndian))?;
            while let Some(thunk) = thunks.next::<Pe>()? {
                if let Import::Name(_, name) = table.import::<Pe>(thunk)? {
                    names.push(name);
                }
            }
        }
    }
    Ok(names)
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
        match UNDEFINED_KINDS.contains(rest.first()?) {
            true => unit.needs.extend(gl_name(name)),
            false => unit.supplies.extend(own_name(name)),
        }
        table = rest.get(14..)?;
    }
    Some(())
}

/// The function that a definition supplies. A loader's pointer only leads to the driver's.
fn own_name(symbol: &[u8]) -> Option<String> {
    let bare = symbol.strip_prefix(b"_").or(symbol.strip_prefix(b".")).unwrap_or(symbol);
    gl_name(symbol).filter(|name| bare.starts_with(name.as_bytes()))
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
