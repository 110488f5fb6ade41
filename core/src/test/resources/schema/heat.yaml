format: 1
domain: {min: [0, 0, 0], max: [1, 1, 1]}
time: {end: 1, coupling_step: 0.1}
materials:
  a: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3, real_youngs_modulus: 200 GPa, emissivity: 0.8,
      conductivity: [[300, 1], [600 degC, 2]], heat_capacity: {file: capacity.csv, column: grain}}
walls: [{name: floor, material: a, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 900}]
fluid: {density: 1.2, viscosity: 1.8e-5, cells: [2, 2, 2]}
heat:
  step: 0.2
  gap: lens
  lens_radius: 1.2
  least_gap: 1e-8
  convection: none
  solid_fraction: {bulk: 0.6, near_wall: 0.5}
  frozen: true
  radiation: {model: rdf, cutoff: 5, table: factors.yaml}
  surroundings: {temperature: 300, rays: 8}
  sunlight: {flux: 1e6 * t, point: [0, 0, 0], direction: [0, 0, 1], half_angle: 7 deg, length: 1, width: 1,
             normal: [0, 0, 1], along: [1, 0, 0], absorptivity: 0.9, rays: 100}
probes:
  - &solid
    <<: &common
      box: {min: [0, 0, 0], max: [1, 1, 1]}
      every: 0.1
      average: {from: 0, to: 1}
      measured: {column: c, at: [0], values: [1], error: [0.1], source: a paper}
    name: p1
    type: solid-fraction
    include_fixed: true
  - {<<: *solid, name: p2, type: angle-of-repose, axis: z, surface: plane}
  - &slabs {<<: *solid, name: p3, type: velocity-profile, axis: z, from: 0, to: 1, width: 0.1}
  - {<<: *slabs, name: p4, type: opacity, view: y, pixel: 1 mm}
  - {<<: *slabs, name: p5, type: temperature-profile, around: [0, 0, 0]}
  - {<<: *slabs, name: p6, type: wall-heat, walls: [floor]}
  - {<<: *common, name: p7, type: mass-flow, axis: -z, at: 0.5}
  - {<<: *common, name: p8, type: mixing-cup, axis: -z, at: 0.5}
  - {<<: *common, name: p9, type: pressure-drop, axis: z, from: 0, to: 1}
