//! Gradients and curves. Both reach the shader as small textures, so editing one compiles nothing.

use serde::{Deserialize, Serialize};

/// Stops as `[position, r, g, b]` in any order, blended in linear light.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gradient(pub Vec<[f64; 4]>);

/// Points as `[x, y]` in any order, joined by a smooth line that never overshoots them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve(pub Vec<[f64; 2]>);

impl Gradient {
    pub fn at(&self, position: f64) -> [f32; 3] {
        let by_position = |a: &&[f64; 4], b: &&[f64; 4]| a[0].total_cmp(&b[0]);
        let before = self.0.iter().filter(|stop| stop[0] <= position).max_by(by_position);
        let after = self.0.iter().filter(|stop| stop[0] > position).min_by(by_position);
        let (Some(a), Some(b)) = (before.or(after), after.or(before)) else { return [0.0; 3] };
        let share = if b[0] > a[0] { (position - a[0]) / (b[0] - a[0]) } else { 0.0 };
        [1, 2, 3].map(|channel| (a[channel] + (b[channel] - a[channel]) * share) as f32)
    }

    /// The gradient that holds each stop's colour until the next. Every stop gets a twin with the colour before it.
    pub fn stepped(&self) -> Self {
        let mut twins = Vec::new();
        for stop in &self.0 {
            let before = self.0.iter().filter(|other| other[0] < stop[0]).max_by(|a, b| a[0].total_cmp(&b[0]));
            let [_, r, g, b] = *before.unwrap_or(stop);
            twins.extend([[stop[0], r, g, b], *stop]);
        }
        Self(twins)
    }

    /// The stops that `stepped` makes this gradient of, if it is such a gradient.
    pub fn steps(&self) -> Option<Self> {
        let steps = Self(self.0.iter().skip(1).step_by(2).copied().collect());
        (steps.stepped() == *self).then_some(steps)
    }
}

impl Curve {
    /// A cubic Hermite spline whose slopes are harmonic means, which keeps it monotone between points.
    pub fn at(&self, x: f64) -> f32 {
        let mut points = self.0.clone();
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        points.dedup_by(|a, b| a[0] == b[0]);
        let next = points.partition_point(|point| point[0] <= x);
        if next == 0 || next == points.len() {
            return points.get(next.saturating_sub(1)).map_or(0.0, |point| point[1] as f32);
        }
        let chord = |index: usize| {
            let first = index.min(points.len() - 2);
            (points[first + 1][1] - points[first][1]) / (points[first + 1][0] - points[first][0])
        };
        let slope = |index: usize| {
            let (left, right) = (chord(index.saturating_sub(1)), chord(index));
            if left * right > 0.0 { 2.0 * left * right / (left + right) } else { 0.0 }
        };
        let ([x0, y0], [x1, y1]) = (points[next - 1], points[next]);
        let t = (x - x0) / (x1 - x0);
        let bend = (x1 - x0) * t * (1.0 - t) * (slope(next - 1) * (1.0 - t) - slope(next) * t);
        (y0 + (y1 - y0) * t * t * (3.0 - 2.0 * t) + bend) as f32
    }
}
