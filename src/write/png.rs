//! A figure as a PNG image, black on white.

use resvg::tiny_skia::{Color, Pixmap, Transform};

use super::scene;
use super::svg::PIXELS_PER_POINT;
use crate::error::{Error, Result};
use crate::layout::Figure;
use crate::limits::grouped;

/// Four bytes each are held in memory.
const MOST_PIXELS: usize = 64_000_000;

/// At a `scale` of 1 the image has the size of the SVG, with type 16 pixels high.
pub(crate) fn write(figure: &Figure, scale: f64) -> Result<Vec<u8>> {
    if !(scale.is_finite() && scale > 0.0) {
        return Err(Error::input(format!("cannot draw at a scale of {scale}"))
            .with_help("give --scale a number above 0, such as 2"));
    }
    let natural = [figure.width(), figure.height()].map(|side| (side * PIXELS_PER_POINT).round());
    let [width, height] = natural.map(|side| (side * scale).round().max(1.0));
    if width * height > MOST_PIXELS as f64 {
        let [width, height, limit] = [width as usize, height as usize, MOST_PIXELS].map(grouped);
        let fits = (MOST_PIXELS as f64 / (natural[0] * natural[1])).sqrt();
        return Err(Error::limit(
            format!(
                "the image would be {width} by {height} pixels, past the limit of {limit} in all"
            ),
            format!(
                "use --scale {} or less, or --to svg or --to pdf",
                (fits * 99.0).floor() / 100.0
            ),
        ));
    }
    let mut image =
        Pixmap::new(width as u32, height as u32).ok_or_else(|| scene::failure("too wide"))?;
    image.fill(Color::WHITE);
    let scale = Transform::from_scale(scale as f32, scale as f32);
    resvg::render(&scene::of(figure)?, scale, &mut image.as_mut());
    image.encode_png().map_err(scene::failure)
}
