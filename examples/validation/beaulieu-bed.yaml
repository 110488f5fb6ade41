# Beaulieu's packed bed of steel balls, heated by its lid. See docs/validation-beds.md.
#
# On its own, this only makes the packing. The box lies on its side, so that the balls touch the lid. The study then
# freezes them and adds the heat.
format: 1
domain: {min: [0, 0, 0], max: [125 mm, 100 mm, 200 mm]}
gravity: [-9.81, 0, 0]
time: {end: 0.6, coupling_step: 0.01}

materials:
  steel: {density: 7747, youngs_modulus: 100 MPa, real_youngs_modulus: 200 GPa, poisson_ratio: 0.29, conductivity: 42,
          heat_capacity: 464}
  heater: {density: 2700, youngs_modulus: 50 MPa, real_youngs_modulus: 100 GPa, poisson_ratio: 0.33, conductivity: 250}

contacts:
  - between: [steel, steel]
    damping: {model: restitution, coefficient: 0.8}
    tangential: {model: mindlin, friction: 0.7}
    rolling: {model: constant, friction: 0.02}
  - between: [steel, heater]
    damping: {model: restitution, coefficient: 0.8}
    tangential: {model: mindlin, friction: 0.7}
    rolling: {model: constant, friction: 0.02}

particles:
  - {name: balls, material: steel, diameter: 6.4 mm, fill: {count: 8849}}

walls:
  - {name: sides, material: steel, box: {min: [0, 0, 0], max: [125 mm, 100 mm, 200 mm], open: [z_max]}}
  - {name: lid, material: heater, plane: {point: [0, 0, 200 mm], normal: [0, 0, -1]}}
