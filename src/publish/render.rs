//! One file or block on its own, for hosts that find the blocks themselves.

use std::path::Path;

use super::{Findings, Site};
use crate::error::{Location, Result};
use crate::job::files::{self, Digest};
use crate::job::{Block, Log, Show};
use crate::write::{Extent, Format, html, latex};

/// `bytes` start on `line` of the page at `path`. HTML and LaTeX are fragments with their caption,
/// unless the options say `standalone`.
pub(crate) fn render(
    site: &Site,
    path: &Path,
    line: usize,
    bytes: Vec<u8>,
    findings: &mut Findings,
) -> Option<(Vec<u8>, Format)> {
    let id = format!("nerode-{}-{line}", Digest::of(&bytes).short());
    let first =
        String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or_default())
            .into_owned();
    let (product, mut found) = site.with_block((path, line), bytes, |block, log| {
        let format = block.job.format(Format::Svg)?;
        Ok((fragment(block, format, &id, log)?, format))
    });
    if line > 1 {
        found.anchor(&Location {
            line,
            ..Location::new(&files::shown(path), &first, 0..first.len())
        });
    }
    findings.absorb(found);
    product
}

fn fragment(block: &Block<'_>, format: Format, id: &str, log: &mut Log) -> Result<Vec<u8>> {
    let settings = &block.job.settings;
    if settings.style.extent == Extent::Standalone
        || !matches!(format, Format::Html | Format::Latex)
    {
        return block.file(format, log);
    }
    let (document, caption, label) = (
        block.document(Show::Diagram, log)?,
        settings.caption.as_deref(),
        settings.label.as_deref(),
    );
    let text = block.job.print(log, |printer| match format {
        Format::Html => {
            Ok(html::captioned(html::fragment(&document, id, printer)?.trim_end(), caption, label)
                + "\n")
        }
        _ => Ok(latex::with_comment(&latex::captioned(&document, caption, label, printer)?)),
    });
    text.map(String::into_bytes)
}
