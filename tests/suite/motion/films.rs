//! `render` as a film, in each format.

use std::io::Cursor;
use std::process::Command;

use glam::Quat;
use image::AnimationDecoder;
use image::codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder};

use super::players::one_bone;
use super::writers::{LINEAR, Vmd};
use crate::harness::has_outside_tools;
use crate::support::{Run, Sandbox, flat};

/// A white card that slides 2 m to the right in two seconds.
fn sliding_card() -> Sandbox {
    let sandbox = Sandbox::new();
    one_bone(&sandbox);
    sandbox.write(
        "a.vmd",
        Vmd::default()
            .shift("センター", [0.0; 3])
            .bone("センター", 60, [25.0, 0.0, 0.0], Quat::IDENTITY, LINEAR)
            .bytes(),
    );
    sandbox.write("look.celgraph", flat(1.into()).to_string());
    sandbox
}

fn film(sandbox: &Sandbox, flags: &str) -> Command {
    let text = format!(
        "render look.celgraph --model a.pmx --motion a.vmd --raw --ortho --size 121x41 --background #000000 {flags}"
    );
    sandbox.command(&text.split(' ').collect::<Vec<_>>())
}

/// The first white pixel of the middle row, and how many there are.
fn card_in(picture: &image::RgbaImage) -> [f32; 2] {
    let white: Vec<u32> = (0..picture.width()).filter(|x| picture[(*x, 20)][0] > 180).collect();
    [white[0] as f32, white.len() as f32]
}

#[test]
fn a_film_has_its_frames_and_one_camera_that_holds_all_of_the_motion() {
    let sandbox = sliding_card();
    for flags in ["-o a.png --time 0.5 --duration 1 --fps 4", "-o a.gif --fps 30", "-o a.apng --time 1 --fps 3"] {
        Run::of(&mut film(&sandbox, flags), "").succeeds();
    }
    let numbered =
        [0, 3].map(|frame| card_in(&image::open(sandbox.path(&format!("a_000{frame}.png"))).unwrap().into_rgba8()));
    let ([first, width], [last, last_width]) = (numbered[0], numbered[1]);
    assert!(
        !sandbox.path("a_0004.png").exists()
            && (last - first - 0.75 * width).abs() < 1.6
            && (width - last_width).abs() < 1.5
    );

    let read = |name: &str| Cursor::new(std::fs::read(sandbox.path(name)).unwrap());
    let gif = GifDecoder::new(read("a.gif")).unwrap().into_frames().collect_frames().unwrap();
    let apng = PngDecoder::new(read("a.apng")).unwrap().apng().unwrap().into_frames().collect_frames().unwrap();
    for (frames, count, seconds) in [(gif, 60, 2.0), (apng, 3, 1.0)] {
        let length: f32 = frames.iter().map(|frame| std::time::Duration::from(frame.delay()).as_secs_f32()).sum();
        let ([first, width], [last, last_width]) = (card_in(frames[0].buffer()), card_in(frames[count - 1].buffer()));
        assert!(frames.len() == count && (length - seconds).abs() < 0.01, "{} frames in {length} s", frames.len());
        assert!(last > first + 0.5 * width && (width - last_width).abs() < 1.5);
    }
}

#[test]
fn mp4_and_webm_need_ffmpeg_and_webp_does_not() {
    let sandbox = sliding_card();
    Run::of(film(&sandbox, "-o a.mp4").env("PATH", ""), "").fails_with(&["a.mp4", "ffmpeg", ".gif"]);
    assert!(!sandbox.path("a.mp4").exists());
    Run::of(film(&sandbox, "-o plain.webp --fps 5").env("PATH", ""), "").succeeds();
    let read = |name: &str| Cursor::new(std::fs::read(sandbox.path(name)).unwrap());
    let frames = WebPDecoder::new(read("plain.webp")).unwrap().into_frames().collect_frames().unwrap();
    let ([first, width], [last, _]) = (card_in(frames[0].buffer()), card_in(frames[9].buffer()));
    assert!(
        frames.len() == 10
            && frames[9].delay().numer_denom_ms() == (200, 1)
            && (last - first - 1.8 * width).abs() < 2.5
    );
    if !has_outside_tools() {
        return;
    }
    for name in ["a.mp4", "a.webm"] {
        Run::of(&mut film(&sandbox, &format!("-o {name} --fps 5")), "").succeeds();
        let mut probe = Command::new("ffprobe");
        probe.args("-v error -count_frames -show_entries stream=nb_read_frames,r_frame_rate -of csv=p=0".split(' '));
        assert_eq!(Run::of(probe.arg(sandbox.path(name)), "").succeeds().stdout.trim(), "5/1,10");
    }
    Run::of(&mut film(&sandbox, "-o a.webp --fps 5"), "").succeeds();
    assert_eq!(WebPDecoder::new(read("a.webp")).unwrap().into_frames().count(), 10);
}
