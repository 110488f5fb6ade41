# Grains fall at 1 m/s beside a block, with a probe for each layout of table.
format: 1
domain: {min: [0, 0, 0], max: [0.04, 0.02, 0.06]}
gravity: [0, 0, 0]
time: {end: 0.2, coupling_step: 2 ms, dem_step: 0.1 ms}
materials:
  sand: {density: 2500, youngs_modulus: 0.1 MPa, poisson_ratio: 0.3}
contacts:
  - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
walls:
  - {name: block, material: sand, fluid: no-slip, box: {min: [0.03, 0, 0.02], max: [0.04, 0.02, 0.04], side: outside}}
inlets:
  - {name: feed, material: sand, diameter: 2 mm, mass_rate: 3 g/s, velocity: [0, 0, -1],
     box: {min: [0, 0, 0.05], max: [0.02, 0.02, 0.06]}}
fluid: {cells: [4, 2, 6], density: 1.2, viscosity: 1.8e-5}
probes:
  - {name: flow, type: mass-flow, axis: -z, at: 0.01, every: 2 ms, average: {from: 0.08}, spectrum: true}
  - {name: late, type: velocity-profile, width: 0.02, average: {from: 1}}
  - {name: mean, type: field, cells: [4, 2, 3], every: 2 ms, average: {from: 0.08},
     lines: [{name: down, from: [0.01, 0.01, 0.06], to: [0.01, 0.01, 0]}]}
  - {name: tracks, type: paths, groups: [feed], limit: 20, every: 2 ms}
  - {name: stay, type: residence-time}
