//! Images on the device, each kept for as long as its pixels are.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, Weak};

use wgpu::TextureFormat;

use super::Gpu;
use super::mips::{Mip, Texels};
use super::workshop::lock;
use crate::library::{Filter, Usage, Wrap};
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
pub type ImageKey = (usize, bool, bool);
/// The wrap, the filter and the anisotropy.
type SamplerKey = ([Wrap; 2], Filter, u16);

#[derive(Default)]
pub struct Textures {
    views: Mutex<HashMap<ImageKey, (Weak<StoredImage>, wgpu::TextureView)>>,
    samplers: Mutex<HashMap<SamplerKey, wgpu::Sampler>>,
}

impl Sampled {
    fn is_small(&self) -> bool {
        self.image.size[0] * self.image.size[1] <= QUICK_TEXELS
    }

    pub(super) fn key(&self) -> ImageKey {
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
        let anisotropy_clamp =
            if gpu.driver.filters_anisotropically() { sampled.usage.anisotropy(sampled.filter) } else { 1 };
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
    let mut mip = Mip::first(image, usage);
    while mip.size[0].max(mip.size[1]) > gpu.device.limits().max_texture_dimension_2d {
        mip = mip.halved(usage);
    }
    let extent = |[width, height]: [u32; 2]| wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
    let texture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: extent(mip.size),
        mip_level_count: mip.levels(usage),
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: match mip.texels {
            Texels::Bytes(_) if usage.is_srgb() => TextureFormat::Rgba8UnormSrgb,
            Texels::Bytes(_) => TextureFormat::Rgba8Unorm,
            Texels::Halves(_) => TextureFormat::Rgba16Float,
        },
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
    });
    for mip_level in 0..texture.mip_level_count() {
        if mip_level > 0 {
            mip = mip.halved(usage);
        }
        let bytes = match &mip.texels {
            Texels::Bytes(texels) => texels.as_flattened(),
            Texels::Halves(texels) => bytemuck::cast_slice(texels),
        };
        gpu.write(&texture, mip_level, bytes);
    }
    texture.create_view(&Default::default())
}
