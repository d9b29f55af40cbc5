//! The console that Windows opens for `celgraph.exe` when it is not started from a terminal.

use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList, GetConsoleWindow};

/// A terminal's console is shared with its shell, and stays. The launcher's has no window to close.
pub fn close_own_console() {
    let mut processes = [0; 2];
    // SAFETY: the list has room for as many ids as the call is told. Printing without a console does nothing.
    unsafe {
        if !GetConsoleWindow().is_null() && GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 {
            FreeConsole();
        }
    }
}
