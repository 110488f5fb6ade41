# The curtain example for the study in ../sensitivity.yaml, cut to half the time and a coarser grid.
format: 1
domain: {min: [0, 0, 0], max: [15 mm, 26 mm, 180 mm], periodic: [x, y, z]}
time: {end: 0.5, coupling_step: 1 ms}   # The DEM step is automatic, since strong damping needs a shorter one.

materials:   # Softened from about 200 GPa, which would need steps a hundred times shorter.
  carbo: {density: 3550, youngs_modulus: 29 MPa, poisson_ratio: 0.28}
  steel: {density: 8000, youngs_modulus: 29 MPa, poisson_ratio: 0.3}

contacts:
  - between: [carbo, carbo]
    damping: {model: viscoelastic, coefficient: 5e8}
    tangential: {model: mindlin-force, friction: 0.53}
    rolling: {model: sds, friction: 0.37, stiffness: 200, damping: 100}
  - between: [carbo, steel]
    damping: {model: viscoelastic, coefficient: 5e8}
    tangential: {model: mindlin-force, friction: 0.5}
    rolling: {model: sds, friction: 0.41, stiffness: 200, damping: 100}

particles:   # As many for each unit of area as the paper's 42,000.
  - name: curtain
    material: carbo
    diameter: 1 mm
    velocity: [0, 0, -0.1]
    fill: {box: {min: [0, 0, 105 mm], max: [15 mm, 26 mm, 175 mm]}, count: 4550}

walls:
  - name: plate
    material: steel
    perforated_plate: {point: [0, 0, 100 mm], normal: [0, 0, 1], thickness: 1 mm,
                       hole_diameter: 10 mm, pitch: 15 mm, row_pitch: 13 mm, pattern: staggered}
    as_spheres: {diameter: 1 mm, drag: true}

fluid: {solver: builtin, cells: [3, 5, 36], density: 1.2, viscosity: 1.846e-5, drag: putnam}

probes:
  - {name: speed, type: velocity-profile, from: 99 mm, to: 9 mm, width: 2 mm, every: 0.01, average: {from: 0.3}}
  - {name: opacity, type: opacity, view: y, from: 99 mm, to: 19 mm, width: 20 mm, every: 0.01, average: {from: 0.3}}
