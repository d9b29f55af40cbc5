//! The textures that an interpreted shader reads: images with their mips, and the targets of earlier passes.

use std::sync::{Arc, LazyLock, OnceLock};

use glam::{Mat4, Vec4};
use half::f16;

use super::target::Target;
use crate::library::{Filter, Wrap};
use crate::render::mips::{Mip, Texels};
use crate::render::textures::Sampled;
use crate::util::color;

static FROM_SRGB: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| color::to_linear(byte as f32 / 255.0)));
static FROM_BYTE: LazyLock<[f32; 256]> = LazyLock::new(|| std::array::from_fn(|byte| byte as f32 / 255.0));

#[derive(Clone)]
pub enum Texture<'a> {
    Image { mips: Arc<MipChain>, wrap: [Wrap; 2], filter: Filter },
    Target(&'a Target),
}

/// An image's levels. They are made when they are first read, since a look may bind an image that it never reads.
pub struct MipChain {
    pub sampled: Sampled,
    levels: OnceLock<Vec<Level>>,
}

pub struct Level {
    size: [u32; 2],
    texels: Texels<'static>,
    /// What each byte of red, green or blue stands for.
    from_byte: &'static [f32; 256],
}

impl MipChain {
    pub fn new(sampled: Sampled) -> Self {
        Self { sampled, levels: OnceLock::new() }
    }

    pub fn levels(&self) -> &[Level] {
        self.levels.get_or_init(|| {
            let Sampled { image, usage, .. } = &self.sampled;
            let from_byte = if usage.is_srgb() { &*FROM_SRGB } else { &*FROM_BYTE };
            let mut mips = vec![Mip::first(&image.passing_pixels(), *usage).into_owned()];
            for level in 1..mips[0].levels(*usage) as usize {
                mips.push(mips[level - 1].halved(*usage));
            }
            mips.into_iter().map(|Mip { size, texels }| Level { size, texels, from_byte }).collect()
        })
    }

    fn sample(&self, u: f32, v: f32, level: f32, wrap: [Wrap; 2], filter: Filter) -> Vec4 {
        let levels = self.levels();
        let level = level.max(0.0).min((levels.len() - 1) as f32);
        if filter == Filter::Nearest {
            return levels[(level + 0.5) as usize].nearest(u, v, wrap);
        }
        let finer = level as usize;
        let share = level - finer as f32;
        let color = levels[finer].bilinear(u, v, wrap);
        if share == 0.0 { color } else { color.lerp(levels[finer + 1].bilinear(u, v, wrap), share) }
    }
}

#[inline]
fn wrapped(place: i32, side: u32, wrap: Wrap) -> u32 {
    if (place as u32) < side {
        return place as u32;
    }
    let side = side as i32;
    let inside = match wrap {
        Wrap::Clamp => place.clamp(0, side - 1),
        Wrap::Repeat => place.rem_euclid(side),
        Wrap::Mirror => {
            let place = place.rem_euclid(2 * side);
            place.min(2 * side - 1 - place)
        }
    };
    inside as u32
}

/// The texel before a coordinate, and how far it is to the next. It is quicker than `floor` on older processors.
#[inline]
fn split(coordinate: f32, side: u32) -> (i32, f32) {
    let place = (coordinate * side as f32 - 0.5).clamp(-1e9, 1e9);
    let before = place as i32 - i32::from(place < 0.0);
    (before, (place - before as f32).max(0.0))
}

impl Level {
    #[inline]
    fn texel(&self, x: u32, y: u32) -> Vec4 {
        let index = y as usize * self.size[0] as usize + x as usize;
        match &self.texels {
            Texels::Bytes(texels) => {
                let [r, g, b, a] = texels[index];
                let table = self.from_byte;
                Vec4::new(
                    table[usize::from(r)],
                    table[usize::from(g)],
                    table[usize::from(b)],
                    f32::from(a) * (1.0 / 255.0),
                )
            }
            Texels::Halves(texels) => Vec4::from(texels[index].map(f16::to_f32)),
        }
    }

    fn nearest(&self, u: f32, v: f32, wrap: [Wrap; 2]) -> Vec4 {
        let [width, height] = self.size;
        let x = wrapped((u * width as f32).floor() as i32, width, wrap[0]);
        let y = wrapped((v * height as f32).floor() as i32, height, wrap[1]);
        self.texel(x, y)
    }

