//! `make dist`, `cargo install` and `cargo package`, tried outside the checkout.
//!
//! The tests named `cargo_*` compile the crates again, so `make test` leaves them to
//! `make test-all`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::examples::PALETTE_OUTPUT;
use crate::install::files;
use crate::prefix::{PREFIX, checkout, make_dist};
use crate::support::{bare, exits_with, succeeds};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

static DIST: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(SCRATCH).join("dist");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    succeeds(make_dist().arg(format!("DIST_DIR={}", folder.display())));
    assert_eq!(files(&folder).len(), 2);
    folder
});

fn shell(home: &TempDir, script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell
        .current_dir(home)
        .args(["-ec", script])
        .env_remove("MAKEFLAGS")
        .env_remove("LD_LIBRARY_PATH");
    shell.env("DIST", &*DIST).env("CHECKOUT", checkout());
    shell
}

fn draws(program: PathBuf) {
    assert_eq!(succeeds(&mut bare(program)).out, PALETTE_OUTPUT);
}

#[test]
fn the_tarball_serves_pkg_config_and_cmake_wherever_it_is_put() {
    let home = TempDir::new().unwrap();
    let project = "cmake_minimum_required(VERSION 3.13)\nproject(app C)\n\
        find_package(glsc ${WANTED} REQUIRED)\nfind_package(glsc REQUIRED)\n\
        add_executable(shared palette.c)\ntarget_link_libraries(shared glsc::glsc)\n\
        add_executable(static palette.c)\ntarget_link_libraries(static glsc::static)\n";
    fs::write(home.path().join("CMakeLists.txt"), project).unwrap();
    succeeds(
        shell(
            &home,
            r#"tar xf "$DIST"/*.tar.gz
        mv glsc-*-linux moved
        cp moved/share/doc/glsc/examples/palette.c .
        cc palette.c $(PKG_CONFIG_PATH=$PWD/moved/lib/pkgconfig pkg-config --cflags --libs glsc)
        cmake -B build -DCMAKE_PREFIX_PATH="$PWD/moved" -DWANTED="$0"
        cmake --build build
        moved/bin/glsc run --strict -- build/static
        ldd a.out | grep -F "$PWD/moved/"
        "#,
        )
        .arg(VERSION),
    );
    for program in ["a.out", "build/shared", "build/static"] {
        draws(home.path().join(program));
    }
    assert_eq!(files(&home.path().join("moved")), files(&PREFIX));
    let err = exits_with(1, &mut shell(&home, "cmake -B build -DWANTED=99")).err;
    assert!(err.contains(&format!("version: {VERSION}")), "{err}");
}

#[test]
fn the_deb_has_the_same_files_and_apt_can_meet_its_needs() {
    let home = TempDir::new().unwrap();
    let script = r#"dpkg-deb --raw-extract "$DIST"/*.deb root
        (cd root && md5sum --check --quiet DEBIAN/md5sums)
        apt-get install --simulate --reinstall --no-install-recommends "$DIST"/*.deb >/dev/null
        export PKG_CONFIG_SYSROOT_DIR=$PWD/root PKG_CONFIG_PATH=$PWD/root/usr/lib/pkgconfig
        cc root/usr/share/doc/glsc/examples/palette.c $(pkg-config --cflags --libs glsc) \
            -Wl,-rpath,"$PWD/root/usr/lib"
        dpkg-deb --show "$DIST"/*.deb
        dpkg-deb --contents "$DIST"/*.deb | awk '{ print $2 }' | uniq"#;
    assert_eq!(succeeds(&mut shell(&home, script)).out, format!("glsc\t{VERSION}\nroot/root\n"));
    draws(home.path().join("a.out"));
    let in_debians_places = |it: &String| {
        it.replace("glsc.1", "glsc.1.gz").replace("site-functions", "vendor-completions")
    };
    let expected: Vec<_> = files(&PREFIX).iter().map(in_debians_places).collect();
    assert_eq!(files(&home.path().join("root/usr")), expected);
}

/// Cargo, with the dependencies that the workspace has already built.
fn cargo(folder: &Path, words: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", Path::new(SCRATCH).parent().unwrap());
    cargo.args(words.split(' '));
    cargo
}

#[test]
fn cargo_installs_the_command_and_serves_the_core_from_a_git_url() {
    let home = TempDir::with_prefix("glsc-trial-").unwrap();
    let name = home.path().file_name().unwrap().to_str().unwrap();
    let url = format!("file://{}/{name}", home.path().display());
    let commit = r#"mkdir "$0" && cd "$0"
        tar -C "$CHECKOUT" -c --exclude-vcs --exclude-caches-all --exclude=./target . | tar x
        git init --quiet && git add --all
        git -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet -m test"#;
    succeeds(shell(&home, commit).arg(name));
    succeeds(cargo(home.path(), "install --debug --locked --root . --git").arg(&url));

    let consumer = home.path().join("consumer");
    fs::create_dir_all(consumer.join("src")).unwrap();
    fs::copy(checkout().join("desktop/tests/consumer/draw.rs"), consumer.join("src/main.rs"))
        .unwrap();
    fs::copy(checkout().join("Cargo.lock"), consumer.join("Cargo.lock")).unwrap();
    let manifest = format!(
        "[package]\nname = \"consumer\"\nedition = \"2024\"\n[dependencies]\nglsc.git = \"{url}\"\n"
    );
    fs::write(consumer.join("Cargo.toml"), manifest).unwrap();
    assert_eq!(succeeds(&mut cargo(&consumer, "run --quiet")).out, "[0, 255, 0, 255]\n");

    // Cargo's copies of the repository go too.
    let forget = r#"git=${CARGO_HOME:-$HOME/.cargo}/git
        rm -r "$0" "$git/db/$0"-* "$git/checkouts/$0"-*"#;
    succeeds(shell(&home, forget).arg(name));
    succeeds(bare(home.path().join("bin/glsc")).current_dir(&home).arg("demo"));
    assert!(fs::read(home.path().join("glsc-demo.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn cargo_packages_the_core_and_builds_the_package() {
    let err = succeeds(&mut cargo(checkout(), "package --package glsc --allow-dirty --locked")).err;
    assert!(err.contains("Verifying"), "{err}");
    let package = Path::new(SCRATCH).with_file_name(format!("package/glsc-{VERSION}"));
    assert!(package.join("include/GLSC/gl.h").is_file() && !package.join("desktop").exists());
}
