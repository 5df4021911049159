//! The `ffmpeg` on the `PATH`, which writes and reads video for us.

use std::ffi::{OsStr, OsString};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::thread::{self, JoinHandle};

use crate::error::{Error, ErrorKind, Result};

/// For each extension, the encoders that common builds have, the best first, with their settings.
const ENCODERS: [(&str, &str); 5] = [
    ("mp4", "libx264 -preset veryfast -crf 20 -movflags +faststart"),
    ("mp4", "libopenh264 -b:v 8M -movflags +faststart"),
    ("mp4", "mpeg4 -q:v 2 -movflags +faststart"),
    ("webm", "libvpx-vp9 -crf 30 -b:v 0 -deadline good -cpu-used 5 -row-mt 1"),
    ("webm", "libvpx -crf 8 -b:v 8M"),
];

/// A running ffmpeg. Dropping it ends it.
pub(crate) struct Ffmpeg {
    process: Child,
    complaints: Option<JoinHandle<String>>,
}

impl Ffmpeg {
    /// Starts it, with pipes to its input and from its output.
    pub fn start(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<Self> {
        let mut command = Command::new("ffmpeg");
        command.args(["-nostdin", "-hide_banner", "-loglevel", "error"]).args(arguments);
        // Ctrl-C ends the search, and must not end the writing of its result.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut process = piped.spawn().map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::NotFound => {
                    "video needs ffmpeg, and there is none on the PATH".into()
                }
                _ => format!("cannot start ffmpeg: {error}"),
            };
            Error::new(ErrorKind::Io, cause).advise("install it (https://ffmpeg.org), or use a GIF")
        })?;
        // A full pipe would stall it.
        let complaints = process.stderr.take().map(|pipe| thread::spawn(|| text_of(pipe)));
        Ok(Self { process, complaints })
    }

    pub fn input(&mut self) -> &mut ChildStdin {
        self.process.stdin.as_mut().expect("it is piped until the process is waited for")
    }

    pub fn output(&mut self) -> &mut ChildStdout {
        self.process.stdout.as_mut().expect("it is piped")
    }

    /// Closes its input and waits for it. The error is the first thing that it complained of.
    pub fn finish(&mut self) -> std::result::Result<(), String> {
        let status = self.process.wait().map_err(|error| error.to_string())?;
        let complaints = self.complaints.take().and_then(|reader| reader.join().ok());
        let first = complaints.as_deref().and_then(|text| text.lines().next());
        if status.success() { Ok(()) } else { Err(first.map_or(status.to_string(), String::from)) }
    }
}

impl Drop for Ffmpeg {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn text_of(mut pipe: impl Read) -> String {
    let mut bytes = Vec::new();
    let _ = pipe.read_to_end(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

/// `path` as an argument that ffmpeg can take for neither an option nor an address.
pub(crate) fn file_argument(path: &Path) -> OsString {
    [OsStr::new("file:"), path.as_os_str()].into_iter().collect()
}

/// The arguments that choose the container and the encoder for the video at `path`.
pub(super) fn encoder_for(path: &Path) -> Result<String> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let suited = || ENCODERS.iter().filter(|(container, _)| extension == *container);
    if suited().next().is_none() || path.is_dir() {
        return Err(Error::usage("cannot tell what kind of video to write")
            .in_file(path)
            .advise("give --video a file name that ends in .mp4 or .webm"));
    }
    let listed =
        text_of(Ffmpeg::start(["-encoders"]).map_err(|error| error.in_file(path))?.output());
    let name = |settings: &'static str| settings.split(' ').next().unwrap_or_default();
    let found = suited().find(|(_, settings)| listed.contains(&format!(" {} ", name(settings))));
    found.map(|(container, settings)| format!("-f {container} -c:v {settings}")).ok_or_else(|| {
        let names: Vec<_> = suited().map(|(_, settings)| name(settings)).collect();
        Error::new(
            ErrorKind::Io,
            format!("this ffmpeg has none of the encoders {}", names.join(", ")),
        )
        .in_file(path)
        .advise("install a fuller build of ffmpeg, or choose the other of .mp4 and .webm")
    })
}
