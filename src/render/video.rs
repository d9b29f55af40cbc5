//! Writes pictures as a film: numbered PNGs, a GIF, an animated PNG or WebP, or through ffmpeg an MP4 or WebM.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use image::RgbaImage;
use image::codecs::gif::{GifEncoder, Repeat};
use image::codecs::webp::WebPEncoder;

use crate::util::{files, images};

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Png,
    Gif,
    AnimatedPng,
    AnimatedWebp,
    /// With ffmpeg's arguments for it.
    Ffmpeg(&'static str),
}

pub struct Film<'a> {
    pub path: &'a Path,
    pub format: Format,
    pub size: [u32; 2],
    pub frames: u32,
    pub frames_a_second: u16,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self, String> {
        Ok(match &*files::extension(path) {
            "png" | "" => Self::Png,
            "gif" => Self::Gif,
            "apng" => Self::AnimatedPng,
            // H.264 needs even sides, and players assume Rec. 709 only when they are told.
            "mp4" => Self::Ffmpeg(
                "-f mp4 -vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709 -colorspace bt709 -pix_fmt yuv420p -crf 16",
            ),
            "webm" => Self::Ffmpeg("-f webm -c:v libvpx-vp9 -pix_fmt yuva420p -crf 20 -b:v 0"),
            "webp" => Self::AnimatedWebp,
            other => {
                let remedy = "End the name in .png, or for a film in .gif, .apng, .mp4, .webm or .webp.";
                return Err(format!("{}: pictures are PNG, not {other}. {remedy}", path.display()));
            }
        })
    }
}

