using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;

// Each export has its own namespace, so that a project can hold several.
namespace Celgraph.ExportId
{
    /// <summary>Has URP draw the look's extra passes, and tells the materials about the head, the lamps and the fog.</summary>
    [ExecuteAlways, DisallowMultipleComponent]
    public sealed class CelgraphCharacter : MonoBehaviour
    {
        const string HeadBone = "CelHead";
        const int MostLamps = 4;
        static readonly ScriptableRenderPassInput SceneInput = ScriptableRenderPassInput.None /* input */;

        /// <summary>The LightMode of each extra pass, in the order that they are drawn.</summary>
        static readonly string[] Tags = { /* tags */ };

        static readonly int HeadCenter = Shader.PropertyToID("_cel_head_center");
        static readonly int HeadForward = Shader.PropertyToID("_cel_head_forward");
        static readonly int HeadUp = Shader.PropertyToID("_cel_head_up");
        static readonly int Fog = Shader.PropertyToID("_cel_fog");
        static readonly int[] LampPlaces = LampIds("_cel_lamp_place");
        static readonly int[] LampColors = LampIds("_cel_lamp_color");

        /// <summary>The first of these asks for the passes, which draw them all.</summary>
        static readonly List<CelgraphCharacter> Shown = new List<CelgraphCharacter>();
        static List<ScriptableRenderPass> passes;

        [Tooltip("The size of the head, in metres.")]
        public float headRadius = 0.1f /* radius */;

        [Tooltip("Up to four point lights, for the look's Point Light nodes.")]
        public Light[] lamps = new Light[0];

        readonly List<Material> copies = new List<Material>();
        Renderer[] parts;
        Transform head;
        MaterialPropertyBlock block;

        void OnEnable()
        {
            parts = GetComponentsInChildren<Renderer>(true);
            head = System.Array.Find(GetComponentsInChildren<Transform>(true), bone => bone.name == HeadBone);
            block = new MaterialPropertyBlock();
            // In the game, copies of the materials keep the SRP Batcher at work. In the editor, a block leaves the assets alone.
            if (Application.IsPlaying(this) && copies.Count == 0)
            {
                foreach (Renderer part in parts)
                {
                    if (HasLook(part)) copies.Add(part.material);
                }
            }
            if (QualitySettings.activeColorSpace != ColorSpace.Linear)
            {
                Debug.LogWarning("This look needs linear colour. Set Project Settings > Player > Color Space to Linear.", this);
            }
            Shown.Add(this);
            RenderPipelineManager.beginCameraRendering += BeforeCamera;
        }

        void OnDisable()
        {
            RenderPipelineManager.beginCameraRendering -= BeforeCamera;
            Shown.Remove(this);
        }

        void OnDestroy()
        {
            foreach (Material copy in copies) Destroy(copy);
        }

        void BeforeCamera(ScriptableRenderContext context, Camera camera)
        {
            SendScene();
            if (Shown[0] != this) return;
            if (!(RendererOf(camera) is UniversalRenderer target)) return;
            if (passes == null) passes = MakePasses();
            foreach (ScriptableRenderPass pass in passes) target.EnqueuePass(pass);
        }

        /// <summary>Only a game's camera chooses its renderer. The scene view, previews and probes get the default one.</summary>
        static ScriptableRenderer RendererOf(Camera camera)
        {
            if (UniversalRenderPipeline.asset == null) return null;
            bool isGame = camera.cameraType == CameraType.Game || camera.cameraType == CameraType.VR;
            if (isGame && camera.TryGetComponent(out UniversalAdditionalCameraData settings)) return settings.scriptableRenderer;
            return UniversalRenderPipeline.asset.scriptableRenderer;
        }

        static List<ScriptableRenderPass> MakePasses()
        {
            var made = new List<ScriptableRenderPass>();
            if (SceneInput != ScriptableRenderPassInput.None)
            {
                // It draws nothing. Asking for the depth this early makes URP draw it before the solid surfaces.
                ScriptableRenderPass request = MakePass("CelgraphNothing", RenderPassEvent.BeforeRenderingOpaques);
                request.ConfigureInput(SceneInput | ScriptableRenderPassInput.Depth);
                made.Add(request);
            }
            foreach (string lightMode in Tags) made.Add(MakePass(lightMode, RenderPassEvent.BeforeRenderingTransparents));
            return made;
        }

        static ScriptableRenderPass MakePass(string lightMode, RenderPassEvent when)
        {
            const int allLayers = -1;
            return new RenderObjectsPass(lightMode, when, new[] { lightMode }, RenderQueueType.Opaque, allLayers, new RenderObjects.CustomCameraSettings());
        }

        void SendScene()
        {
            if (head != null)
            {
                Vector3 center = head.position;
                Send(HeadCenter, new Vector4(center.x, center.y, center.z, headRadius * Mathf.Abs(head.lossyScale.y)));
                Send(HeadForward, head.forward);
                Send(HeadUp, head.up);
            }
            for (int index = 0; index < MostLamps; index++)
            {
                Light lamp = index < lamps.Length ? lamps[index] : null;
                bool isOn = lamp != null && lamp.isActiveAndEnabled;
                Vector3 place = isOn ? lamp.transform.position : Vector3.zero;
                Send(LampPlaces[index], new Vector4(place.x, place.y, place.z, isOn ? lamp.range : 1f));
                Send(LampColors[index], isOn ? lamp.color.linear * lamp.intensity : Color.black);
            }
            Color fog = RenderSettings.fogColor.linear;
            Send(Fog, new Vector4(fog.r, fog.g, fog.b, RenderSettings.fog ? FogDensity() : 0f));
            if (copies.Count > 0) return;
            foreach (Renderer part in parts)
            {
                if (HasLook(part)) part.SetPropertyBlock(block);
            }
        }

        /// <summary>A prop or an effect under the character keeps its own material and block.</summary>
        static bool HasLook(Renderer part)
        {
            return part != null && part.sharedMaterial != null && part.sharedMaterial.HasProperty(HeadCenter);
        }

        static float FogDensity()
        {
            if (RenderSettings.fogMode != FogMode.Linear) return RenderSettings.fogDensity;
            // It is half-way through at the same distance as the linear fog.
            return 2f * Mathf.Log(2f) / Mathf.Max(RenderSettings.fogStartDistance + RenderSettings.fogEndDistance, 0.01f);
        }

        void Send(int property, Vector4 value)
        {
            block.SetVector(property, value);
            foreach (Material copy in copies) copy.SetVector(property, value);
        }

        static int[] LampIds(string stem)
        {
            var ids = new int[MostLamps];
            for (int index = 0; index < MostLamps; index++) ids[index] = Shader.PropertyToID(stem + index);
            return ids;
        }
    }
}
