# 12 oblique, spinning pairs and 8 wall impacts, of which the slower ones stick. expected.csv is from LIGGGHTS 3.8.0.
# docs/cohesion.md derives the tolerances.
format: 1
domain: {min: [0, 0, -0.0004], max: [0.04, 0.04, 0.02]}
gravity: [0, 0, 0]
time: {end: 0.0003, coupling_step: 0.00015, dem_step: 5.0e-08}
materials:
  grain: {density: 2500, youngs_modulus: 5.0e+6, poisson_ratio: 0.3}
contacts:
  - between: [grain, grain]
    damping: {model: restitution, coefficient: 0.7}
    tangential: {model: mindlin, friction: 0.4}
    rolling: {model: epsd2, friction: 0.1}
    cohesion: {model: sjkr2, energy_density: 25000}
walls:
  - {name: floor, material: grain, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}
particles:
  - {name: grains, material: grain, file: particles.csv}
