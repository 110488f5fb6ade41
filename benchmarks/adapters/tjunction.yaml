# 1,000 beads that a liquid carries through OpenFOAM's tutorial pimpleFoam/RAS/TJunction. Those that leave come back.
format: 1
gravity: [0, 0, 0]
time: {end: 1.5, coupling_step: 1 ms}
materials:
  resin: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3}
contacts:
  - {between: [resin, resin], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.1}}
particles:
  - {name: beads, material: resin, diameter: 1 mm,
     fill: {count: 1000, box: {min: [10 mm, -9 mm, 1 mm], max: [190 mm, 9 mm, 19 mm]}}}
walls:
  - {name: pipe, material: resin, fluid_patches: all}
recycling:
  - {name: back, from: [outlet1, outlet2], box: {min: [10 mm, -9 mm, 1 mm], max: [50 mm, 9 mm, 19 mm]}, velocity: [0, 0, 0]}
fluid: {solver: openfoam, case: TJunction, density: 1000, viscosity: 0.01}