impl Film<'_> {
    /// A film of one file is written whole or not at all, so an error among the pictures cancels it.
    pub fn write(&self, pictures: impl Iterator<Item = Result<RgbaImage, String>>) -> Result<(), String> {
        let bytes = match self.format {
            Format::Png => return self.write_pngs(pictures),
            Format::Gif => self.gif(pictures),
            Format::AnimatedPng => self.animated_png(pictures),
            // ffmpeg's is lossy, and far smaller.
            Format::AnimatedWebp if has_ffmpeg() => self.through_ffmpeg("-f webp -quality 90 -loop 0", pictures),
            Format::AnimatedWebp => self.lossless_webp(pictures),
            Format::Ffmpeg(arguments) => self.through_ffmpeg(arguments, pictures),
        };
        files::write_atomically(self.path, &bytes.map_err(|error| error.to_string())?)
            .map_err(|error| error.to_string())
    }

    fn write_pngs(&self, pictures: impl Iterator<Item = Result<RgbaImage, String>>) -> Result<(), String> {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        for (frame, picture) in pictures.enumerate() {
            let path = self.path.with_file_name(format!("{stem}_{frame:04}.png"));
            files::write_atomically(&path, &images::encode_png(&picture?.into())).map_err(|error| error.to_string())?;
        }
        Ok(())
    }

    fn gif(&self, pictures: impl Iterator<Item = Result<RgbaImage, String>>) -> Encoded {
        let mut bytes = Vec::new();
        let mut encoder = GifEncoder::new_with_speed(&mut bytes, 10);
        encoder.set_repeat(Repeat::Infinite)?;
        // A GIF counts hundredths of a second, so frames differ in length to keep the pace.
        let start = |frame: u32| 10 * (100 * frame / u32::from(self.frames_a_second));
        for (frame, picture) in (0..).zip(pictures) {
            let delay = image::Delay::from_numer_denom_ms(start(frame + 1) - start(frame), 1);
            encoder.encode_frame(image::Frame::from_parts(picture?, 0, 0, delay))?;
        }
        drop(encoder);
        Ok(bytes)
    }

    fn animated_png(&self, pictures: impl Iterator<Item = Result<RgbaImage, String>>) -> Encoded {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size[0], self.size[1]);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_animated(self.frames, 0)?;
        encoder.set_frame_delay(1, self.frames_a_second)?;
        let mut writer = encoder.write_header()?;
        for picture in pictures {
            writer.write_image_data(&picture?)?;
        }
        writer.finish()?;
        Ok(bytes)
    }

    /// The image crate writes still WebPs, whose pictures are put into an animation's chunks here.
    fn lossless_webp(&self, pictures: impl Iterator<Item = Result<RgbaImage, String>>) -> Encoded {
        const STILL_HEADER: usize = 12;
        const HAS_ALPHA_AND_MOVES: u8 = 0x12;
        const REPLACES_LAST_FRAME: u8 = 0x02;
        let three_bytes = |number: u32| number.to_le_bytes()[..3].to_vec();
        let size = self.size.map(|side| three_bytes(side - 1)).concat();
        let mut body = b"WEBP".to_vec();
        body.extend(riff_chunk(b"VP8X", &[&[HAS_ALPHA_AND_MOVES, 0, 0, 0][..], &size].concat())?);
        body.extend(riff_chunk(b"ANIM", &[0; 6])?);
        let start = |frame: u32| 1000 * frame / u32::from(self.frames_a_second);
        for (frame, picture) in (0..).zip(pictures) {
            let mut still = Vec::new();
            picture?.write_with_encoder(WebPEncoder::new_lossless(&mut still))?;
            let delay = three_bytes(start(frame + 1) - start(frame));
            let fields = [&[0; 6][..], &size, &delay, &[REPLACES_LAST_FRAME], &still[STILL_HEADER..]];
            body.extend(riff_chunk(b"ANMF", &fields.concat())?);
        }
        riff_chunk(b"RIFF", &body)
    }

    fn through_ffmpeg(&self, arguments: &str, pictures: impl Iterator<Item = Result<RgbaImage, String>>) -> Encoded {
        let (folder, [width, height]) = (tempfile::tempdir()?, self.size);
        let (output, mut log) = (folder.path().join("film"), tempfile::tempfile()?);
        let input = format!("-v error -f rawvideo -pix_fmt rgba -s {width}x{height} -r {} -i -", self.frames_a_second);
        let mut command = ffmpeg();
        command.args(input.split(' ')).args(arguments.split(' ')).arg(&output);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log.try_clone()?).spawn().map_err(|_| {
            format!("{}: this kind of film needs ffmpeg, which was not found. Install it, or end the name in .gif, .apng or .png.", self.path.display())
        })?;
        let (mut pipe, mut outcome) = (child.stdin.take().expect("it was asked for"), Ok(()));
        for picture in pictures {
            // When ffmpeg stops reading, its own message says why.
            match picture {
                Ok(picture) if pipe.write_all(&picture).is_ok() => continue,
                other => outcome = other.map(drop),
            }
            break;
        }
        drop(pipe);
        let status = child.wait()?;
        outcome?;
        if !status.success() {
            let mut message = String::new();
            std::io::Seek::rewind(&mut log)?;
            _ = log.take(2000).read_to_string(&mut message);
            return Err(format!(
                "{}: ffmpeg could not write it. Try .gif or .apng. It said: {}",
                self.path.display(),
                message.trim()
            )
            .into());
        }
        Ok(std::fs::read(output)?)
    }
}

fn ffmpeg() -> Command {
    #[cfg_attr(not(windows), expect(unused_mut))]
    let mut command = Command::new("ffmpeg");
    // Started from the editor, it would open a console.
    #[cfg(windows)]
    std::os::windows::process::CommandExt::creation_flags(
        &mut command,
        windows_sys::Win32::System::Threading::CREATE_NO_WINDOW,
    );
    command
}

fn has_ffmpeg() -> bool {
    ffmpeg().arg("-version").output().is_ok()
}

fn riff_chunk(name: &[u8; 4], content: &[u8]) -> Encoded {
    let length = u32::try_from(content.len()).map_err(|_| "A WebP cannot be over 4 GB. Make the film shorter.")?;
    Ok([name, &length.to_le_bytes(), content, &[0][..content.len() % 2]].concat())
}

type Encoded = Result<Vec<u8>, Box<dyn std::error::Error>>;
