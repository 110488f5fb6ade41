# Müller et al.'s bubbling bed of poppy seeds, which they measured by magnetic resonance. See docs/validation-beds.md.
format: 1
domain: {min: [0, 0, 0], max: [44 mm, 10 mm, 120 mm]}
time: {end: 5, coupling_step: 0.4 ms, dem_step: 40 us}

materials:   # Softened from 120 MPa.
  seed: {density: 1000, youngs_modulus: 0.5 MPa, poisson_ratio: 0.3}

contacts:
  - {between: [seed, seed], damping: {model: restitution, coefficient: 0.986}, tangential: {model: mindlin, friction: 0.1}}

particles:
  - {name: bed, material: seed, diameter: 1.2 mm, fill: {count: 9240, box: {min: [0, 0, 0], max: [44 mm, 10 mm, 40 mm]}}}

walls:
  - {name: column, material: seed, box: {min: [0, 0, 0], max: [44 mm, 10 mm, 120 mm]}}

fluid:
  formulation: volume-averaged
  cells: [18, 4, 50]
  density: 1.2
  viscosity: 1.8e-5
  drag: beetstra
  boundaries:
    z_min: {type: inlet, velocity: [0, 0, 0.9]}
    z_max: {type: outlet}

probes:
  - {name: drop, type: pressure-drop, every: 4 ms, average: {from: 1}}
  - {name: height, type: bed-height, every: 4 ms, average: {from: 1}}
  # The cells are as wide as the spacing of the measured points.
  - {name: means, type: field, cells: [23, 1, 80], box: {min: [0, 0, 0], max: [44 mm, 10 mm, 80 mm]}, every: 4 ms,
     average: {from: 1}}

output: {every: 0.04}
