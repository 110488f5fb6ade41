# Alumina drifts between two hot walls with no gravity: the plug flow of Li et al., "Conductive and radiative heat
# transfer mechanisms inform Nusselt number dependence on solid volume fraction for granular flows", figure 1a.
#
# This is a solid fraction of 0.25 at a Peclet number of 176. The study sets the rate, speed and times of the others.
format: 1
domain: {min: [0, 0, -1 mm], max: [10 mm, 4 mm, 53 mm]}
gravity: [0, 0, 0]
time: {end: 2.4, coupling_step: 10 ms, dem_step: 16 us}

materials:
  alumina: {density: 3984, youngs_modulus: 5 MPa, poisson_ratio: 0.23, real_youngs_modulus: 414 GPa,
            conductivity: 33, heat_capacity: 755, emissivity: 1}

contacts:
  - {between: [alumina, alumina], damping: {model: restitution, coefficient: 0.45}, tangential: {model: mindlin, friction: 0.4}}

inlets:
  - {name: feed, material: alumina, diameter: 0.8 mm, mass_rate: 1.538 g/s, temperature: 300,
     velocity: [0, 0, -0.0386], velocity_spread: [1 mm/s, 1 mm/s, 0], box: {min: [0, 0, 50 mm], max: [10 mm, 4 mm, 52 mm]}}

walls:   # Beside the inlet, the hot walls are as cold as the feed.
  - {name: front, material: alumina, plane: {point: [0, 0, 0], normal: [0, 1, 0]}, temperature: &hot "300 + 700 * (z < 0.05)"}
  - {name: back, material: alumina, plane: {point: [0, 4 mm, 0], normal: [0, -1, 0]}, temperature: *hot}
  - {name: left, material: alumina, plane: {point: [0, 0, 0], normal: [1, 0, 0]}}
  - {name: right, material: alumina, plane: {point: [10 mm, 0, 0], normal: [-1, 0, 0]}}

heat: {contact: area, gap: lens, gas_conductivity: 0.026, radiation: radiosity, solid_fraction: 0.25}

probes:
  - {name: wall, type: wall-heat, from: 50 mm, to: 0, every: 10 ms}
  - {name: channel, type: solid-fraction, box: {min: [0, 0, 0], max: [10 mm, 4 mm, 50 mm]}, every: 10 ms}
