# A slice of a multistage falling-particle receiver, without air.
# Each trough fills, catches the curtain on a heap of its own particles, and spills it over the lip to the next, so the
# curtain stays slow and dense.
# probes/speed.csv shows the speed starting again from a low value below each trough; in free fall it would reach 2.2 m/s.
# The lowest trough is still filling at the end, so the outflow is below the feed.
format: 1
domain: {min: [0, 0, 0], max: [0.008, 0.14, 0.25], periodic: [x]}
time: {end: 2, coupling_step: 1e-3}
materials:
  # Moduli far below the real ones allow a long time step.
  carbo: {density: 3550, youngs_modulus: 10 MPa, poisson_ratio: 0.28}
  steel: {density: 8000, youngs_modulus: 10 MPa, poisson_ratio: 0.3}
contacts:
  - between: [carbo, carbo]
    damping: {model: restitution, coefficient: 0.4}
    tangential: {model: mindlin, friction: 0.53}
    rolling: {model: epsd2, friction: 0.2}
  - {between: [carbo, steel], damping: {model: restitution, coefficient: 0.4}, tangential: {model: mindlin, friction: 0.5}}
walls:
  # A box that spans the period has no faces across it. With its top open, it is a trough.
  - {name: upper, material: steel, box: {min: [0, 0, 0.18], max: [0.008, 0.012, 0.185], open: [z_max], side: both}}
  - {name: middle, material: steel, box: {min: [0, 0.02, 0.12], max: [0.008, 0.052, 0.125], open: [z_max], side: both}}
  - {name: lower, material: steel, box: {min: [0, 0.056, 0.06], max: [0.008, 0.09, 0.065], open: [z_max], side: both}}
  # A plate behind each trough makes it spill forwards only.
  - {name: upper-back, material: steel, plane: {point: [0, 0, 0], normal: [0, 1, 0]}}
  - {name: middle-back, material: steel, box: {min: [0, 0.018, 0.125], max: [0.008, 0.02, 0.15], side: outside}}
  - {name: lower-back, material: steel, box: {min: [0, 0.054, 0.065], max: [0.008, 0.056, 0.09], side: outside}}
inlets:
  - name: slot
    material: carbo
    diameter: 1.5 mm
    mass_rate: 0.016   # 2 kg/s for each metre of curtain
    velocity: [0, 0, -0.5]
    box: {min: [0, 0.001, 0.24], max: [0.008, 0.009, 0.25]}
probes:
  - {name: speed, type: velocity-profile, axis: z, from: 0.24, to: 0, width: 0.01, every: 0.01, average: {from: 1.6}}
  - {name: outflow, type: mass-flow, axis: -z, at: 0.01, every: 0.1, average: {from: 1.6}}
output: {every: 0.1}
