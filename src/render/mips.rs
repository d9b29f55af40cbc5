//! Halves images. Colour is averaged in linear light, and never weighed by alpha, since maps keep data under it.

use std::borrow::Cow;
use std::sync::LazyLock;

use half::f16;

use crate::library::Usage;
use crate::util::color;
use crate::util::images::Image;

/// One level of an image. Bytes are sRGB if the image's usage is, and half floats are always linear.
pub struct Mip<'a> {
    pub size: [u32; 2],
    pub texels: Texels<'a>,
}

pub enum Texels<'a> {
    Bytes(Cow<'a, [[u8; 4]]>),
    Halves(Vec<[f16; 4]>),
}

impl<'a> Mip<'a> {
    pub fn first(image: &'a Image, usage: Usage) -> Self {
        let size = [image.width(), image.height()];
        if let Some(bytes) = image.as_rgba8() {
            return Self { size, texels: Texels::Bytes(bytes.as_chunks().0.into()) };
        }
        let linear = |pixel: &image::Rgba<u16>| {
            let [r, g, b, a] = pixel.0.map(|word| f32::from(word) / 65535.0);
            let [r, g, b] = if usage.is_srgb() { [r, g, b].map(color::to_linear) } else { [r, g, b] };
            [r, g, b, a].map(f16::from_f32)
        };
        Self { size, texels: Texels::Halves(image.to_rgba16().pixels().map(linear).collect()) }
    }

    pub fn halved(&self, usage: Usage) -> Mip<'static> {
        let (mut size, srgb) = (self.size, &*SRGB);
        let texels = match &self.texels {
            Texels::Bytes(bytes) if usage.is_srgb() => {
                Texels::Bytes(halve(bytes, &mut size, |four| srgb.average(four)).into())
            }
            Texels::Bytes(bytes) => Texels::Bytes(halve(bytes, &mut size, average_bytes).into()),
            Texels::Halves(halves) => Texels::Halves(halve(halves, &mut size, average_halves)),
        };
        Mip { size, texels }
    }

    /// How many levels an image of this size has, counting this one.
    pub fn levels(&self, usage: Usage) -> u32 {
        if usage.has_mips() { self.size[0].max(self.size[1]).ilog2() + 1 } else { 1 }
    }

    pub fn into_owned(self) -> Mip<'static> {
        let texels = match self.texels {
            Texels::Bytes(bytes) => Texels::Bytes(bytes.into_owned().into()),
            Texels::Halves(halves) => Texels::Halves(halves),
        };
        Mip { size: self.size, texels }
    }
}

/// Linear light is counted in this many steps: enough to tell the darkest sRGB bytes apart, and few enough for
/// the table back to stay in the fastest cache.
const STEPS: usize = 1 << 14;

struct Srgb {
    to_linear: [u16; 256],
    from_linear: [u8; STEPS],
}

static SRGB: LazyLock<Srgb> = LazyLock::new(|| {
    let white = (STEPS - 1) as f32;
    Srgb {
        to_linear: std::array::from_fn(|byte| (color::to_linear(byte as f32 / 255.0) * white).round() as u16),
        from_linear: std::array::from_fn(|step| color::to_srgb_byte(step as f32 / white)),
    }
});

impl Srgb {
    #[inline]
    fn average(&self, four @ [a, b, c, d]: [[u8; 4]; 4]) -> [u8; 4] {
        // Much of a toon texture is flat.
        if (a == b) & (a == c) & (a == d) {
            return a;
        }
        let linear = |byte: u8| usize::from(self.to_linear[usize::from(byte)]);
        let mean =
            |at: usize| self.from_linear[(linear(a[at]) + linear(b[at]) + linear(c[at]) + linear(d[at]) + 2) / 4];
        [mean(0), mean(1), mean(2), average_bytes(four)[3]]
    }
}

#[inline]
fn average_bytes([a, b, c, d]: [[u8; 4]; 4]) -> [u8; 4] {
    let mean = |at: usize| ((u16::from(a[at]) + u16::from(b[at]) + u16::from(c[at]) + u16::from(d[at]) + 2) / 4) as u8;
    [mean(0), mean(1), mean(2), mean(3)]
}

fn average_halves(four: [[f16; 4]; 4]) -> [f16; 4] {
    std::array::from_fn(|at| f16::from_f32(four.iter().map(|texel| texel[at].to_f32()).sum::<f32>() / 4.0))
}

/// An odd last row or column is dropped, and a single one is kept.
fn halve<T: Copy>(texels: &[T], size: &mut [u32; 2], average: impl Fn([T; 4]) -> T) -> Vec<T> {
    let [width, height] = size.map(|side| side as usize);
    *size = size.map(|side| (side / 2).max(1));
    let row = |y: usize| &texels[y.min(height - 1) * width..][..width];
    let mut halved = Vec::with_capacity((size[0] * size[1]) as usize);
    for y in 0..size[1] as usize {
        match (row(2 * y), row(2 * y + 1)) {
            (&[upper], &[lower]) => halved.push(average([upper, upper, lower, lower])),
            (upper, lower) => {
                let pairs = upper.as_chunks().0.iter().zip(lower.as_chunks().0);
                halved.extend(pairs.map(|(&[a, b], &[c, d])| average([a, b, c, d])));
            }
        }
    }
    halved
}
