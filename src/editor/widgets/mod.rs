//! The theme, and controls that know nothing of a look.

pub mod allocator;
pub mod color;
pub mod dialogs;
pub mod draft;
mod eyedropper;
pub mod gradient;
pub mod input_order;
pub mod number;
pub mod rows;
pub mod search_list;
pub mod task;
pub mod theme;
