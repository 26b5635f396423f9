use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use crate::{Point, Shape, point, signed_area};

impl Shape {
    /// The area that none of `others` covers. They may cross the outline, and each other.
    ///
    /// Crossings are rounded to about a billionth of the shapes' extent.
    ///
    /// ```
    /// use offcut_geometry::Shape;
    ///
    /// let bite = Shape::new([(3., 1.), (5., 1.), (5., 2.), (3., 2.)])?;
    /// assert!((Shape::rectangle(4.0, 4.0)?.area_outside(&[bite]) - 15.0).abs() < 1e-6);
    /// # Ok::<(), offcut_geometry::ShapeError>(())
    /// ```
    pub fn area_outside(&self, others: &[Shape]) -> f64 {
        let near = others.iter().filter(|other| other.bounds().intersects(&self.bounds()));
        let centre = self.bounds().centre();
        let path =
            |ring: &[Point]| ring.iter().map(|&p| [p.x - centre.x, p.y - centre.y]).collect::<Vec<_>>();
        let covers: Vec<_> = near.flat_map(Shape::rings).map(path).collect();
        if covers.is_empty() {
            return self.area();
        }
        let whole: Vec<_> = self.rings().map(path).collect();
        let area =
            |ring: &Vec<[f64; 2]>| signed_area(&Vec::from_iter(ring.iter().map(|p| point(p[0], p[1]))));
        let parts = whole.overlay(&covers, OverlayRule::Difference, FillRule::NonZero);
        parts.iter().map(|rings| rings.iter().map(area).sum::<f64>().abs()).sum()
    }
}
