/// Group Input
///
/// Inside a group, gives the values wired into the group from outside.
/// @keywords subgraph input, blackboard
/// @builtin group_input
/// @zh 节点组输入, 组输入, 子图输入, 函数输入
/// @zh-help 在节点组内部，提供从外部连入该节点组的值。
/// @ja グループ入力, サブグラフ入力, にゅうりょく
/// @ja-help グループの中で、外からグループにつながれた値を渡します。
fn group_input() {}
