//! A line of a figure, measured along its length.

use crate::geometry::Point;

/// A polyline. It is closed if it ends where it starts, and a dot if it has one vertex.
#[derive(Clone, Debug)]
pub(super) struct Stroke {
    vertices: Vec<Point>,
    /// The length up to each vertex.
    marks: Vec<f64>,
}

impl Stroke {
    /// `vertices` must not be empty.
    pub fn new(mut vertices: Vec<Point>) -> Self {
        vertices.dedup();
        let mut marks = vec![0.0];
        for pair in vertices.windows(2) {
            marks.push(marks[marks.len() - 1] + pair[0].distance(pair[1]));
        }
        Self { vertices, marks }
    }

    pub fn length(&self) -> f64 {
        self.marks[self.marks.len() - 1]
    }

    pub fn is_closed(&self) -> bool {
        self.vertices.len() > 2 && self.vertices.first() == self.vertices.last()
    }

    /// The point at `distance` from the start. A closed stroke goes round again.
    pub fn at(&self, distance: f64) -> Point {
        let distance = if self.is_closed() { distance % self.length() } else { distance };
        let next = self.marks.partition_point(|&mark| mark <= distance);
        let (from, start) = (self.vertices[next - 1], self.marks[next - 1]);
        match self.vertices.get(next) {
            Some(&to) => from + (to - from) * ((distance - start) / (self.marks[next] - start)),
            None => from,
        }
    }

    /// The distance from the start and the angle of each turn, in radians.
    pub fn turns(&self) -> impl Iterator<Item = (f64, f64)> {
        let last = self.vertices.len() - 1;
        (usize::from(!self.is_closed())..last).map(move |index| {
            let here = self.vertices[index];
            let before = here - self.vertices[index.checked_sub(1).unwrap_or(last - 1)];
            let after = self.vertices[index + 1] - here;
            (self.marks[index], before.cross(after).atan2(before.dot(after)).abs())
        })
    }
}
