# Concentrated sunlight heats a falling curtain of dark particles.
#
# A periodic slice of a falling-particle receiver. Light that passes through the curtain reaches the back wall. The particles
# lose heat to the air and to the surroundings.
format: 1
domain: {min: [0, 0, 0], max: [10 mm, 30 mm, 200 mm], periodic: [x]}
time: {end: 0.6, coupling_step: 1 ms, dem_step: 10 us}

materials:
  carbo: {density: 3550, youngs_modulus: 5 MPa, poisson_ratio: 0.28, heat_capacity: 1200, emissivity: 0.86}
  board: {density: 300, youngs_modulus: 5 MPa, poisson_ratio: 0.3, emissivity: 0.3}

contacts:
  - {between: [carbo, carbo], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
  - {between: [carbo, board], damping: {model: restitution, coefficient: 0.3}, tangential: {model: mindlin, friction: 0.5}}

inlets:
  - {name: feed, material: carbo, diameter: 0.7 mm, mass_rate: 15 g/s, velocity: [0, 0, -0.5], temperature: 600 degC,
     box: {min: [0, 12 mm, 190 mm], max: [10 mm, 18 mm, 198 mm]}}

walls:
  - {name: back, material: board, plane: {point: [0, 30 mm, 0], normal: [0, -1, 0]}, temperature: 1000}

fluid: {solver: uniform, density: 0.58, viscosity: 3.06e-5, temperature: 600, conductivity: 0.0469, heat_capacity: 1051}

heat:
  step: 5 ms
  contact: none   # The particles seldom touch.
  gap: none
  convection: ranz-marshall
  radiation: {model: ray-tracing, rays: 20}
  surroundings: 300
  sunlight: {flux: 1e6, point: [5 mm, 1 mm, 100 mm], direction: [0, 1, 0], half_angle: 15 deg,
             along: [0, 0, 1], length: 160 mm, width: 10 mm, absorptivity: 0.93}

probes:
  - {name: outlet, type: mixing-cup, axis: -z, at: 10 mm, every: 0.002, average: {from: 0.3}}
  - {name: fall, type: temperature-profile, from: 190 mm, to: 10 mm, width: 20 mm, every: 0.01, average: {from: 0.3}}
  - {name: opacity, type: opacity, view: y, from: 180 mm, to: 20 mm, width: 40 mm, every: 0.05, average: {from: 0.3}}

output: {every: 0.05}
