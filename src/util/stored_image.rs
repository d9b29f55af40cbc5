//! An image that can let go of its pixels once the device has them, and make them again if they are wanted.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::images::{self, Image};

pub struct StoredImage {
    pub size: [u32; 2],
    /// Whether a channel has 16 bits.
    pub is_deep: bool,
    /// False only when every pixel is known to be solid, so that a search for clear ones can be spared.
    pub may_be_clear: bool,
    /// Kept where it needs much less memory than the pixels do.
    remake: Option<Box<dyn Fn() -> Image + Send + Sync>>,
    pixels: Mutex<Option<Arc<Image>>>,
}

impl From<Image> for StoredImage {
    fn from(image: Image) -> Self {
        let (size, is_deep) = ([image.width(), image.height()], image.as_rgba8().is_none());
        let may_be_clear = is_deep || !is_solid(image.as_bytes());
        Self { size, is_deep, may_be_clear, remake: None, pixels: Mutex::new(Some(Arc::new(image))) }
    }
}

impl std::fmt::Debug for StoredImage {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("StoredImage").field("size", &self.size).finish_non_exhaustive()
    }
}

/// Looks at four RGBA pixels at a time, since every texture of a model passes through here.
fn is_solid(bytes: &[u8]) -> bool {
    const ALPHAS: u128 = 0xFF00_0000_FF00_0000_FF00_0000_FF00_0000;
    let (fours, rest) = bytes.as_chunks();
    fours.iter().all(|four| u128::from_le_bytes(*four) & ALPHAS == ALPHAS)
        && rest.chunks(4).all(|pixel| pixel[3] == 255)
}

impl StoredImage {
    pub fn decode(bytes: &[u8]) -> Result<Self, String> {
        let image = images::decode(bytes)?;
        if 2 * bytes.len() >= image.as_bytes().len() {
            return Ok(image.into());
        }
        let file = bytes.to_vec();
        let remake = move || images::decode(&file).expect("these bytes have been decoded before");
        Ok(Self { remake: Some(Box::new(remake)), ..image.into() })
    }

    /// `make` must give the same image each time.
    pub fn made_by(make: impl Fn() -> Image + Send + Sync + 'static) -> Self {
        let image = make();
        Self { remake: Some(Box::new(make)), ..image.into() }
    }

    pub fn pixels(&self) -> Arc<Image> {
        self.held().get_or_insert_with(|| Arc::new(self.made_again())).clone()
    }

    /// The same, but pixels that had been let go are not held again.
    pub fn passing_pixels(&self) -> Arc<Image> {
        let held = self.held().clone();
        held.unwrap_or_else(|| Arc::new(self.made_again()))
    }

    fn made_again(&self) -> Image {
        self.remake.as_ref().expect("only pixels that can be made again are let go")()
    }

    pub fn release_pixels(&self) {
        self.held().take_if(|_| self.remake.is_some());
    }

    fn held(&self) -> MutexGuard<'_, Option<Arc<Image>>> {
        self.pixels.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
