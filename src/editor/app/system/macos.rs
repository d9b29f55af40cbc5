//! Cmd+Q, Quit in the Dock, and files from the Finder. macOS tells the application's delegate of these, not the window.
//!
//! winit has a delegate of its own that answers neither, and must stay. So the two methods are added to NSObject, as
//! an Objective-C category would add them, and winit's delegate inherits them.

use std::ffi::CStr;

use objc2::runtime::{AnyObject, Imp, NSObject, Sel};
use objc2::{ClassType, sel};
use objc2_foundation::{NSArray, NSURL};

use super::mailbox;

/// The values of NSApplicationTerminateReply.
const TERMINATE_CANCEL: usize = 0;
const TERMINATE_NOW: usize = 1;

type ShouldTerminate = extern "C-unwind" fn(&AnyObject, Sel, &AnyObject) -> usize;
type OpenUrls = extern "C-unwind" fn(&AnyObject, Sel, &AnyObject, &NSArray<NSURL>);

pub fn answer_application_events() {
    // SAFETY: each function has the signature that its selector has in NSApplicationDelegate, as its types spell out.
    unsafe {
        add_method(
            sel!(applicationShouldTerminate:),
            std::mem::transmute::<ShouldTerminate, Imp>(should_terminate),
            c"Q@:@",
        );
        add_method(sel!(application:openURLs:), std::mem::transmute::<OpenUrls, Imp>(open_urls), c"v@:@@");
    }
}

unsafe fn add_method(selector: Sel, function: Imp, types: &CStr) {
    let class = std::ptr::from_ref(NSObject::class()).cast_mut();
    // SAFETY: the caller vouches for the function, and the runtime copies the types.
    unsafe { objc2::ffi::class_addMethod(class, selector, function, types.as_ptr()) };
}

/// With nothing to ask about, it must not hold up logging out.
extern "C-unwind" fn should_terminate(_: &AnyObject, _: Sel, _: &AnyObject) -> usize {
    if !mailbox().has_unsaved_work {
        return TERMINATE_NOW;
    }
    mailbox().requests.quit = true;
    wake_window();
    TERMINATE_CANCEL
}

extern "C-unwind" fn open_urls(_: &AnyObject, _: Sel, _: &AnyObject, urls: &NSArray<NSURL>) {
    let paths = urls.iter().filter_map(|url| url.path()).map(|path| path.to_string().into());
    mailbox().requests.open.extend(paths);
    wake_window();
}

fn wake_window() {
    if let Some(window) = &mailbox().window {
        window.request_repaint();
    }
}
