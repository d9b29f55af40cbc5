/// Group Output
///
/// Inside a group, takes the values that the group hands out.
/// @keywords subgraph output, return
/// @builtin group_output
/// @zh 节点组输出, 组输出, 子图输出, 函数输出
/// @zh-help 在节点组内部，接收该节点组要输出的值。
/// @ja グループ出力, サブグラフ出力, しゅつりょく
/// @ja-help グループの中で、グループが外へ渡す値を受け取ります。
fn group_output() {}
