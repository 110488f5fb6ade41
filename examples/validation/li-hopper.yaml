# The whole moving bed of Li et al., "Conductive and radiative heat transfer mechanisms inform Nusselt number dependence
# on solid volume fraction for granular flows", figure 1b, as a check on the slice in li-moving-bed.yaml.
#
# Alumina drains through the channel and a hopper with a 3 mm outlet, and comes back cold at the top.
format: 1
domain: {min: [0, 0, -12 mm], max: [10 mm, 4 mm, 82 mm]}
time: {end: 2.6, coupling_step: 10 ms, dem_step: 16 us}

materials:
  solid: {density: 3984, youngs_modulus: 5 MPa, poisson_ratio: 0.23, real_youngs_modulus: 414 GPa,
          conductivity: 33, heat_capacity: 755, emissivity: 1}

contacts:
  - {between: [solid, solid], damping: {model: restitution, coefficient: 0.45}, tangential: {model: mindlin, friction: 0.4}}

particles:
  - {name: bed, material: solid, diameter: 0.8 mm, temperature: 300, fill: {solid_fraction: 0.5, box: {min: [0, 0, 0], max: [10 mm, 4 mm, 82 mm]}}}

walls:
  - {name: front, material: solid, plane: {point: [0, 0, 0], normal: [0, 1, 0]}, temperature: &hot "300 + 700 * (z > 0) * (z < 0.05)"}
  - {name: back, material: solid, plane: {point: [0, 4 mm, 0], normal: [0, -1, 0]}, temperature: *hot}
  - {name: left, material: solid, plane: {point: [0, 0, 0], normal: [1, 0, 0]}}
  - {name: right, material: solid, plane: {point: [10 mm, 0, 0], normal: [-1, 0, 0]}}
  - name: left_slope
    material: solid
    box: {min: [-1 mm, -1 mm, -10.595 mm], max: [0, 5 mm, 0], side: outside, rotate: {point: [0, 0, 0], axis: [0, 1, 0], angle: -19.29 deg}}
  - name: right_slope
    material: solid
    box: {min: [10 mm, -1 mm, -10.595 mm], max: [11 mm, 5 mm, 0], side: outside, rotate: {point: [10 mm, 0, 0], axis: [0, 1, 0], angle: 19.29 deg}}

recycling:
  - {name: lift, from: z_min, velocity: [0, 0, -0.1], temperature: 300, box: {min: [0, 0, 76 mm], max: [10 mm, 4 mm, 82 mm]}}

heat: {contact: area, gap: lens, gas_conductivity: 0.026, radiation: {model: ray-tracing, rays: 20}}

probes:
  - {name: wall, type: wall-heat, box: &heated {min: [0, 0, 0], max: [10 mm, 4 mm, 50 mm]}, every: 10 ms}
  - {name: channel, type: solid-fraction, box: *heated, every: 10 ms}
  - {name: outflow, type: mass-flow, axis: -z, at: 0, average: {from: 1.6}}
