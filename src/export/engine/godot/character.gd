@tool
extends Node3D
## Dresses the character, and tells its materials about the head, the lights and the sky.
##
## Each character wears copies of the materials, so that several can look different ways.
## In the editor, the copies follow what you change in a part's material.

const HEAD_BONE := "CelHead"
const MOST_LAMPS := 4

## The material of each mesh, by the mesh's name.
@export var materials: Dictionary[String, ShaderMaterial] = {}
## The size of the head, in metres.
@export var head_radius := 0.1
## The look's own ambient light, used when the scene's is neither a colour nor a procedural sky.
@export_storage var look_ambient := PackedVector3Array()

var _skeleton: Skeleton3D
var _head := -1
## The copies of each mesh's passes.
var _passes: Dictionary[String, Array] = {}
## Each shader's uniforms. The editor is too slow to list them in every frame.
var _parameters := {}
var _sun: DirectionalLight3D
var _lamps: Array[OmniLight3D] = []
## What the passes were last given, so that only changes are sent.
var _sent := {}


func _ready() -> void:
	for found: Skeleton3D in find_children("*", "Skeleton3D", true, false):
		if found.find_bone(HEAD_BONE) >= 0:
			_skeleton = found
			_head = found.find_bone(HEAD_BONE)
			# This comes after animations and modifiers have moved the bones.
			found.skeleton_updated.connect(_send_head)
	for mesh: MeshInstance3D in find_children("*", "MeshInstance3D", true, false):
		if materials.has(mesh.name):
			_dress(mesh)
	find_lights.call_deferred()


func _process(_delta: float) -> void:
	if Engine.is_editor_hint():
		find_lights()
		_follow_edits()
	_send_head()
	_send_lights()
	_send_environment()


## The copies come off while the editor saves, or it would write them all into the scene's file.
func _notification(what: int) -> void:
	if what != NOTIFICATION_EDITOR_PRE_SAVE and what != NOTIFICATION_EDITOR_POST_SAVE:
		return
	for mesh: MeshInstance3D in find_children("*", "MeshInstance3D", true, false):
		if _passes.has(mesh.name):
			var first: ShaderMaterial = _passes[mesh.name][0]
			mesh.material_override = first if what == NOTIFICATION_EDITOR_POST_SAVE else null


## Changes a parameter of this character, on every part or on the mesh of that name.
func set_parameter(parameter: StringName, value: Variant, mesh_name := "") -> void:
	for own_name: String in _passes:
		if mesh_name.is_empty() or own_name == mesh_name:
			for copy: ShaderMaterial in _passes[own_name]:
				copy.set_shader_parameter(parameter, value)


## Looks for the scene's lights again. Call it after you add a lamp.
func find_lights() -> void:
	if not is_inside_tree():
		return
	var top: Node = get_tree().edited_scene_root if Engine.is_editor_hint() else get_viewport()
	if top == null:
		return
	_sun = null
	for sun: DirectionalLight3D in top.find_children("*", "DirectionalLight3D", true, false):
		if _sun == null and sun.is_visible_in_tree():
			_sun = sun
	_lamps.assign(top.find_children("*", "OmniLight3D", true, false))


func _dress(mesh: MeshInstance3D) -> void:
	var copies: Array[ShaderMaterial] = []
	var source: ShaderMaterial = materials[mesh.name]
	while source != null:
		var copy: ShaderMaterial = source.duplicate()
		if not copies.is_empty():
			copies[-1].next_pass = copy
		copies.append(copy)
		source = source.next_pass as ShaderMaterial
	if not copies.is_empty():
		_passes[mesh.name] = copies
		mesh.material_override = copies[0]
		_copy_parameters(mesh.name)


## A part's first pass holds the values that you edit. This gives them to all of its passes.
func _copy_parameters(mesh_name: String) -> void:
	var source := materials[mesh_name]
	if not _parameters.has(source.shader):
		_parameters[source.shader] = source.shader.get_shader_uniform_list()
	for uniform: Dictionary in _parameters[source.shader]:
		var parameter: String = uniform.name
		var value: Variant = source.get_shader_parameter(parameter)
		if not parameter.begins_with("cel_") and _is_new([mesh_name, parameter], value):
			set_parameter(parameter, value, mesh_name)


