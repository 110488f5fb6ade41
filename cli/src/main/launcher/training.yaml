# The launcher runs this once after a build, to learn which classes a run loads. It touches a little of everything.
format: 1
domain: {min: [0, 0, 0], max: [0.01, 0.01, 0.02], periodic: [x, y]}
time: {end: 2e-3, coupling_step: 1e-3}
materials:
  sand: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3}
contacts:
  - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
particles:
  - {name: bed, material: sand, file: training.csv}
walls:
  - {name: floor, material: sand, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}
inlets:
  - {name: feed, material: sand, diameter: 1e-3, mass_rate: 0.002, velocity: [0, 0, -0.5],
     box: {min: [0, 0, 0.015], max: [0.01, 0.01, 0.019]}}
fluid: {cells: [4, 4, 8], density: 1.2, viscosity: 1.8e-5}
probes:
  - {name: speed, type: velocity-profile, average: {from: 0}}
  - {name: opacity, type: opacity, view: y}
  - {name: flow, type: mass-flow, axis: -z, at: 0.01}
