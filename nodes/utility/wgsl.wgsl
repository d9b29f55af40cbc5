/// Inline WGSL
///
/// A few lines of your own. The code is a node file: the last function's parameters are the inputs
/// and what it returns is the output.
/// @keywords custom function, script, code, expression, osl
/// @builtin inline
/// @zh 内联 WGSL, 自定义函数, 脚本, 代码, 表达式
/// @zh-help 你自己写的几行代码。代码就是一个节点文件：最后一个函数的参数是输入，返回值是输出。
/// @ja インライン WGSL, カスタム関数, スクリプト, コード, かんすう
/// @ja-help 自分で書く数行のコードです。コードはノードファイルと同じ形で、最後の関数の引数が入力、戻り値が出力になります。
fn wgsl(
    /// The node's WGSL.
    /// @default "fn custom(a: f32, b: f32) -> f32 {\n    return a + b;\n}"
    /// @setting
    code: Text,
) {}
