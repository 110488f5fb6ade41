# Something of every kind that a checkpoint holds. Gravity is tilted, so that only the history of their contacts keeps
# one bead still on the floor and another on a post. Above them, grains cross a stream of air.
format: 1
domain: {min: [0, 0, 0], max: [12 mm, 6 mm, 18 mm], periodic: [y]}
gravity: [1, 0, -10]
time: {end: 0.06, coupling_step: 1 ms, dem_step: 5 us}
materials:
  glass: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.25, real_youngs_modulus: 70 GPa,
          conductivity: 1, heat_capacity: 800, emissivity: 0.8}
contacts:
  - between: [glass, glass]
    damping: {model: restitution, coefficient: 0.1}
    tangential: {model: mindlin, friction: 0.9}
    rolling: {model: epsd2, friction: 0.9}
particles:
  - {name: beads, material: glass, file: beads.csv, temperature: 500, drag: false}
  - {name: post, material: glass, file: post.csv, fixed: true, drag: false}
walls:
  - {name: floor, material: glass, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 900}
inlets:
  - {name: feed, material: glass, diameter: {distribution: uniform, by: number, min: 0.5 mm, max: 0.7 mm}, number_rate: 730,
     velocity: [0.5, 0, 0], temperature: 700, box: {min: [1 mm, 0, 12 mm], max: [4 mm, 6 mm, 17 mm]}}
recycling:
  - {name: lift, from: x_max, velocity: [0.5, 0, 0], box: {min: [1 mm, 0, 9 mm], max: [4 mm, 6 mm, 12 mm]}}
fluid:
  formulation: volume-averaged
  turbulence: k-epsilon
  cells: [3, 2, 4]
  density: 1.2
  viscosity: 1.8e-5
  temperature: 300
  conductivity: 0.026
  heat_capacity: 1005
  boundaries:
    z_min: {type: inlet, velocity: [0, 0, 0.3]}
    z_max: {type: outlet}
heat: {step: 2 ms, gap: lens, radiation: view-factor}
probes:
  - {name: speed, type: velocity-profile, width: 6 mm, every: 2 ms, average: {from: 0.01, to: 0.05}}
  - {name: opacity, type: opacity, view: y, pixel: 0.2 mm, every: 2 ms, average: {from: 0.01, to: 0.05}}
  - {name: warmth, type: temperature-profile, width: 6 mm, every: 2 ms, average: {from: 0.01, to: 0.05}}
  - {name: wall, type: wall-heat, every: 2 ms, average: {from: 0.01, to: 0.05}}
  - {name: flow, type: mass-flow, axis: x, at: 8 mm, every: 4 ms, average: {from: 0.01, to: 0.05}}
  - {name: cup, type: mixing-cup, axis: x, at: 8 mm, every: 4 ms, average: {from: 0.01, to: 0.05}}
  - {name: packing, type: solid-fraction, every: 4 ms, average: {from: 0.01, to: 0.05}}
  - {name: drop, type: pressure-drop, every: 4 ms, average: {from: 0.01, to: 0.05}}
