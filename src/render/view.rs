//! How a picture is taken: the camera, the background and the number of samples.

use glam::{Mat4, UVec2, Vec2};

use super::Camera;

/// All that changes the picture without being part of the look.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct View {
    pub camera: Camera,
    /// The main light's azimuth and elevation, in place of the look's.
    pub light: Option<[f32; 2]>,
    /// The head's turn and nod, in degrees.
    pub head: [f32; 2],
    pub time: f32,
    pub background: Background,
    /// No bloom, exposure, tone curve or grade.
    pub raw: bool,
    /// Paints NaN magenta and infinity cyan.
    pub show_nan: bool,
    pub samples: Samples,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Background {
    /// Linear.
    Color([f32; 3]),
    /// With straight alpha, as files want.
    Transparent,
    /// Transparent with colour multiplied by alpha, as a window wants.
    Premultiplied,
}

/// How many times each pixel is shaded. The picture is drawn that often, each time moved by part of a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Samples {
    #[default]
    #[value(name = "1")]
    One = 1,
    #[value(name = "4")]
    Four = 4,
    #[value(name = "16")]
    Sixteen = 16,
}

impl Background {
    /// A slate that both dark outlines and bright rims stand out from.
    pub const SLATE: [f32; 3] = [0.078, 0.087, 0.117];

    /// Alpha starts at 0 over any background, so that the finish can tell what has been covered.
    pub(super) fn clear_color(self) -> [f32; 4] {
        match self {
            Self::Color([r, g, b]) => [r, g, b, 0.0],
            Self::Transparent | Self::Premultiplied => [0.0; 4],
        }
    }
}

impl Default for Background {
    fn default() -> Self {
        Self::Color(Self::SLATE)
    }
}

impl Samples {
    pub fn count(self) -> u32 {
        self as u32
    }

    /// Several samples a pixel can show finer mips without shimmer. Each lies in a row and a column of its own, so
    /// with still finer mips they also do the work of an anisotropic filter, where the device has none.
    pub(super) fn texture_bias(self, has_anisotropy: bool) -> f32 {
        let levels_a_doubling = if has_anisotropy { 0.375 } else { 0.75 };
        -levels_a_doubling * self.count().ilog2() as f32
    }

    /// What moves a picture of this size for one of the samples, in clip space.
    pub(super) fn jitter(self, index: u32, [width, height]: [u32; 2]) -> Mat4 {
        // Near the mirror image of multisampling's rotated grid. Together they give a thin line the most even width.
        const GRID: [Vec2; 4] =
            [Vec2::new(0.185, 0.321), Vec2::new(-0.185, -0.321), Vec2::new(0.322, -0.175), Vec2::new(-0.322, 0.175)];
        let pixels = match self {
            Self::One => Vec2::ZERO,
            Self::Four => GRID[index as usize],
            // Each of 16 rows and 16 columns has one sample.
            Self::Sixteen => (UVec2::new((index * 5 + 7) % 16, (index * 3 + 8) % 16).as_vec2() - 7.5) / 16.0,
        };
        Mat4::from_translation((2.0 * pixels / Vec2::new(width as f32, height as f32)).extend(0.0))
    }
}
