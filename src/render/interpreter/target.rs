//! What an interpreted pass draws into. It is cut into bands of rows, so that the cores can share it.

use glam::{BVec4A, Vec4};

use crate::compile::pass::{Blend, Compare, Factor, Operation, Stencil, StencilOperation};
use crate::compile::plan::State;

pub const BAND_ROWS: u32 = 16;

/// For each sample of a quad, which of its four pixels count, a bit each.
pub type Coverage = [u32; 4];

/// What a finished pass leaves.
pub struct Target {
    pub size: [u32; 2],
    pub samples: usize,
    pub channels: usize,
    /// Each holds its quads row after row, in a quad its samples, and in a sample its channels.
    pub bands: Vec<Vec<Vec4>>,
}

/// One band while it is drawn.
pub struct Band {
    pub top: u32,
    width: u32,
    samples: usize,
    channels: usize,
    pub color: Vec<Vec4>,
    pub depth: Vec<Vec4>,
    stencil: Vec<[u8; 4]>,
}

/// A shaded quad on its way into a band.
pub struct Fragment {
    pub quad: usize,
    pub coverage: Coverage,
    /// For each sample.
    pub depth: [Vec4; 4],
}

impl Target {
    #[inline]
    pub fn value(&self, x: u32, y: u32, sample: usize, channel: usize) -> f32 {
        let quad = (y % BAND_ROWS / 2 * self.size[0].div_ceil(2) + x / 2) as usize;
        let pixels = &self.bands[(y / BAND_ROWS) as usize][(quad * self.samples + sample) * self.channels + channel];
        pixels.as_ref()[(y % 2 * 2 + x % 2) as usize]
    }

    #[inline]
    pub fn color(&self, x: u32, y: u32, sample: usize) -> Vec4 {
        let value = |channel| self.value(x, y, sample, channel);
        match self.channels {
            1 => Vec4::new(value(0), 0.0, 0.0, 1.0),
            _ => Vec4::new(value(0), value(1), value(2), value(3)),
        }
    }
}

#[inline]
pub fn mask_of(bits: u32) -> BVec4A {
    BVec4A::new(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0, bits & 8 != 0)
}

impl Band {
    /// `clear` has a value for each channel.
    pub fn new(top: u32, width: u32, samples: usize, clear: &[f32]) -> Self {
        let count = (width.div_ceil(2) * BAND_ROWS / 2) as usize * samples;
        let clear: Vec<Vec4> = clear.iter().copied().map(Vec4::splat).collect();
        Self {
            top,
            width,
            samples,
            channels: clear.len(),
            color: clear.repeat(count),
            depth: vec![Vec4::ONE; count],
            stencil: vec![[0; 4]; count],
        }
    }

    /// The quad whose top left pixel this is.
    #[inline]
    pub fn quad_at(&self, x: u32, y: u32) -> usize {
        ((y - self.top) / 2 * self.width.div_ceil(2) + x / 2) as usize
    }

    /// The colour with one sample a pixel, which is the mean of its samples.
    pub fn resolved(&self) -> Vec<Vec4> {
        let mut means = Vec::with_capacity(self.color.len() / self.samples);
        for quad in self.color.chunks_exact(self.samples * self.channels) {
            for channel in 0..self.channels {
                means.push(quad[channel..].iter().step_by(self.channels).sum::<Vec4>() / self.samples as f32);
            }
        }
        means
    }

    /// Whether the fragment is sure to change nothing, whatever the quads of this draw before it go on to write.
    #[inline]
    pub fn hides(&self, state: &State, fragment: &Fragment) -> bool {
        let stencil = &state.stencil;
        let writes_on_failure =
            stencil.fail_op != StencilOperation::Keep || stencil.depth_fail_op != StencilOperation::Keep;
        if writes_on_failure || state.depth_compare == Compare::NotEqual {
            return false;
        }
        for sample in 0..self.samples {
            let place = fragment.quad * self.samples + sample;
            let mut passing =
                fragment.coverage[sample] & compare(state.depth_compare, fragment.depth[sample], self.depth[place]);
            if passing != 0 && stencil.pass_op == StencilOperation::Keep {
                passing &= stencil_test(stencil, self.stencil[place]);
            }
            if passing != 0 {
                return false;
            }
        }
        true
    }