func _follow_edits() -> void:
	for mesh_name: String in _passes:
		if materials.get(mesh_name) != null:
			_copy_parameters(mesh_name)


func _is_new(key: Variant, value: Variant) -> bool:
	if _sent.has(key) and typeof(_sent[key]) == typeof(value) and _sent[key] == value:
		return false
	_sent[key] = value
	return true


func _send(parameter: StringName, value: Variant) -> void:
	if _is_new(parameter, value):
		set_parameter(parameter, value)


func _send_head() -> void:
	if _skeleton != null and is_inside_tree():
		var frame := _skeleton.global_transform * _skeleton.get_bone_global_pose(_head)
		_send(&"cel_head_frame", frame.scaled_local(Vector3.ONE * head_radius))


func _send_lights() -> void:
	if not is_instance_valid(_sun) or not _sun.is_inside_tree() or not _sun.is_visible_in_tree():
		find_lights()
	if is_instance_valid(_sun) and _sun.is_inside_tree():
		_send(&"cel_sun_direction", _sun.global_basis.z.normalized())
		_send(&"cel_sun_color", _linear(_sun.light_color) * _sun.light_energy)
	var shown: Array[OmniLight3D] = []
	for lamp: Variant in _lamps:
		if is_instance_valid(lamp) and lamp.is_inside_tree() and lamp.is_visible_in_tree():
			shown.append(lamp)
	if shown.size() > MOST_LAMPS:
		shown.sort_custom(_is_nearer)
	var places := PackedVector4Array()
	var colors := PackedVector3Array()
	places.resize(MOST_LAMPS)
	colors.resize(MOST_LAMPS)
	for index: int in mini(shown.size(), MOST_LAMPS):
		var place := shown[index].global_position
		places[index] = Vector4(place.x, place.y, place.z, shown[index].omni_range)
		colors[index] = _linear(shown[index].light_color) * shown[index].light_energy
	_send(&"cel_lamp_places", places)
	_send(&"cel_lamp_colors", colors)


func _is_nearer(a: Node3D, b: Node3D) -> bool:
	var here := global_position
	return a.global_position.distance_to(here) < b.global_position.distance_to(here)


func _send_environment() -> void:
	var environment := get_world_3d().environment
	var camera := get_viewport().get_camera_3d()
	if camera != null and camera.environment != null:
		environment = camera.environment
	var fog := Vector4.ZERO
	if environment != null and environment.fog_enabled:
		var color := _linear(environment.fog_light_color) * environment.fog_light_energy
		fog = Vector4(color.x, color.y, color.z, environment.fog_density)
	_send(&"cel_fog", fog)
	_send(&"cel_ambient", _ambient(environment))


## The weights of 1, y, z, x, xy, yz, 3zz - 1, xz and xx - yy, for a normal's ambient light.
func _ambient(environment: Environment) -> PackedVector3Array:
	if environment == null:
		return look_ambient
	var weights := PackedVector3Array()
	weights.resize(9)
	var source := environment.ambient_light_source
	if source == Environment.AMBIENT_SOURCE_COLOR:
		weights[0] = _linear(environment.ambient_light_color) * environment.ambient_light_energy
	if source in [Environment.AMBIENT_SOURCE_COLOR, Environment.AMBIENT_SOURCE_DISABLED]:
		return weights
	if environment.sky == null or environment.sky.sky_material is not ProceduralSkyMaterial:
		return look_ambient
	var gradient: ProceduralSkyMaterial = environment.sky.sky_material
	var energy := gradient.energy_multiplier * environment.background_energy_multiplier
	var sky := _linear(gradient.sky_top_color) * gradient.sky_energy_multiplier * energy
	var horizon := _linear(gradient.sky_horizon_color) * gradient.sky_energy_multiplier * energy
	var ground := _linear(gradient.ground_bottom_color) * gradient.ground_energy_multiplier * energy
	# The exact weights for a sky that changes evenly with height from the horizon to each pole.
	var bulge := (sky + ground - 2.0 * horizon) * 0.3125 / 8.0
	weights[0] = horizon / 2.0 + (sky + ground) / 4.0
	weights[1] = (sky - ground) / 3.0
	weights[6] = -0.5 * bulge
	weights[8] = -1.5 * bulge
	return weights


func _linear(color: Color) -> Vector3:
	var linear := color.srgb_to_linear()
	return Vector3(linear.r, linear.g, linear.b)
