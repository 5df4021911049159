//! A line of a figure, measured along its length.

use kurbo::ParamCurveNearest;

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

    pub fn vertices(&self) -> &[Point] {
        &self.vertices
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

    /// The stretches whose vertices all pass `keep`, which is given the index of each.
    pub fn stretches(&self, keep: impl Fn(usize) -> bool) -> Vec<Self> {
        let mut marked: Vec<_> =
            self.vertices.iter().enumerate().map(|(i, &p)| (p, keep(i))).collect();
        let Some(gap) = marked.iter().position(|&(_, kept)| !kept) else {
            return vec![self.clone()];
        };
        if self.is_closed() {
            marked.pop();
            marked.rotate_left(gap);
        }
        let runs = marked.split(|&(_, kept)| !kept).filter(|run| !run.is_empty());
        runs.map(|run| Self::new(run.iter().map(|&(point, _)| point).collect())).collect()
    }

    /// The same line with no segment longer than `longest`, within a bound on the work.
    #[must_use]
    pub fn subdivided(&self, longest: f64) -> Self {
        let mut vertices = vec![self.vertices[0]];
        for pair in self.vertices.windows(2) {
            let parts = (pair[0].distance(pair[1]) / longest).ceil().min(4096.0);
            let between = |part| pair[0] + (pair[1] - pair[0]) * (part as f64 / parts);
            vertices.extend((1..parts as usize).map(between).chain([pair[1]]));
        }
        Self::new(vertices)
    }

    /// A line of pixels without its stairs: smoothed, then simplified by Douglas and Peucker's
    /// method to within `tolerance`, so that only true corners turn sharply.
    #[must_use]
    pub fn smoothed(&self, tolerance: f64) -> Self {
        let (mut line, last) = (self.vertices.clone(), self.vertices.len() - 1);
        for _ in 0..3 {
            let rough = line.clone();
            let blend = |a: usize, b: usize, c: usize| (rough[a] + rough[b] * 2.0 + rough[c]) / 4.0;
            for (index, vertex) in line.iter_mut().enumerate().take(last).skip(1) {
                *vertex = blend(index - 1, index, index + 1);
            }
            if self.is_closed() {
                line[0] = blend(last - 1, 0, 1);
                line[last] = line[0];
            }
        }
        let (mut kept, mut spans) = (vec![line[0]], vec![(0, last)]);
        while let Some((from, to)) = spans.pop() {
            let point = |index: usize| kurbo::Point::new(line[index].x, line[index].y);
            let chord = kurbo::Line::new(point(from), point(to));
            let strays = (from + 1..to).map(|i| (chord.nearest(point(i), 0.0).distance_sq, i));
            match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((stray, at)) if stray > tolerance * tolerance => {
                    spans.extend([(at, to), (from, at)]);
                }
                _ => kept.push(line[to]),
            }
        }
        Self::new(kept)
    }
}
