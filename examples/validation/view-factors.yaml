# Black spheres of mixed sizes, as in Malinouski, "Method for calculation of radiative heat transfer in beds of
# spherical particles".
#
# On its own, this only makes the packing. The study makes a few of the spheres hot, and lets them radiate for an instant.
format: 1
domain: {min: [0, 0, 0], max: [17 mm, 17 mm, 17 mm], periodic: [x, y, z]}
time: {end: 1 us, coupling_step: 1 us}

materials:
  black: {density: 2600, youngs_modulus: 100 MPa, poisson_ratio: 0.3, heat_capacity: 1000, emissivity: 1}

particles:
  - name: bed
    material: black
    diameter: {distribution: rosin-rammler, d63: 0.6 mm, exponent: 4, by: mass}
    fill: {solid_fraction: 0.61}

heat: {frozen: true, contact: none, gap: none, solid_fraction: 0.61}
