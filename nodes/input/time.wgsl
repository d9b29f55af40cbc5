struct Clock {
    /// The time so far, times Speed.
    seconds: f32,
    /// Its sine, swinging between -1 and 1.
    sine: f32,
    /// Its cosine.
    cosine: f32,
}

/// Time
///
/// A clock, for anything that moves.
/// @keywords seconds, animation, scene time, sine time, frame
/// @zh 时间, 秒, 动画, 场景时间, 时钟
/// @zh-help 一个时钟，用于任何会动的东西。
/// @ja 時間, タイム, 秒, アニメーション, じかん
/// @ja-help 動くものに使う時計です。
fn time(
    /// How fast the clock runs.
    /// @default 1
    /// @range 0 10
    speed: f32,
) -> Clock {
    let seconds = world.time * speed;
    return Clock(seconds, sin(seconds), cos(seconds));
}
