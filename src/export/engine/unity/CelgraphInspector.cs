#if UNITY_EDITOR
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Celgraph.ExportId
{
    /// <summary>Shows a material's parameters under the look's own names, sections and help.</summary>
    public sealed class CelgraphInspector : ShaderGUI
    {
        static readonly Row[] Rows =
        {
            /* rows */
        };

        sealed class Row
        {
            public readonly string Shader;
            public readonly string Property;
            public readonly string Section;
            public readonly GUIContent Label;
            public readonly GUIContent[] Options;

            public Row(string shader, string property, string label, string section, string help, params string[] options)
            {
                Shader = shader;
                Property = property;
                Section = section.Length > 0 ? section : "Other";
                Label = new GUIContent(label, help);
                Options = options.Select(option => new GUIContent(option)).ToArray();
            }
        }

        public override void OnGUI(MaterialEditor editor, MaterialProperty[] properties)
        {
            string shader = ((Material)editor.target).shader.name;
            bool isFirst = true;
            foreach (IGrouping<string, Row> section in Rows.Where(row => row.Shader == shader).GroupBy(row => row.Section))
            {
                string key = "celgraph section " + section.Key;
                bool isOpen = EditorGUILayout.Foldout(SessionState.GetBool(key, isFirst), section.Key, true, EditorStyles.foldoutHeader);
                SessionState.SetBool(key, isOpen);
                isFirst = false;
                if (!isOpen) continue;
                foreach (Row row in section) Show(editor, row, FindProperty(row.Property, properties, false));
            }
        }

        static void Show(MaterialEditor editor, Row row, MaterialProperty property)
        {
            if (property == null) return;
            if (row.Options.Length == 0)
            {
                editor.ShaderProperty(property, row.Label);
                return;
            }
            EditorGUI.BeginChangeCheck();
            int chosen = EditorGUILayout.Popup(row.Label, (int)property.floatValue, row.Options);
            if (EditorGUI.EndChangeCheck()) property.floatValue = chosen;
        }
    }
}
#endif
