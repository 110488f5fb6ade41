# LaMarche et al.'s very small fluidised bed, in which light intruders rise from the floor. See docs/validation-beds.md.
format: 1
domain: {min: [0, 0, 0], max: [38.1 mm, 38.1 mm, 228.6 mm]}
time: {end: 9.6, coupling_step: 0.48 ms, dem_step: 48 us}

materials:   # Softened.
  glass: {density: 2522, youngs_modulus: 5 MPa, poisson_ratio: 0.25}
  hdpe: {density: 941, youngs_modulus: 5 MPa, poisson_ratio: 0.4}
  acrylic: {density: 1190, youngs_modulus: 5 MPa, poisson_ratio: 0.35}

contacts:   # The last pair was not measured, and is like glass with HDPE.
  - {between: [glass, glass], damping: {model: restitution, coefficient: 0.97}, tangential: {model: mindlin, friction: 0.274}}
  - {between: [glass, hdpe], damping: {model: restitution, coefficient: 0.823}, tangential: {model: mindlin, friction: 0.304}}
  - {between: [hdpe, hdpe], damping: {model: restitution, coefficient: 0.822}, tangential: {model: mindlin, friction: 0.377}}
  - {between: [glass, acrylic], damping: {model: restitution, coefficient: 0.955}, tangential: {model: mindlin, friction: 0.251}}
  - {between: [hdpe, acrylic], damping: {model: restitution, coefficient: 0.823}, tangential: {model: mindlin, friction: 0.304}}

particles:
  - {name: intruders, material: hdpe, diameter: 9.43 mm, fill: {count: 4, box: {min: [0, 0, 0], max: [38.1 mm, 38.1 mm, 9.6 mm]}}}
  - name: beads
    material: glass
    diameter: {distribution: normal, mean: 3.101 mm, std_dev: 0.187 mm, min: 2.727 mm, max: 3.475 mm, by: number}
    fill: {count: 4469, box: {min: [0, 0, 0], max: [38.1 mm, 38.1 mm, 92 mm]}}

walls:
  - {name: column, material: acrylic, box: {min: [0, 0, 0], max: [38.1 mm, 38.1 mm, 228.6 mm]}}

fluid:
  formulation: volume-averaged
  cells: [6, 6, 36]
  density: 0.9955   # Air at 83.77 kPa and 293.15 K.
  viscosity: 1.81e-5
  drag: beetstra
  mixed_sizes: beetstra
  spreading_diameter: 3.101 mm   # That of the beads, so that the intruders do not blur the bed.
  boundaries:
    z_min: {type: inlet, velocity: [{time: 0.2, value: [0, 0, 0]}, {time: 0.3, value: [0, 0, 2.13]}]}
    z_max: {type: outlet}

probes:
  - {name: drop, type: pressure-drop, every: 9.6 ms}
  - {name: intruders, type: paths, groups: [intruders], every: 9.6 ms}
  # About one layer of beads lies above this level.
  - {name: surface, type: bed-height, groups: [beads], fraction: 0.97, every: 9.6 ms}

output: {every: 0.24}
