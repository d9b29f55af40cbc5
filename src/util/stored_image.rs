//! An image that can let go of its pixels once the device has them, and decode them again if they are wanted.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::images::{self, Image};

#[derive(Debug)]
pub struct StoredImage {
    pub size: [u32; 2],
    /// Whether a channel has 16 bits.
    pub is_deep: bool,
    /// False only when every pixel is known to be solid, so that a search for clear ones can be spared.
    pub may_be_clear: bool,
    /// Its file, if that is much smaller than its pixels.
    encoded: Option<Vec<u8>>,
    pixels: Mutex<Option<Arc<Image>>>,
}

impl From<Image> for StoredImage {
    fn from(image: Image) -> Self {
        let (size, is_deep) = ([image.width(), image.height()], image.as_rgba8().is_none());
        let may_be_clear = is_deep || !is_solid(image.as_bytes());
        Self { size, is_deep, may_be_clear, encoded: None, pixels: Mutex::new(Some(Arc::new(image))) }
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
        Ok(Self { encoded: (2 * bytes.len() < image.as_bytes().len()).then(|| bytes.to_vec()), ..image.into() })
    }

    pub fn pixels(&self) -> Arc<Image> {
        let again = || self.encoded.as_deref().and_then(|bytes| images::decode(bytes).ok());
        self.held().get_or_insert_with(|| Arc::new(again().expect("these bytes have been decoded before"))).clone()
    }

    pub fn release_pixels(&self) {
        self.held().take_if(|_| self.encoded.is_some());
    }

    fn held(&self) -> MutexGuard<'_, Option<Arc<Image>>> {
        self.pixels.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
