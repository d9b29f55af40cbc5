<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-celgraph">
    <comment>celgraph look</comment>
    <comment xml:lang="zh_CN">celgraph 外观</comment>
    <comment xml:lang="ja">celgraph ルック</comment>
    <sub-class-of type="application/json"/>
    <icon name="celgraph"/>
    <glob pattern="*.celgraph"/>
  </mime-type>
  <!-- VRML also claims *.vrm, and PageMaker *.pmd. The first bytes of the file tell them apart. -->
  <mime-type type="model/x-vrm">
    <comment>VRM model</comment>
    <comment xml:lang="zh_CN">VRM 模型</comment>
    <comment xml:lang="ja">VRM モデル</comment>
    <sub-class-of type="model/gltf-binary"/>
    <glob pattern="*.vrm"/>
  </mime-type>
  <mime-type type="model/x-pmd">
    <comment>PMD model</comment>
    <comment xml:lang="zh_CN">PMD 模型</comment>
    <comment xml:lang="ja">PMD モデル</comment>
    <magic><match type="string" offset="0" value="Pmd\x00\x00\x80\x3f"/></magic>
    <glob pattern="*.pmd"/>
  </mime-type>
  <mime-type type="model/x-pmx">
    <comment>PMX model</comment>
    <comment xml:lang="zh_CN">PMX 模型</comment>
    <comment xml:lang="ja">PMX モデル</comment>
    <glob pattern="*.pmx"/>
  </mime-type>
  <mime-type type="model/x-fbx">
    <comment>FBX model</comment>
    <comment xml:lang="zh_CN">FBX 模型</comment>
    <comment xml:lang="ja">FBX モデル</comment>
    <glob pattern="*.fbx"/>
  </mime-type>
</mime-info>
