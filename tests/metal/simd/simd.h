// naga includes this, but uses nothing that <metal_stdlib> lacks.
