//! Starts the editor on Windows without a console.
//!
//! A Windows program is either for the console or not. `celgraph.exe` is, so that a terminal waits for it and shows
//! what it prints. This one is not, and is what shortcuts and file associations name.

#![windows_subsystem = "windows"]

use std::process::{Command, ExitCode, Stdio};

fn main() -> ExitCode {
    match run_editor() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            show_error(&message);
            ExitCode::FAILURE
        }
    }
}

fn run_editor() -> Result<(), String> {
    let own_path = std::env::current_exe().map_err(|error| error.to_string())?;
    let program = own_path.with_file_name(format!("celgraph{}", std::env::consts::EXE_SUFFIX));
    let mut command = Command::new(&program);
    command.args(std::env::args_os().skip(1)).stdin(Stdio::null()).stdout(Stdio::null());
    #[cfg(windows)]
    std::os::windows::process::CommandExt::creation_flags(
        &mut command,
        windows_sys::Win32::System::Threading::CREATE_NO_WINDOW,
    );
    let output = command.output().map_err(|error| {
        format!(
            "{} could not be started: {error}\n\nUnpack the whole zip file, and start celgraph from the new folder.",
            program.display()
        )
    })?;
    if output.status.success() {
        return Ok(());
    }
    let printed = String::from_utf8_lossy(&output.stderr);
    match printed.lines().rfind(|line| line.starts_with("error: ")) {
        Some(error) => Err(error.trim_start_matches("error: ").to_owned()),
        None => Err(format!(
            "celgraph stopped unexpectedly ({}). It will offer your unsaved work when you start it again.",
            output.status
        )),
    }
}

#[cfg(windows)]
fn show_error(message: &str) {
    use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW};
    let text: Vec<u16> = message.encode_utf16().chain([0]).collect();
    // SAFETY: both texts end in a zero, and outlive the call.
    unsafe { MessageBoxW(std::ptr::null_mut(), text.as_ptr(), windows_sys::w!("celgraph"), MB_ICONERROR) };
}

#[cfg(not(windows))]
fn show_error(message: &str) {
    eprintln!("error: {message}");
}
