# A curtain of CARBO beads falls 30 mm onto a perforated plate, as measured at King Saud University and published in
# Sandia's report SAND2025-06637. This is the staggered plate at 1.91 kg/(s m), in a slice one hole pattern wide.
#
# The back wall is y = 0, and the plate's top is z = 0. `./curtain --help` sets another obstruction, flow, fall or tilt.
format: 1
domain: {min: [0, 0, -88 mm], max: [4.29 mm, 60 mm, 32 mm], periodic: [x]}
time: {end: 0.45, coupling_step: 1 ms, dem_step: 5 us}

materials:
  carbo: {density: 3550, youngs_modulus: 4.521 MPa, poisson_ratio: 0.28}
  steel: {density: 8000, youngs_modulus: 4.521 MPa, poisson_ratio: 0.3}
  acrylic: {density: 1190, youngs_modulus: 4.521 MPa, poisson_ratio: 0.3}

contacts:   # The report's Table 12 with 1/64 of its moduli, and the damping that keeps its restitution.
  - between: [carbo, carbo]
    normal: {effective_modulus: 2.453 MPa}
    damping: {model: viscoelastic, coefficient: 1.122e9}
    tangential: {model: mindlin-force, friction: 0.53}
    rolling: {model: sds, friction: 0.37, stiffness: 200, damping: 100}
  - between: [carbo, steel]
    normal: {effective_modulus: 2.016 MPa}
    damping: {model: viscoelastic, coefficient: 7.092e8}
    tangential: {model: mindlin-force, friction: 0.5}
    rolling: {model: sds, friction: 0.41, stiffness: 200, damping: 100}
  - between: [carbo, acrylic]
    normal: {effective_modulus: 2.016 MPa}
    damping: {model: viscoelastic, coefficient: 2.450e8}
    tangential: {model: mindlin-force, friction: 0.5}
    rolling: {model: sds, friction: 0.41, stiffness: 200, damping: 100}

inlets:
  - name: slot
    material: carbo
    diameter: 300 um
    mass_rate: 8.194 g/s
    velocity: [0, 0, -0.53]
    box: {min: [0, 12.75 mm, 29 mm], max: [4.29 mm, 17.25 mm, 31 mm]}

walls:
  - {name: back, material: acrylic, plane: {point: [0, 0, 0], normal: [0, 1, 0]}}
  - name: obstruction
    material: steel
    perforated_plate: {point: [0, 15 mm, -1 mm], along: [1, 0, 0], width: 30 mm, thickness: 2 mm,
                       hole_diameter: 2.84 mm, pitch: 4.29 mm}

fluid:
  cells: [2, 30, 60]
  density: 1.16
  viscosity: 1.846e-5
  drag: putnam
  turbulence: k-epsilon
  lubrication: {min_gap: 0.002, max_gap: 0.1}
  boundaries: {y_max: {type: open}, z_min: {type: open}, z_max: {type: open}}

probes:
  - {name: speed, type: velocity-profile, from: 28.5 mm, to: -86.5 mm, width: 1 mm, every: 2 ms, average: {from: 0.3}}
  - {name: opacity, type: opacity, view: y, from: -2 mm, to: -82 mm, width: 20 mm, every: 5 ms, average: {from: 0.3}}
  - {name: outflow, type: mass-flow, axis: -z, at: -10 mm, every: 0.01, average: {from: 0.3}}

output: {every: 0.05}
