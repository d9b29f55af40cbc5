//! Images on the device, each kept for as long as its pixels are.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, Weak};

use half::f16;
use image::DynamicImage;
use wgpu::TextureFormat;

use super::Gpu;
use super::mips::{self, halve};
use super::workshop::lock;
use crate::library::{Filter, Usage, Wrap};
use crate::util::color;
use crate::util::images::Image;
use crate::util::stored_image::StoredImage;

/// An image that is quicker to upload than to hand to another thread.
const QUICK_TEXELS: u32 = 64 * 1024;

/// An image with the way that it is read.
#[derive(Clone)]
pub struct Sampled {
    pub name: String,
    pub image: Arc<StoredImage>,
    pub usage: Usage,
    pub wrap: [Wrap; 2],
    pub filter: Filter,
}

/// The image's address, and whether it is sRGB and has mips.
type Key = (usize, bool, bool);
/// The wrap, the filter and the anisotropy.
type SamplerKey = ([Wrap; 2], Filter, u16);

#[derive(Default)]
pub struct Textures {
    views: Mutex<HashMap<Key, (Weak<StoredImage>, wgpu::TextureView)>>,
    samplers: Mutex<HashMap<SamplerKey, wgpu::Sampler>>,
}

impl Sampled {
    fn is_small(&self) -> bool {
        self.image.size[0] * self.image.size[1] <= QUICK_TEXELS
    }

    fn key(&self) -> Key {
        // The Weak in the cache keeps the address from being used again.
        (Arc::as_ptr(&self.image) as usize, self.usage.is_srgb(), self.usage.has_mips())
    }
}

impl Textures {
    pub fn is_quick(&self, sampled: &Sampled) -> bool {
        sampled.is_small() || lock(&self.views).contains_key(&sampled.key())
    }

    pub fn view(&self, gpu: &Gpu, sampled: &Sampled) -> wgpu::TextureView {
        if let Some((_, view)) = lock(&self.views).get(&sampled.key()) {
            return view.clone();
        }
        let view = upload(gpu, &sampled.image.pixels(), sampled.usage);
        if !sampled.is_small() {
            sampled.image.release_pixels();
        }
        let mut views = lock(&self.views);
        views.retain(|_, (image, _)| image.strong_count() > 0);
        views.insert(sampled.key(), (Arc::downgrade(&sampled.image), view.clone()));
        view
    }

    pub fn sampler(&self, gpu: &Gpu, sampled: &Sampled) -> wgpu::Sampler {
        let anisotropy_clamp = if gpu.filters_anisotropically() { sampled.usage.anisotropy(sampled.filter) } else { 1 };
        let create = || {
            let [address_mode_u, address_mode_v] = sampled.wrap.map(|wrap| match wrap {
                Wrap::Repeat => wgpu::AddressMode::Repeat,
                Wrap::Clamp => wgpu::AddressMode::ClampToEdge,
                Wrap::Mirror => wgpu::AddressMode::MirrorRepeat,
            });
            let (filter, mipmap_filter) = match sampled.filter {
                Filter::Linear => (wgpu::FilterMode::Linear, wgpu::MipmapFilterMode::Linear),
                Filter::Nearest => (wgpu::FilterMode::Nearest, wgpu::MipmapFilterMode::Nearest),
            };
            gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                address_mode_u,
                address_mode_v,
                mag_filter: filter,
                min_filter: filter,
                mipmap_filter,
                anisotropy_clamp,
                ..Default::default()
            })
        };
        lock(&self.samplers).entry((sampled.wrap, sampled.filter, anisotropy_clamp)).or_insert_with(create).clone()
    }
}

fn upload(gpu: &Gpu, image: &Image, usage: Usage) -> wgpu::TextureView {
    let size = [image.width(), image.height()];
    match image {
        DynamicImage::ImageRgba8(bytes) if usage.is_srgb() => {
            let srgb = &*mips::SRGB;
            upload_levels(gpu, TextureFormat::Rgba8UnormSrgb, usage, size, bytes, |four| srgb.average(four))
        }
        DynamicImage::ImageRgba8(bytes) => {
            upload_levels(gpu, TextureFormat::Rgba8Unorm, usage, size, bytes, mips::average_bytes)
        }
        _ => {
            let words = image.to_rgba16();
            let linear = |(index, word): (usize, &u16)| {
                let unit = f32::from(*word) / 65535.0;
                f16::from_f32(if usage.is_srgb() && index % 4 != 3 { color::to_linear(unit) } else { unit })
            };
            let halves: Vec<f16> = words.iter().enumerate().map(linear).collect();
            upload_levels(gpu, TextureFormat::Rgba16Float, usage, size, &halves, mips::average_halves)
        }
    }
}

fn upload_levels<T: bytemuck::Pod>(
    gpu: &Gpu,
    format: TextureFormat,
    usage: Usage,
    mut size: [u32; 2],
    channels: &[T],
    average: impl Fn([[T; 4]; 4]) -> [T; 4],
) -> wgpu::TextureView {
    let mut level = std::borrow::Cow::Borrowed(channels.as_chunks().0);
    while size[0].max(size[1]) > gpu.device.limits().max_texture_dimension_2d {
        level = halve(&level, &mut size, &average).into();
    }
    let extent = |[width, height]: [u32; 2]| wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
    let texture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: extent(size),
        mip_level_count: if usage.has_mips() { size[0].max(size[1]).ilog2() + 1 } else { 1 },
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
    });
    for mip_level in 0..texture.mip_level_count() {
        if mip_level > 0 {
            level = halve(&level, &mut size, &average).into();
        }
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(size[0] * 4 * size_of::<T>() as u32),
            rows_per_image: None,
        };
        gpu.queue.write_texture(
            wgpu::TexelCopyTextureInfo { mip_level, ..texture.as_image_copy() },
            bytemuck::cast_slice(level.as_flattened()),
            layout,
            extent(size),
        );
    }
    texture.create_view(&Default::default())
}
