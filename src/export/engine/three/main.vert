// One draw's vertex shader. CEL_ENTRY names the graph's function for it.

#include <common>
#include <skinning_pars_vertex>
#include <lights_pars_begin>

out vec3 cel_position;
centroid out vec3 cel_normal;
out vec4 cel_tangent;
centroid out vec4 cel_uvs;
out vec4 cel_color;
out vec4 cel_smooth_normal; // w is the line's coverage.
out vec3 cel_object_position;

#include <celgraph_scene>
#include <celgraph_graph>

void main() {
    #include <beginnormal_vertex>
    #include <skinbase_vertex>
    #include <skinnormal_vertex>
    #include <begin_vertex>
    #include <skinning_vertex>
    vec3 outward = normalize(objectNormal);
    vec3 along = normalize(objectTangent);
    // The third and fourth UV sets hold the outline's normal in this frame.
    vec3 outline = mat3(along, cross(outward, along), outward) * vec3(uv2, uv3.x);
    CelVertex vertex = CelVertex(transformed, outward, vec4(along, tangent.w), uv, uv1, color, outline);
    CelVaryings placed = CEL_ENTRY(cel_camera(projectionMatrix), cel_light(), cel_head(), cel_world(), modelMatrix, vertex);

    gl_Position = placed.pixel;
    cel_position = placed.position;
    cel_normal = placed.normal;
    cel_tangent = placed.tangent;
    cel_uvs = placed.uvs;
    cel_color = placed.color;
    cel_smooth_normal = vec4(placed.smooth_normal, placed.line_coverage);
    cel_object_position = placed.object_position;
}
