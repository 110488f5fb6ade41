# The moving bed of Li et al., "Conductive and radiative heat transfer mechanisms inform Nusselt number dependence on
# solid volume fraction for granular flows", figure 1b, as a slice that moves with the bed.
#
# The walls slide up past a column of alumina. Once it has settled, two of them are hot for as long as the bed takes
# to pass the 50 mm channel, so a mean over that time is a mean over the channel.
format: 1
domain: {min: [0, 0, 0], max: [10 mm, 4 mm, 50 mm]}
time: {end: 1.6, coupling_step: 10 ms, dem_step: 16 us}

materials:
  solid: {density: 3984, youngs_modulus: 5 MPa, poisson_ratio: 0.23, real_youngs_modulus: 414 GPa,
          conductivity: 33, heat_capacity: 755, emissivity: 1}

contacts:
  - {between: [solid, solid], damping: {model: restitution, coefficient: 0.45}, tangential: {model: mindlin, friction: 0.4}}

particles:
  - {name: bed, material: solid, diameter: 0.8 mm, temperature: 300, fill: {solid_fraction: 0.45}}

walls:
  - {name: front, material: solid, plane: {point: [0, 0, 0], normal: [0, 1, 0]},
     motion: &rising {translate: {velocity: [0, 0, 0.0386]}}, temperature: &hot "300 + 700 * (t >= 0.3)"}
  - {name: back, material: solid, plane: {point: [0, 4 mm, 0], normal: [0, -1, 0]}, motion: *rising, temperature: *hot}
  - {name: left, material: solid, plane: {point: [0, 0, 0], normal: [1, 0, 0]}, motion: *rising}
  - {name: right, material: solid, plane: {point: [10 mm, 0, 0], normal: [-1, 0, 0]}, motion: *rising}
  - {name: floor, material: solid, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}

heat: {contact: area, gap: lens, gas_conductivity: 0.026, radiation: {model: ray-tracing, rays: 20}}

probes:   # Clear of the floor, and deep enough for the walls to carry the weight.
  - {name: wall, type: wall-heat, box: &deep {min: [0, 0, 4 mm], max: [10 mm, 4 mm, 24 mm]}, every: 10 ms}
  - {name: channel, type: solid-fraction, box: *deep, every: 10 ms}
