# A packed bed sinks between two hot walls.
#
# A periodic slice of a plate heat exchanger, with the conduction models of Li et al., "Conductive and radiative heat
# transfer mechanisms inform Nusselt number dependence on solid volume fraction for granular flows". A floor that sinks
# at 10 mm/s represents the feeder below the channel, and cold particles enter from above.
format: 1
domain: {min: [0, 0, -21 mm], max: [6 mm, 4 mm, 32 mm], periodic: [y]}
time: {end: 2, coupling_step: 2 ms, dem_step: 20 us}

materials:
  alumina: {density: 3984, youngs_modulus: 5 MPa, poisson_ratio: 0.23, real_youngs_modulus: 370 GPa, emissivity: 0.7,
            conductivity: [[300, 36], [600, 15.8], [1000, 7.9], [1200, 6.6]],
            heat_capacity: [[300, 779], [600, 1106], [1000, 1225], [1200, 1257]]}
  steel: {density: 8000, youngs_modulus: 5 MPa, poisson_ratio: 0.3, real_youngs_modulus: 200 GPa,
          conductivity: 25, emissivity: 0.8}

contacts:
  - {between: [alumina, alumina], damping: {model: restitution, coefficient: 0.45}, tangential: {model: mindlin, friction: 0.4}}
  - {between: [alumina, steel], damping: {model: restitution, coefficient: 0.45}, tangential: {model: mindlin, friction: 0.2}}

particles:
  - {name: bed, material: alumina, diameter: 1 mm, temperature: 310,
     fill: {box: {min: [0, 0, 0], max: [6 mm, 4 mm, 24 mm]}, solid_fraction: 0.5}}

inlets:
  - {name: feed, material: alumina, diameter: 1 mm, number_rate: 255, velocity: [0, 0, -0.1], temperature: 310,
     box: {min: [0, 0, 27 mm], max: [6 mm, 4 mm, 31 mm]}}

walls:
  - {name: left, material: steel, plane: {point: [0, 0, 0], normal: [1, 0, 0]}, temperature: 1100}
  - {name: right, material: steel, plane: {point: [6 mm, 0, 0], normal: [-1, 0, 0]}, temperature: 1100}
  - {name: floor, material: steel, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, motion: {translate: {velocity: [0, 0, -0.01]}}}

heat: {step: 20 ms, contact: area, gap: lens, radiation: rdf}

probes:   # The top 15 mm of the bed, which is steady once new particles have replaced the initial ones.
  - {name: channel, type: wall-heat, from: 17 mm, to: 2 mm, every: 0.02, average: {from: 1.8}}
  - {name: along, type: wall-heat, from: 17 mm, to: 2 mm, width: 3 mm, every: 0.02, average: {from: 1.8}}
  - {name: across, type: temperature-profile, axis: x, width: 1 mm, box: {min: [0, 0, 2 mm], max: [6 mm, 4 mm, 8 mm]}}

output: {every: 0.1}
