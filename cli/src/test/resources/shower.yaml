# Everything that a roll-back must restore: contact history, an inlet and a two-way fluid.
format: 1
domain: {min: [0, 0, 0], max: [0.012, 0.012, 0.02], periodic: [x, y]}
time: {end: 0.06, coupling_step: 2e-4, dem_step: 2e-5}
materials:
  sand: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3}
contacts:
  - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
walls:
  - {name: floor, material: sand, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}
inlets:
  - {name: feed, material: sand, diameter: 1e-3, mass_rate: 0.02, velocity: [0.1, 0, -0.5],
     box: {min: [0, 0, 0.001], max: [0.012, 0.012, 0.019]}}
fluid: {cells: [4, 4, 8], density: 1.2, viscosity: 1.8e-5}
checkpoint: {every: 0.01}
