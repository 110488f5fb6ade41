# Hot beads fluidised by turbulent air, on a case that is written as for DPMFoam.
format: 1
time: {end: 0.06, coupling_step: 1 ms}
materials:
  glass: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3, conductivity: 1, heat_capacity: 800}
contacts:
  - {between: [glass, glass], damping: {model: restitution, coefficient: 0.8}, tangential: {model: mindlin, friction: 0.2}}
particles:
  - {name: beads, material: glass, diameter: 2 mm, temperature: 400,
     fill: {box: {min: [0, 0, 0], max: [24 mm, 12 mm, 20 mm]}, solid_fraction: 0.35}}
walls:
  - {name: riser, material: glass, fluid_patches: [all, bottom]}
fluid:
  solver: openfoam
  case: riser
  formulation: volume-averaged
  dispersion: random-walk
  density: 1.2
  viscosity: 1.8e-5
  temperature: 300
  conductivity: 0.026
  heat_capacity: 1005
  thermal_expansion: 0.0033
heat: {contact: none, gap: none}
checkpoint: {every: 0.01}
