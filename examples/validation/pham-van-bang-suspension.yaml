# A piece of Pham Van Bang et al.'s settling suspension, far from its top and its sediment. See docs/validation-beds.md.
format: 1
domain: {min: [0, 0, 0], max: [2.321 mm, 2.321 mm, 2.321 mm], periodic: [x, y, z]}
time: {end: 10, coupling_step: 0.01, dem_step: 50 us}

materials:   # Softened.
  bead: {density: 1050, youngs_modulus: 20 kPa, poisson_ratio: 0.3}

contacts:   # Assumed.
  - {between: [bead, bead], damping: {model: restitution, coefficient: 0.9}, tangential: {model: mindlin, friction: 0.3}}

particles:
  - {name: beads, material: bead, diameter: 0.29 mm, fill: {solid_fraction: 0.5}}

fluid:
  formulation: volume-averaged
  cells: [4, 4, 4]
  density: 950
  viscosity: 0.02
  drag: di-felice
  added_mass: 0.5
  boundaries:
    periodic: {mean_velocity: [0, 0, 0]}   # The study adds the backflow of a closed vessel.

output: {every: 0.5}
