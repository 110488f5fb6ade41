# The hollow-cylinder test in section 5.4.2 of Sandia's report SAND2025-06637, with the sizes of its Table 14 and the
# contacts of its Table 13. The cylinder is 30 mm high and filled to 10 mm, which is still more than the base can hold.
format: 1
domain: {min: [-11 mm, -11 mm, -1 mm], max: [11 mm, 11 mm, 12 mm]}
time: {end: 0.9, coupling_step: 1 ms}

materials:   # Softened from 0.1 and 1 GPa. The bed's weight still presses beads together by under 1% of their size.
  carbo: {density: 1796, youngs_modulus: 0.5 MPa, poisson_ratio: 0.3}
  steel: {density: 8000, youngs_modulus: 5 MPa, poisson_ratio: 0.3}

contacts:
  - between: [carbo, carbo]
    damping: {model: restitution, coefficient: 0.3}
    tangential: {model: mindlin, friction: 0.7}
    rolling: {model: epsd2, friction: 0.2}
  - between: [carbo, steel]
    damping: {model: restitution, coefficient: 0.3}
    tangential: {model: mindlin, friction: 0.7}
    rolling: {model: epsd2, friction: 0.2}

walls:
  - {name: base, material: steel, cylinder: {from: [0, 0, -1 mm], to: [0, 0, 0], diameter: 19.5 mm, side: outside}}
  - name: cylinder
    material: steel
    cylinder: {from: [0, 0, 0], to: [0, 0, 30 mm], diameter: 11.1 mm}
    motion: {translate: {velocity: [0, 0, 7.67 mm/s], start: 0.03}}

particles:
  - name: beads
    material: carbo
    diameter: 300 um
    fill: {cylinder: {from: [0, 0, 0], to: [0, 0, 10 mm], diameter: 11.1 mm}, solid_fraction: 0.55}

probes:
  - {name: heap, type: angle-of-repose, box: {min: [-10 mm, -10 mm, 0], max: [10 mm, 10 mm, 12 mm]}, every: 0.05}
