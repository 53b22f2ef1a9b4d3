//! A figure as a one-page vector PDF, with its fonts embedded.

use krilla::Document;
use krilla::geom::Size;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};

use super::scene;
use crate::error::Result;
use crate::layout::Figure;

/// Viewers and TeX refuse a page with a longer side. Larger figures are shrunk.
const LONGEST_SIDE: f64 = 14_400.0;

/// The page is just large enough for the figure, in 10-point type.
pub(crate) fn write(figure: &Figure) -> Result<Vec<u8>> {
    let shrink = (LONGEST_SIDE / figure.width().max(figure.height())).min(1.0);
    let [width, height] = [figure.width(), figure.height()].map(|side| (side * shrink) as f32);
    let size = Size::from_wh(width, height).ok_or_else(|| scene::failure("it has no size"))?;
    let mut document = Document::new();
    document.set_metadata(Metadata::new().title(figure.title.clone()));
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    let drawn = surface.draw_svg(&scene::of(figure)?, size, SvgSettings::default());
    surface.finish();
    page.finish();
    drawn.ok_or_else(|| scene::failure("it cannot be converted"))?;
    document.finish().map_err(scene::failure)
}