    #[inline]
    fn bilinear(&self, u: f32, v: f32, wrap: [Wrap; 2]) -> Vec4 {
        let [width, height] = self.size;
        let ((x, across), (y, down)) = (split(u, width), split(v, height));
        let (left, right) = (wrapped(x, width, wrap[0]), wrapped(x + 1, width, wrap[0]));
        let (top, bottom) = (wrapped(y, height, wrap[1]), wrapped(y + 1, height, wrap[1]));
        // Much of a toon texture is flat.
        if let Texels::Bytes(texels) = &self.texels {
            let bytes = |x: u32, y: u32| u32::from_ne_bytes(texels[y as usize * width as usize + x as usize]);
            let first = bytes(left, top);
            if (first == bytes(right, top)) & (first == bytes(left, bottom)) & (first == bytes(right, bottom)) {
                return self.texel(left, top);
            }
        }
        let upper = self.texel(left, top).lerp(self.texel(right, top), across);
        let lower = self.texel(left, bottom).lerp(self.texel(right, bottom), across);
        upper.lerp(lower, down)
    }
}

/// From a colour for each pixel of a quad to its four channels.
#[inline]
fn channels_of(color_at: impl Fn(usize) -> Vec4) -> [Vec4; 4] {
    let channels = Mat4::from_cols(color_at(0), color_at(1), color_at(2), color_at(3)).transpose();
    [channels.x_axis, channels.y_axis, channels.z_axis, channels.w_axis]
}

/// How much of a shadow map's texels around a point lie at `depth` or behind it.
fn share_lit(map: &Target, u: f32, v: f32, depth: f32) -> f32 {
    let [width, height] = map.size;
    let ((x, across), (y, down)) = (split(u, width), split(v, height));
    let (left, right) = (wrapped(x, width, Wrap::Clamp), wrapped(x + 1, width, Wrap::Clamp));
    let (top, bottom) = (wrapped(y, height, Wrap::Clamp), wrapped(y + 1, height, Wrap::Clamp));
    let stored = |x, y| map.value(x, y, 0, 0);
    let around = Vec4::new(stored(left, top), stored(right, top), stored(left, bottom), stored(right, bottom));
    let weights = Vec4::new(1.0 - across, across, 1.0 - across, across) * Vec4::new(1.0 - down, 1.0 - down, down, down);
    Vec4::select(Vec4::splat(depth).cmple(around), weights, Vec4::ZERO).element_sum()
}

impl Texture<'_> {
    pub fn size(&self) -> [u32; 2] {
        match self {
            Self::Image { mips, .. } => mips.sampled.image.size,
            Self::Target(target) => target.size,
        }
    }

    pub fn has_mips(&self) -> bool {
        matches!(self, Self::Image { mips, .. } if mips.sampled.usage.has_mips())
    }

    /// The colour of an image of one texel, as most of the maps that a part lacks are.
    pub fn only_color(&self) -> Option<Vec4> {
        match self {
            Self::Image { mips, .. } if self.size() == [1, 1] => Some(mips.levels()[0].texel(0, 0)),
            _ => None,
        }
    }

    /// `third` is the mip level of an image, or the depth to compare a shadow map with.
    pub fn sample(&self, u: Vec4, v: Vec4, third: Vec4) -> [Vec4; 4] {
        let (u, v, third) = (u.to_array(), v.to_array(), third.to_array());
        match self {
            Self::Image { mips, wrap, filter } => {
                channels_of(|pixel| mips.sample(u[pixel], v[pixel], third[pixel], *wrap, *filter))
            }
            Self::Target(map) => {
                let lit = |pixel: usize| share_lit(map, u[pixel], v[pixel], third[pixel]);
                [Vec4::new(lit(0), lit(1), lit(2), lit(3)); 4]
            }
        }
    }

    /// The operands are integers. `third` is the mip level of an image, or the number of a target's sample.
    pub fn load(&self, x: Vec4, y: Vec4, third: Vec4) -> [Vec4; 4] {
        let (x, y, third) = (x.to_array(), y.to_array(), third.to_array());
        let clamped = |place: f32, side: u32| wrapped(place.to_bits() as i32, side, Wrap::Clamp);
        match self {
            Self::Image { mips, .. } => channels_of(|pixel| {
                let levels = mips.levels();
                let level = &levels[clamped(third[pixel], levels.len() as u32) as usize];
                level.texel(clamped(x[pixel], level.size[0]), clamped(y[pixel], level.size[1]))
            }),
            Self::Target(target) => channels_of(|pixel| {
                let (x, y) = (clamped(x[pixel], target.size[0]), clamped(y[pixel], target.size[1]));
                target.color(x, y, clamped(third[pixel], target.samples as u32) as usize)
            }),
        }
    }
}
