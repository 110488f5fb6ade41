# 12 oblique, spinning pairs and 8 wall impacts, of which the slower ones stick. expected.csv is from LAMMPS 29 Sep 2021.
# There the wall was a sphere of 1000 km, since its own wall gives NaN when a JKR contact breaks.
# docs/cohesion.md derives the tolerances.
format: 1
domain: {min: [0, 0, -0.0004], max: [0.04, 0.04, 0.02]}
gravity: [0, 0, 0]
time: {end: 0.0003, coupling_step: 0.00015, dem_step: 5.0e-08}
materials:
  grain: {density: 2500, youngs_modulus: 5.0e+6, poisson_ratio: 0.3}
contacts:
  - between: [grain, grain]
    damping: {model: viscoelastic, coefficient: 3.0e+8}
    tangential: {model: mindlin-force, friction: 0.4}
    rolling: {model: sds, friction: 0.1, stiffness: 20, damping: 1.0e-4}
    twisting: {model: marshall}
    cohesion: {model: jkr, work_of_adhesion: 0.05, preserve: pull-off-force, breaks_at: pull-off-force}
walls:
  - {name: floor, material: grain, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}
particles:
  - {name: grains, material: grain, file: particles.csv}
