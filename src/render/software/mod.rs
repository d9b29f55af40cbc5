//! Work-arounds for a driver that runs on the processor, such as Mesa's llvmpipe. A graphics card never comes here.

mod variant;
mod warm;

use self::warm::Warmer;
use super::driver::{Driver, PipelineUse};
use super::scene::Layouts;
use super::{Gpu, Priority, RenderError};

#[derive(Default)]
pub struct SoftwareDriver {
    warmer: Warmer,
}

impl Driver for SoftwareDriver {
    fn is_warm(&self, pipeline: &PipelineUse) -> bool {
        self.warmer.is_warm(pipeline)
    }

    fn warm(&self, gpu: &Gpu, layouts: &Layouts, cold: &[PipelineUse]) -> Result<(), RenderError> {
        self.warmer.warm(gpu, layouts, cold)
    }

    fn stop_warming(&self) {
        self.warmer.stop();
    }

    /// One picture of a character takes many frames' time, and a device does one thing after another.
    fn preview_device(&self, window: &Gpu) -> Option<Gpu> {
        let open = || {
            Priority::Preview.lower_this_thread();
            Gpu::like(window).ok()
        };
        std::thread::scope(|scope| scope.spawn(open).join()).ok()?
    }

    /// Mesa 22 takes a centroid varying at the centroid but corrects its perspective at the pixel's middle, which
    /// leaves specks of wrong texels along edges. A varying of 1 comes out with the same error, so it divides out.
    fn prelude_changes(&self) -> &'static [(&'static str, &'static str)] {
        &[
            (
                "line_coverage: f32, //",
                "line_coverage: f32, @location(8) @interpolate(perspective, centroid) one: f32, //",
            ),
            ("point.color = vertex.color;", "point.color = vertex.color; point.one = 1.0;"),
            ("normal, position, 1.0), true);", "normal, position, 1.0, 1.0), true);"),
            (
                "load_geometry(point, select(-1.0, 1.0, front));",
                "var mended = point; mended.uvs /= point.one; load_geometry(mended, select(-1.0, 1.0, front));",
            ),
        ]
    }

    /// Never a power of two, for which the driver would compile every shader that reads depth once more.
    fn picture_side(&self, pixels: u32) -> u32 {
        (pixels - u32::from(pixels.is_power_of_two())).max(3)
    }

    /// Mesa's anisotropic filter is slow, and leaves dots on small triangles.
    fn filters_anisotropically(&self) -> bool {
        false
    }
}
