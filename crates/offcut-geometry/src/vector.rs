/// A point, or the vector from the origin to it. The y axis points up.
pub type Point = geo_types::Coord<f64>;

/// The point at `x`, `y`.
#[inline]
pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// Vector arithmetic on [`Point`], in plain floating point. For decisions use [`orientation`](crate::orientation()).
///
/// No other type can implement it.
pub trait Vector: Copy + sealed::Sealed {
    /// The scalar product.
    fn dot(self, other: Self) -> f64;

    /// The signed area of the parallelogram: positive when `other` points to the left of `self`.
    fn cross(self, other: Self) -> f64;

    /// The vector turned a quarter counter-clockwise.
    fn left(self) -> Self;

    /// The Euclidean length.
    #[inline]
    fn length(self) -> f64 {
        self.dot(self).sqrt()
    }
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for super::Point {}
}

impl Vector for Point {
    #[inline]
    fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    #[inline]
    fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline]
    fn left(self) -> Self {
        point(-self.y, self.x)
    }
}
