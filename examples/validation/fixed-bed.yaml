# Radiation alone, in a fixed random bed: section 4 of Johnson et al., "Modeling heat exchangers with an open source
# DEM-based code for granular flows".
#
# On its own, this only makes the packing. The study splits it into a free group and one at fixed temperatures, and
# runs each model.
format: 1
seed: 7   # Not that of the shipped table's packings.
domain: {min: [-12.56 mm, -12.56 mm, -12.56 mm], max: [12.56 mm, 12.56 mm, 12.56 mm], periodic: [x, y, z]}
time: {end: 2, coupling_step: 2}

materials:
  sand: {density: 2600, youngs_modulus: 100 MPa, poisson_ratio: 0.3, heat_capacity: 1000, emissivity: 0.65}
  # Its heat capacity is so large that its temperature stays constant.
  held: {density: 2600, youngs_modulus: 100 MPa, poisson_ratio: 0.3, heat_capacity: 1e8, emissivity: 0.65}

particles:
  - {name: bed, material: sand, diameter: 1 mm, fill: {count: 17563}}

heat: {frozen: true, contact: none, gap: none}
