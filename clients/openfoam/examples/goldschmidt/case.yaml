# The fluidised bed of OpenFOAM's tutorial DPMFoam/Goldschmidt. docs/tutorial-openfoam.md says how to run it.
format: 1
time: {end: 2, coupling_step: 0.5 ms}
materials:
  # Softer than glass, so that the DEM step can be longer.
  glass: {density: 2526, youngs_modulus: 5 MPa, poisson_ratio: 0.35}
contacts:
  - {between: [glass, glass], damping: {model: restitution, coefficient: 0.97}, tangential: {model: mindlin, friction: 0.1}}
particles:
  - {name: beads, material: glass, diameter: 2.5 mm, file: beads.csv}
walls:
  - {name: vessel, material: glass, fluid_patches: [all, frontAndBack]}
fluid:
  solver: openfoam
  case: Goldschmidt
  time_step: 0.5 ms
  formulation: volume-averaged
  density: 1.2
  viscosity: 1.2e-5
probes:
  - {name: bed, type: pressure-drop, axis: z, from: 0, to: 450 mm}
output: {every: 20 ms}
