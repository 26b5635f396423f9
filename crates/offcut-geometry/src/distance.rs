use crate::{BoxIndex, Location, Point, Segment, Shape};

impl Shape {
    /// The distance to `p`: zero if the shape holds it.
    fn distance_to_point(&self, p: Point) -> f64 {
        if self.locate(p) != Location::Outside {
            return 0.0;
        }
        self.edges().map(|edge| edge.distance(p)).fold(f64::INFINITY, f64::min)
    }

    /// The least distance between a point of each shape: zero if they intersect.
    pub fn distance(&self, other: &Shape) -> f64 {
        if self.intersects(other) {
            return 0.0;
        }
        // Between edges that do not meet, the least distance is found at an end of one of them.
        let first_guess = self.distance_to_point(other.outline()[0]);
        vertices_to_edges(self, other, vertices_to_edges(other, self, first_guess))
    }
}

fn vertices_to_edges(a: &Shape, b: &Shape, mut least: f64) -> f64 {
    let edges: Vec<Segment> = b.edges().collect();
    let index = BoxIndex::new(edges.iter().map(Segment::bounds));
    for &p in a.rings().flatten() {
        let around = crate::Bounds::around([p]).grown(least);
        least = index.meeting(around).map(|k| edges[k].distance(p)).fold(least, f64::min);
    }
    least
}
