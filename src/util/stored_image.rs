//! An image that can let go of its pixels once the device has them, and decode them again if they are wanted.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::images::{self, Image};

#[derive(Debug)]
pub struct StoredImage {
    pub size: [u32; 2],
    /// Whether a channel has 16 bits.
    pub is_deep: bool,
    /// Its file, if that is much smaller than its pixels.
    encoded: Option<Vec<u8>>,
    pixels: Mutex<Option<Arc<Image>>>,
}

impl From<Image> for StoredImage {
    fn from(image: Image) -> Self {
        let (size, is_deep) = ([image.width(), image.height()], image.as_rgba8().is_none());
        Self { size, is_deep, encoded: None, pixels: Mutex::new(Some(Arc::new(image))) }
    }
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
