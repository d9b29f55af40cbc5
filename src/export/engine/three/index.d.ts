import type { Bone, Group, ShaderMaterial, Skeleton, SkinnedMesh } from 'three';

/** A colour is linear red, green and blue. An option is its number, from 0. */
export type Value = number | boolean | number[];

export interface Parameter {
  type: 'float' | 'vec2' | 'vec3' | 'vec4' | 'color' | 'bool' | 'int' | 'enum';
  range: [number, number] | null;
  options: string[];
  section: string;
  help: string;
}

export interface Part {
  name: string;
  /** Hide it to hide the part with its outline. */
  mesh: SkinnedMesh;
  /** One for each time that the part is drawn. */
  materials: ShaderMaterial[];
}

export interface Character {
  /** Add it to your scene. It faces +Z, in metres. An AnimationMixer can move its bones. */
  object: Group;
  skeleton: Skeleton;
  /** The face shadow follows this bone. */
  head: Bone;
  parts: Part[];
  parameters: Record<string, Parameter>;
  /** A parameter's value on the part of that name, or on the first part that has it. */
  get(name: string, part?: string): number | number[] | undefined;
  /** Changes a parameter on the part of that name, or on every part. */
  set(name: string, value: Value, part?: string): void;
  /** Sets the seconds that the Time node gives. With null, the page's own clock runs. */
  setTime(seconds: number | null): void;
  /** Takes the character out of its scene, and frees what it holds on the graphics card. */
  dispose(): void;
}

/**
 * Loads the character in its look. Each call makes one that moves on its own.
 * @param folder Where the exported folder is served. A bundler moves this module, so with one it must be given.
 */
export function loadCharacter(folder?: string | URL): Promise<Character>;
