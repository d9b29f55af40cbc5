/// Object Position
///
/// Where the shaded point is on the model in its rest pose. Patterns drawn from it stay on the surface as the
/// model moves.
/// @keywords rest position, bind pose, local position, object coordinates, model space, generated, texture coordinate
fn object_position() -> vec3f {
    return geometry.object_position;
}
