//! Reading files, and writing them so that a failure leaves the old one whole.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::read;

/// A hash that tells whether some bytes have changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Digest(u64);

impl Digest {
    pub fn of(bytes: &[u8]) -> Digest {
        Digest(xxhash_rust::xxh3::xxh3_64(bytes))
    }

    /// The default if the file cannot be read.
    pub fn of_file(path: &Path) -> Digest {
        let bytes = path.is_file().then(|| fs::read(path).ok()).flatten();
        bytes.map(|bytes| Digest::of(&bytes)).unwrap_or_default()
    }

    /// Twelve hexadecimal digits, for a file name or an id.
    pub fn short(self) -> String {
        format!("{:012x}", self.0 >> 16)
    }
}

/// The empty path is the current folder, but the system does not know it.
pub(crate) fn or_here(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// `path` for a message: from the current folder, if it lies below it.
pub(crate) fn shown(path: &Path) -> String {
    let here = path.is_absolute().then(std::env::current_dir).and_then(Result::ok);
    here.and_then(|here| path.strip_prefix(here).ok()).unwrap_or(path).display().to_string()
}

pub(crate) fn into_text(name: &str, bytes: Vec<u8>) -> Result<String> {
    String::from_utf8(bytes).map_err(|fault| {
        let (at, text) =
            (fault.utf8_error().valid_up_to(), String::from_utf8_lossy(fault.as_bytes()));
        let place = crate::error::Location::new(name, &text, at..at + 1);
        Error::input("this is not UTF-8 text").with_help("save the file as UTF-8").at(place)
    })
}

/// As `into_text`, but a byte-order mark may name another encoding, and is dropped.
pub(super) fn decode(name: &str, bytes: Vec<u8>) -> Result<String> {
    match encoding_rs::Encoding::for_bom(&bytes) {
        Some((encoding, _)) => Ok(encoding.decode(&bytes).0.into_owned()),
        None => into_text(name, bytes),
    }
}

pub(crate) fn read_text(path: &Path) -> Result<String> {
    decode(&shown(path), read::load(path, &Limits::default())?)
}

pub(crate) fn write(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path, fill).or_else(|cause| {
        let help = match cause.kind() {
            io::ErrorKind::BrokenPipe => return Ok(()),
            io::ErrorKind::NotFound => "create its folder first",
            io::ErrorKind::StorageFull => "free some space; any earlier file is unchanged",
            _ => "choose another place with -o; any earlier file is unchanged",
        };
        Err(Error::io(format_args!("write {}", path.display()), &cause).with_help(help))
    })
}

/// Whether the file had to be written. Its folder is made if need be.
pub(crate) fn write_if_changed(path: &Path, bytes: &[u8]) -> Result<bool> {
    if path.is_file() && fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(false);
    }
    let folder = or_here(folder_of(path));
    fs::create_dir_all(folder)
        .map_err(|cause| Error::io(format_args!("create {}", folder.display()), &cause))?;
    write(path, |file| file.write_all(bytes)).map(|()| true)
}

/// Writes beside the target and then renames. Devices and pipes are written straight.
fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|known| path.starts_with(known));
    if is_stream || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&mut OpenOptions::new().append(true).open(path)?);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let target = through_links(path);
    // `File::create_new` gives the permissions of any new file, where tempfile's own are private.
    let mut draft = tempfile::Builder::new()
        .prefix(".nerode-")
        .suffix(".tmp")
        .make_in(or_here(folder_of(&target)), |path| fs::File::create_new(path))?;
    fill(draft.as_file_mut())?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// The file that `path` is a link to, whether or not it exists yet.
fn through_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}
