// The one file that touches URP. Everything in it is in Unity's own space.

#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/DeclareDepthTexture.hlsl"
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/DeclareNormalsTexture.hlsl"

// A headset draws both eyes at once.
#define CEL_ATTRIBUTE_EXTRAS UNITY_VERTEX_INPUT_INSTANCE_ID
#define CEL_INTERPOLATED_EXTRAS UNITY_VERTEX_OUTPUT_STEREO
#define CEL_BEGIN_VERTEX(input, output) UNITY_SETUP_INSTANCE_ID(input); UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output);
#define CEL_BEGIN_FRAGMENT(input) UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input);

// URP sets these while it draws a shadow map.
float3 _LightDirection;
float3 _LightPosition;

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

CelUnityScene cel_unity_scene() {
    CelUnityScene scene;
    scene.object_to_world = GetObjectToWorldMatrix();
    scene.view = GetWorldToViewMatrix();
    scene.projection = GetViewToHClipMatrix();
    scene.size = GetScaledScreenParams().xy;
    scene.light_direction = _MainLightPosition.xyz;
    scene.light_color = _MainLightColor.rgb;
    scene.ambient_first = float3x4(unity_SHAr, unity_SHAg, unity_SHAb);
    scene.ambient_second = float3x4(unity_SHBr, unity_SHBg, unity_SHBb);
    scene.ambient_last = unity_SHC.rgb;
    scene.time = _TimeParameters.x;
    return scene;
}

// From the bottom left.
float2 cel_unity_screen_uv(float4 pixel) {
    return GetNormalizedScreenSpaceUV(pixel);
}

// z over w in clip space.
float cel_unity_depth(float2 uv) {
    float stored = LoadSceneDepth(uint2(min(uv, 0.99999) * GetScaledScreenParams().xy));
#if UNITY_REVERSED_Z
    return stored;
#else
    return lerp(UNITY_NEAR_CLIP_VALUE, 1.0, stored);
#endif
}

float3 cel_unity_normal(float2 uv) {
    return LoadSceneNormals(uint2(min(uv, 0.99999) * GetScaledScreenParams().xy));
}

float4 cel_unity_stored_normal(float3 normal) {
#ifdef _GBUFFER_NORMALS_OCT
    return float4(PackFloat2To888(saturate(PackNormalOctQuadEncode(normal) * 0.5 + 0.5)), 0.0);
#else
    return float4(normal, 0.0);
#endif
}

float cel_unity_shadow(float3 position) {
    float lit = MainLightRealtimeShadow(TransformWorldToShadowCoord(position));
    return lerp(lit, 1.0, GetMainLightShadowFade(position));
}

float4 cel_unity_shadow_place(float3 position, float3 normal) {
#ifdef _CASTING_PUNCTUAL_LIGHT_SHADOW
    float3 toward = normalize(_LightPosition - position);
#else
    float3 toward = _LightDirection;
#endif
    float4 place = TransformWorldToHClip(ApplyShadowBias(position, normal, toward));
    // What is nearer than the map's near plane is pressed onto it, so that it still casts.
#if UNITY_REVERSED_Z
    place.z = min(place.z, place.w * UNITY_NEAR_CLIP_VALUE);
#else
    place.z = max(place.z, place.w * UNITY_NEAR_CLIP_VALUE);
#endif
    return place;
}
