// Stands in for CelgraphURP.hlsl, so that the rest of a Unity export compiles without Unity.

#define CEL_ATTRIBUTE_EXTRAS
#define CEL_INTERPOLATED_EXTRAS
#define CEL_BEGIN_VERTEX(input, output)
#define CEL_BEGIN_FRAGMENT(input)

struct CelUnityScene {
    float4x4 object_to_world;
    float4x4 view;
    float4x4 projection;
    float2 size;
    float3 light_direction;
    float3 light_color;
    float3x4 ambient_first;
    float3x4 ambient_second;
    float3 ambient_last;
    float time;
};

cbuffer StandIn {
    CelUnityScene stand_in;
};
Texture2D stand_in_screen;

CelUnityScene cel_unity_scene() { return stand_in; }
float2 cel_unity_screen_uv(float4 pixel) { return pixel.xy / stand_in.size; }
float cel_unity_depth(float2 uv) { return stand_in_screen.Load(int3(uv * stand_in.size, 0)).a; }
float3 cel_unity_normal(float2 uv) { return stand_in_screen.Load(int3(uv * stand_in.size, 0)).xyz; }
float4 cel_unity_stored_normal(float3 normal) { return float4(normal, 0.0); }
float cel_unity_shadow(float3 position) { return stand_in_screen.Load(int3(position)).r; }
float4 cel_unity_shadow_place(float3 position, float3 normal) { return mul(stand_in.projection, float4(position + normal, 1.0)); }
