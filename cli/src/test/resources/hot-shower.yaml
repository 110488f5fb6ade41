# Everything that a roll-back must restore, with heat, convection and the means of probes.
format: 1
domain: {min: [0, 0, 0], max: [0.018, 0.018, 0.018], periodic: [x, y]}
time: {end: 0.004, coupling_step: 2e-4, dem_step: 2e-5}
materials:
  sand: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3, conductivity: 2, heat_capacity: 800}
contacts:
  - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
walls:
  - {name: floor, material: sand, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 500}
particles:
  - {name: bed, material: sand, diameter: 1e-3, temperature: 400, velocity: [0.3, 0.2, -0.3],
     fill: {box: {min: [0, 0, 0], max: [0.018, 0.018, 0.013]}, solid_fraction: 0.2}}
inlets:
  - {name: feed, material: sand, diameter: 1e-3, number_rate: 3000, temperature: 600, velocity: [0.1, 0, -0.5],
     box: {min: [0, 0, 0.014], max: [0.018, 0.018, 0.017]}}
fluid: {formulation: volume-averaged, cells: [6, 6, 6], density: 1.2, viscosity: 1.8e-5,
        temperature: 300, conductivity: 0.03, heat_capacity: 1000, boundaries: {z_max: {type: outlet}}}
heat: {step: 4e-4}
probes:
  - {name: speed, type: velocity-profile, every: 1e-3, average: {from: 0}}
checkpoint: {every: 0.002}
