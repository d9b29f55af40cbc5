//! The pose that a look stores.

use serde_json::json;

use super::players::one_bone;
use super::writers::Vmd;
use crate::support::{Sandbox, linear, painted_by};

#[test]
fn render_takes_the_looks_pose_unless_a_flag_gives_another() {
    let (sandbox, mut look) = (Sandbox::new(), painted_by("vec3f(geometry.position.z)"));
    one_bone(&sandbox);
    look["model"] = json!("../a.pmx");
    look["pose"] = json!({ "file": "forward.vmd" });
    sandbox.write("project/a.celgraph", look.to_string());
    let motion = sandbox.write("project/forward.vmd", Vmd::default().shift("センター", [0.0, 0.0, -6.25]).bytes());
    let depth =
        |flags: &str| linear(sandbox.render("project/a.celgraph", &format!("--raw --size 21x21 {flags}"))[(10, 10)][0]);
    assert!((depth("") - 0.5).abs() < 0.01 && depth("--pose rest") == 0.0);

    std::fs::remove_file(motion).unwrap();
    assert_eq!(depth(""), 0.0);
    let told = sandbox.run(&["render", "project/a.celgraph", "-o", "a.png", "--size", "9x9"]).succeeds().stderr;
    assert!(told.contains("forward.vmd"), "{told}");

    sandbox.run(&["export", "project/a.celgraph", "--target", "preset", "-o", "out"]).succeeds();
    assert!(!sandbox.read("out/a.celgraph").contains("forward.vmd"));
}
