//! What moves bones besides a motion: VRM's springs and constraints, and MMD's rigid bodies and joints.

use glam::Vec3;

/// One joint of a VRM's spring bones.
#[derive(Clone, Debug)]
pub struct Spring {
    pub bone: usize,
    /// Where the swinging end is at rest.
    pub tail: Vec3,
    pub stiffness: f32,
    pub drag: f32,
    pub gravity: Vec3,
    pub radius: f32,
    /// The bone whose movement it does not feel.
    pub center: Option<usize>,
    pub colliders: std::sync::Arc<[usize]>,
}

/// A capsule that follows a bone. A sphere has both ends at one place.
#[derive(Clone, Copy, Debug)]
pub struct Collider {
    pub bone: usize,
    pub ends: [Vec3; 2],
    pub radius: f32,
}

/// A VRM bone that turns by what another bone does.
#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    pub bone: usize,
    pub source: usize,
    pub kind: ConstraintKind,
    pub weight: f32,
}

#[derive(Clone, Copy, Debug)]
pub enum ConstraintKind {
    /// Copies the source's turn about this axis of its own.
    Roll(Vec3),
    /// Points this axis of its own at the source.
    Aim(Vec3),
    Rotation,
}

/// All of it is in MMD's own space and units.
#[derive(Clone, Debug)]
pub struct RigidBody {
    pub bone: Option<usize>,
    pub mode: BodyMode,
    pub shape: BodyShape,
    pub position: Vec3,
    /// In radians: about Z first, then about X, then about Y.
    pub angles: Vec3,
    /// From 0 to 15.
    pub group: u8,
    /// One bit for each group that it collides with.
    pub collides_with: u16,
    pub mass: f32,
    pub linear_damping: f32,
    pub angular_damping: f32,
    pub restitution: f32,
    pub friction: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BodyMode {
    /// The body follows its bone.
    Kinematic,
    /// The body moves and turns its bone.
    Dynamic,
    /// The body turns its bone, which stays on its parent.
    DynamicRotation,
}

#[derive(Clone, Copy, Debug)]
pub enum BodyShape {
    Sphere { radius: f32 },
    Box { half_size: Vec3 },
    Capsule { radius: f32, height: f32 },
}

/// Ties two rigid bodies. All of it is in MMD's own space and units.
#[derive(Clone, Debug)]
pub struct Joint {
    pub bodies: [usize; 2],
    pub position: Vec3,
    pub angles: Vec3,
    /// The least and the greatest. An axis whose least is above its greatest is free.
    pub shift_limits: [Vec3; 2],
    pub turn_limits: [Vec3; 2],
    pub shift_stiffness: Vec3,
    pub turn_stiffness: Vec3,
}