    /// The stencil test, the depth test and blending. `blend` is for the colour and for alpha.
    #[inline]
    pub fn write(&mut self, state: &State, blend: Option<[Blend; 2]>, fragment: &Fragment, color: &[Vec4; 4]) {
        for sample in 0..self.samples {
            let covered = fragment.coverage[sample];
            if covered == 0 {
                continue;
            }
            let place = fragment.quad * self.samples + sample;
            let passes_stencil = stencil_test(&state.stencil, self.stencil[place]);
            let passes_depth = compare(state.depth_compare, fragment.depth[sample], self.depth[place]);
            if state.stencil.is_used() {
                update_stencil(&state.stencil, &mut self.stencil[place], covered, passes_stencil, passes_depth);
            }
            let passing = mask_of(covered & passes_stencil & passes_depth);
            if state.depth_write {
                self.depth[place] = Vec4::select(passing, fragment.depth[sample], self.depth[place]);
            }
            if !state.color_write || !passing.any() {
                continue;
            }
            let stored = &mut self.color[place * self.channels..][..self.channels];
            let stored_alpha = stored.get(3).copied().unwrap_or(Vec4::ONE);
            for (channel, stored) in stored.iter_mut().enumerate() {
                let new = match blend {
                    Some(blend) => blended(blend[channel / 3], [color[channel], color[3]], [*stored, stored_alpha]),
                    None => color[channel],
                };
                *stored = Vec4::select(passing, new, *stored);
            }
        }
    }
}

#[inline]
fn compare(compare: Compare, new: Vec4, stored: Vec4) -> u32 {
    match compare {
        Compare::Always => 0b1111,
        Compare::Never => 0,
        Compare::Less => new.cmplt(stored).bitmask(),
        Compare::Equal => new.cmpeq(stored).bitmask(),
        Compare::LessEqual => new.cmple(stored).bitmask(),
        Compare::Greater => new.cmpgt(stored).bitmask(),
        Compare::NotEqual => new.cmpne(stored).bitmask(),
        Compare::GreaterEqual => new.cmpge(stored).bitmask(),
    }
}

#[inline]
fn stencil_test(stencil: &Stencil, stored: [u8; 4]) -> u32 {
    if stencil.compare == Compare::Always {
        return 0b1111;
    }
    let masked = |value: u8| f32::from(value & stencil.mask as u8);
    let stored = Vec4::new(masked(stored[0]), masked(stored[1]), masked(stored[2]), masked(stored[3]));
    compare(stencil.compare, Vec4::splat(masked(stencil.reference as u8)), stored)
}

fn update_stencil(stencil: &Stencil, stored: &mut [u8; 4], covered: u32, passes_stencil: u32, passes_depth: u32) {
    for (pixel, value) in stored.iter_mut().enumerate() {
        let bit = 1 << pixel;
        let operation = if covered & bit == 0 {
            StencilOperation::Keep
        } else if passes_stencil & bit == 0 {
            stencil.fail_op
        } else if passes_depth & bit == 0 {
            stencil.depth_fail_op
        } else {
            stencil.pass_op
        };
        let new = match operation {
            StencilOperation::Keep => *value,
            StencilOperation::Zero => 0,
            StencilOperation::Replace => stencil.reference as u8,
            StencilOperation::Invert => !*value,
            StencilOperation::IncrementClamp => value.saturating_add(1),
            StencilOperation::DecrementClamp => value.saturating_sub(1),
            StencilOperation::IncrementWrap => value.wrapping_add(1),
            StencilOperation::DecrementWrap => value.wrapping_sub(1),
        };
        let mask = stencil.mask as u8;
        *value = (new & mask) | (*value & !mask);
    }
}

#[inline]
fn blended(blend: Blend, [source, source_alpha]: [Vec4; 2], [destination, destination_alpha]: [Vec4; 2]) -> Vec4 {
    let factor = |factor| match factor {
        Factor::Zero => Vec4::ZERO,
        Factor::One => Vec4::ONE,
        Factor::Src => source,
        Factor::OneMinusSrc => 1.0 - source,
        Factor::SrcAlpha => source_alpha,
        Factor::OneMinusSrcAlpha => 1.0 - source_alpha,
        Factor::Dst => destination,
        Factor::OneMinusDst => 1.0 - destination,
        Factor::DstAlpha => destination_alpha,
        Factor::OneMinusDstAlpha => 1.0 - destination_alpha,
    };
    let (from_source, from_destination) = (source * factor(blend.src_factor), destination * factor(blend.dst_factor));
    match blend.operation {
        Operation::Add => from_source + from_destination,
        Operation::Subtract => from_source - from_destination,
        Operation::ReverseSubtract => from_destination - from_source,
        Operation::Min => source.min(destination),
        Operation::Max => source.max(destination),
    }
}
