# With the other cases here, this tries the schema against the reader. Of the files that it names, only capacity.csv is opened.
format: 1
seed: 2
domain: {min: [0, 0, 0], max: [1, 1, 1]}
gravity: [0, 0, -9.81 m/s2]
time: {end: 1, coupling_step: 1 ms, dem_step: 1.0D-5}
materials:
  a: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.3}
  b: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}
contacts:
  - between: [a, a]
    normal: {model: hertz, effective_modulus: 1e6, no_tension: true}
    damping: {model: restitution, coefficient: 0.5}
    tangential: {model: mindlin, friction: 0.3, damping_ratio: 1}
    rolling: {model: sds, friction: 0.1, stiffness: 1, damping: 1}
  - between: [a, b]
    normal: {model: hooke, stiffness: 100}
    damping: {model: viscoelastic, coefficient: 1}
    tangential: {model: mindlin-force, friction: 0.3, stiffness: 30}
particles:
  - {name: table, material: a, file: bed.csv, fixed: false, drag: true, velocity: [0, 0, 1], temperature: 300}
  - {name: dump, material: a, file: {path: bed.dump, types: [1], timestep: 0, units: cgs}, diameter: 1 mm}
  - {name: earlier, material: a, fill: {run: settled, frame: 1, groups: [bed], offset: [0, 0, 0]}}
  - name: listed
    material: a
    diameter: {distribution: list, values: [1 mm], fractions: [1], by: mass}
    fill: {count: 1, box: &box {min: [0, 0, 0], max: [1, 1, 1]}}
  - name: even
    material: a
    diameter: {distribution: uniform, min: 1 mm, max: 2 mm, by: mass}
    fill: {solid_fraction: 0.1, cylinder: &can {from: [0.5, 0.5, 0], to: [0.5, 0.5, 1], radius: 0.1}}
  - name: gaussian
    material: a
    diameter: {distribution: normal, mean: 1 mm, std_dev: 0.1 mm, min: 0.5 mm, max: 2 mm, by: number}
    fill: {lattice: simple, spacing: 3 mm, jitter: 0}
inlets:
  - name: one
    material: a
    diameter: {distribution: log-normal, median: 1 mm, geometric_std_dev: 1.2, min: 0.5 mm, max: 2 mm, by: mass}
    box: *box
    mass_rate: 1 g/s
    start: 0
    end: 1
    velocity: [0, 0, 0]
    velocity_spread: [0, 0, 0]
    temperature: 800 degC
    drag: false
  - name: two
    material: a
    diameter: {distribution: rosin-rammler, d63: 1 mm, exponent: 3, min: 0.5 mm, max: 2 mm, by: mass}
    cylinder: *can
    number_rate: 10 1/s
sinks:
  - {name: drain, box: *box, start: 0, end: 1}
  - {name: pipe, cylinder: {from: [0, 0, 0], to: [0, 0, 1], diameter: 0.1}}
recycling:
  - {name: lift, from: z_min, box: *box, keep_position: [x], velocity: [0, 0, 0], temperature: 300}
  - {name: pump, from: [x_min, drain], cylinder: *can}
output: {every: 0.1}
checkpoint: {every: 0.5}
