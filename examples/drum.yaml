# A slice of a long rotating drum, a third full. The wall carries the beads up, and they roll down the bed's surface.
# probes/slope.csv gives that surface's angle, the dynamic angle of repose.
format: 1
domain: {min: [-0.052, 0, -0.052], max: [0.052, 0.02, 0.052], periodic: [y]}
time: {end: 2, coupling_step: 2e-3}
materials:
  # Moduli far below the real ones allow a long time step, and hardly change the flow.
  glass: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.25}
  rubber: {density: 1100, youngs_modulus: 5 MPa, poisson_ratio: 0.45}
contacts:
  - between: [glass, glass]
    damping: {model: restitution, coefficient: 0.6}
    tangential: {model: mindlin, friction: 0.5}
    rolling: {model: epsd2, friction: 0.05}
  - between: [glass, rubber]
    damping: {model: restitution, coefficient: 0.4}
    tangential: {model: mindlin, friction: 0.9}
    rolling: {model: epsd2, friction: 0.3}
walls:
  - name: drum
    material: rubber
    cylinder: {from: [0, 0, 0], to: [0, 0.02, 0], radius: 0.05}   # it spans the period, so it has no ends
    motion:
      rotate: {point: [0, 0, 0], axis: [0, 1, 0], speed: 20 rpm, start: 0.2}
particles:
  - name: beads
    material: glass
    diameter: {distribution: uniform, min: 2 mm, max: 3 mm, by: number}
    fill: {box: {min: [-0.05, 0, -0.05], max: [0.05, 0.02, 0]}, count: 3800}   # the fill stays inside the drum
probes:
  - name: slope
    type: angle-of-repose
    surface: plane
    box: {min: [-0.025, 0, -0.05], max: [0.025, 0.02, 0.05]}   # the straight middle of the surface
    every: 0.05
    average: {from: 1}
output: {every: 0.1}
