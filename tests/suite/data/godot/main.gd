extends Node
## Shows the export in the folder `look`, and takes the pictures that shots.json asks for.


## The web build has no editor, so this stands in for its import of images and models.
class Importer:
	extends ResourceFormatLoader

	func _get_recognized_extensions() -> PackedStringArray:
		return ["png", "glb"]

	func _handles_type(_type: StringName) -> bool:
		return true

	func _load(path: String, _original: String, _threads: bool, _cache: int) -> Variant:
		return _model(path) if path.get_extension() == "glb" else _texture(path)

	func _texture(path: String) -> Variant:
		var image := Image.new()
		var settings := ConfigFile.new()
		if image.load(path) != OK or settings.load(path + ".import") != OK:
			return ERR_FILE_CORRUPT
		if settings.get_value("params", "process/fix_alpha_border", true):
			image.fix_alpha_edges()
		if settings.get_value("params", "mipmaps/generate", false):
			image.generate_mipmaps()
		return ImageTexture.create_from_image(image)

	func _model(path: String) -> Variant:
		var document := GLTFDocument.new()
		var state := GLTFState.new()
		if document.append_from_file(path, state) != OK:
			return ERR_FILE_CORRUPT
		var root := document.generate_scene(state)
		var packed := PackedScene.new()
		packed.pack(root)
		root.free()
		return packed


func _ready() -> void:
	RenderingServer.render_loop_enabled = false
	Engine.time_scale = 0.0
	ResourceLoader.add_resource_format_loader(Importer.new(), true)
	var preview: Node3D = load("res://look/preview.tscn").instantiate()
	add_child(preview)
	await _warm_up(preview)
	for shot: Dictionary in JSON.parse_string(FileAccess.get_file_as_string("res://shots.json")):
		await _take(preview, shot)
	print("done")


## The browser gives up on a very long frame, so each shader is compiled in a frame of its own.
func _warm_up(preview: Node3D) -> void:
	var meshes := preview.find_children("*", "MeshInstance3D", true, false)
	var compiled := {}
	for mesh: MeshInstance3D in meshes:
		mesh.hide()
	for mesh: MeshInstance3D in meshes:
		var first := mesh.material_override
		var material: ShaderMaterial = first
		mesh.show()
		while material != null:
			if not compiled.has(material.shader):
				compiled[material.shader] = true
				mesh.material_override = material.duplicate()
				mesh.material_override.next_pass = null
				await _draw()
			material = material.next_pass
		mesh.material_override = first
		mesh.hide()
	for mesh: MeshInstance3D in meshes:
		mesh.show()


func _draw() -> Image:
	for frame: int in 3:
		await get_tree().process_frame
	RenderingServer.render_loop_enabled = true
	await RenderingServer.frame_post_draw
	RenderingServer.render_loop_enabled = false
	return get_viewport().get_texture().get_image()


func _take(preview: Node3D, shot: Dictionary) -> void:
	var camera: Camera3D = preview.get_node("Camera")
	var sun: DirectionalLight3D = preview.get_node("Sun")
	camera.look_at_from_position(_vector(shot.eye), _vector(shot.target))
	sun.look_at_from_position(_vector(shot.light), Vector3.ZERO)
	var skeleton: Skeleton3D = preview.find_children("*", "Skeleton3D", true, false)[0]
	var head := skeleton.get_bone_parent(skeleton.find_bone("CelHead"))
	var pose := skeleton.get_bone_global_rest(head)
	pose.basis = Basis(Vector3.UP, shot.head_turn) * pose.basis
	skeleton.set_bone_global_pose(head, pose)
	var picture: PackedByteArray = (await _draw()).save_png_to_buffer()
	print("picture ", shot.output, " ", Marshalls.raw_to_base64(picture))


func _vector(list: Array) -> Vector3:
	return Vector3(list[0], list[1], list[2])
