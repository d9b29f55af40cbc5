struct Spread {
    /// The lowest component.
    smallest: f32,
    /// The highest component.
    largest: f32,
    /// Their mean.
    average: f32,
    /// All of them added up.
    sum: f32,
}

/// Component Range
///
/// The smallest, largest and average of the components of a vector or colour.
/// @keywords max component, min component, max channel, average, mean, sum
/// @zh 分量范围, 最大分量, 最小分量, 平均值, 求和
/// @zh-help 向量或颜色各分量中的最小值、最大值和平均值。
/// @ja 成分の範囲, 最大成分, 最小成分, 平均, 合計, せいぶん
/// @ja-help ベクトルや色の成分の最小、最大、平均です。
fn component_range(
    /// The vector or colour.
    /// @default 0.5
    vector: T,
) -> Spread {
    let given = pad<T>(vector);
    let present = pad<T>(T(1.0));
    let filled = select(given.xxxx, given, present > vec4f(0.0));
    let low = min(filled.xy, filled.zw);
    let high = max(filled.xy, filled.zw);
    let sum = dot(given, present);
    return Spread(min(low.x, low.y), max(high.x, high.y), sum / dot(present, present), sum);
}
