//! The editor's log, for bug reports: the device, the driver's complaints, and any crash.

use std::fs::File;
use std::io::{self, Write};
use std::time::{Instant, SystemTime};

use crate::util::files;

/// One run writes no more than this, and a log that has grown past it is set aside at the next start.
const MOST_BYTES: usize = 1 << 20;

struct CappedFile {
    file: File,
    written: usize,
}

impl Write for CappedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.written < MOST_BYTES {
            self.written += bytes.len();
            self.file.write_all(bytes)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

fn open() -> Option<File> {
    let path = files::log_path()?;
    std::fs::create_dir_all(path.parent()?).ok()?;
    if path.metadata().is_ok_and(|metadata| metadata.len() > MOST_BYTES as u64) {
        _ = std::fs::rename(&path, path.with_extension("old.log"));
    }
    File::options().create(true).append(true).open(path).ok()
}

/// The editor works without a log, so a folder that cannot be written is no error.
pub fn start() {
    let Some(file) = open() else { return };
    let start = Instant::now();
    let mut logger = env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("warn,celgraph=info"));
    logger.target(env_logger::Target::Pipe(Box::new(CappedFile { file, written: 0 })));
    logger.format(move |line, record| {
        writeln!(
            line,
            "{:9.3} {:5} {}: {}",
            start.elapsed().as_secs_f32(),
            record.level(),
            record.target(),
            record.args()
        )
    });
    if logger.try_init().is_err() {
        return;
    }
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        log::error!("{panic}\n{}", std::backtrace::Backtrace::force_capture());
        usual_hook(panic);
    }));
    let unix_time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let (system, processor) = (std::env::consts::OS, std::env::consts::ARCH);
    log::info!("celgraph {} on {system} {processor}, started at Unix time {unix_time}", env!("CARGO_PKG_VERSION"));
}
