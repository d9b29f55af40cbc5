fn main() -> std::process::ExitCode {
    if cfg!(target_os = "linux") && std::env::var_os("XDG_RUNTIME_DIR").is_none() {
        // Without a desktop, Mesa's device chooser looks for one and prints errors that mean nothing.
        // SAFETY: no other thread exists yet.
        unsafe { std::env::set_var("NODEVICE_SELECT", "1") };
    }
    let code = celgraph::run_command_line();
    #[cfg(all(target_os = "linux", feature = "editor"))]
    if code == std::process::ExitCode::SUCCESS {
        _ = std::io::Write::flush(&mut std::io::stdout());
        // An ordinary exit takes the software driver's compiler apart, and crashes if a thread is still in it.
        // SAFETY: it only ends the process, and all that had to be written has been.
        unsafe { libc::_exit(0) };
    }
    code
}
