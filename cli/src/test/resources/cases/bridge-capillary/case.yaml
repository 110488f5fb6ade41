# 12 oblique, spinning pairs. expected.csv is from LIGGGHTS 3.8.0, easo/capillary/viscous.
# It uses another fit for the capillary force, by Soulie and others. surfaceLiquidContentInitial was 0.01.
# docs/cohesion.md derives the tolerances.
format: 1
domain: {min: [0, 0, -0.0004], max: [0.04, 0.04, 0.02]}
gravity: [0, 0, 0]
time: {end: 0.0008, coupling_step: 0.0004, dem_step: 1.0e-07}
materials:
  grain: {density: 2500, youngs_modulus: 5.0e+6, poisson_ratio: 0.3}
contacts:
  - between: [grain, grain]
    damping: {model: restitution, coefficient: 0.7}
    tangential: {model: mindlin, friction: 0.4}
    cohesion: {model: liquid-bridge, surface_tension: 0.072, viscosity: 1e-12, volume_ratio: 0.00134}
particles:
  - {name: grains, material: grain, file: particles.csv}
