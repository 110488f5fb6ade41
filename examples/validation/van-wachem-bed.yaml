# Van Wachem et al.'s thin fluidised bed of polystyrene. See docs/validation-beds.md.
format: 1
domain: {min: [0, 0, 0], max: [90 mm, 8 mm, 300 mm]}   # The column is higher, but no bead flies this high.
time: {end: 5, coupling_step: 0.4 ms, dem_step: 40 us}

materials:   # Softened.
  polystyrene: {density: 1150, youngs_modulus: 1 MPa, poisson_ratio: 0.3}

contacts:
  - between: [polystyrene, polystyrene]
    damping: {model: restitution, coefficient: 0.9}
    tangential: {model: mindlin, friction: 0.3}

particles:
  - name: bed
    material: polystyrene
    diameter: 1.545 mm
    fill: {count: 17562, box: {min: [0, 0, 0], max: [90 mm, 8 mm, 100 mm]}}

walls:
  - {name: column, material: polystyrene, box: {min: [0, 0, 0], max: [90 mm, 8 mm, 300 mm]}}

fluid:
  formulation: volume-averaged
  cells: [29, 2, 97]
  density: 1.28
  viscosity: 1.7e-5
  drag: beetstra
  boundaries:
    z_min: {type: inlet, velocity: [0, 0, 0.9]}
    z_max: {type: outlet}

probes:
  - {name: drop, type: pressure-drop, every: 4 ms, average: {from: 1}}
  - {name: height, type: bed-height, every: 4 ms, average: {from: 1}}
  - {name: tap, type: pressure, point: [45 mm, 0, 45 mm], every: 4 ms, average: {from: 1}, spectrum: {segment: 2 s}}
  - {name: plane, type: pressure-drop, from: 45 mm, every: 4 ms, average: {from: 1}}

output: {every: 0.1}
