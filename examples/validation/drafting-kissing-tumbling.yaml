# Two sinking spheres meet, roll round each other and part: the modified drafting-kissing-tumbling problem.
#
# A drag law for lone spheres has no wake, so, as in section 2.3 of Sandia's report SAND2025-06637, the upper sphere starts
# with a speed and the lower one a little to the side. The report gives no inputs; these are glass beads in a light oil.
format: 1
domain: {min: [-10 mm, -10 mm, 0], max: [10 mm, 10 mm, 30 mm]}
time: {end: 0.1, coupling_step: 0.5 ms, dem_step: 1 us}

materials:
  glass: {density: 2500, youngs_modulus: 100 MPa, poisson_ratio: 0.25}

contacts:
  - between: [glass, glass]
    damping: {model: restitution, coefficient: 0.9}
    tangential: {model: mindlin-force, friction: 0.3}

particles:
  - {name: spheres, material: glass, file: drafting-kissing-tumbling.csv}

fluid:
  solver: uniform
  density: 900
  viscosity: 5 mPa.s
  lubrication: {min_gap: 0.002, max_gap: 0.5}

output: {every: 1 ms}
