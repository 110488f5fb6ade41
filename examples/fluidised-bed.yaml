# Air lifts a bed of glass beads: its pressure drop follows Ergun's law, then levels off at the bed's weight.
#
# The beads settle for 0.2 s, and the air then speeds up until 1 s. The bed fluidises at about 1.1 m/s. From then on,
# the probe "column" shows its weight per unit area, 578 Pa. The sides are periodic, so no side wall carries any of it.
format: 1
domain: {min: [0, 0, 0], max: [60 mm, 8 mm, 120 mm], periodic: [x, y]}
time: {end: 2.0, coupling_step: 0.5 ms}

materials:   # Softened from about 70 GPa, which would need steps a hundred times shorter.
  glass: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.25}

contacts:
  - between: [glass, glass]
    damping: {model: restitution, coefficient: 0.8}
    tangential: {model: mindlin, friction: 0.2}

particles:
  - name: beads
    material: glass
    diameter: 2 mm
    fill: {box: {min: [0, 0, 0], max: [60 mm, 8 mm, 46 mm]}, count: 2700}

walls:   # It holds the beads, and lets the air through.
  - {name: distributor, material: glass, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}

fluid:
  formulation: volume-averaged
  cells: [10, 1, 20]
  density: 1.2
  viscosity: 1.8e-5
  drag: gidaspow
  boundaries:
    z_min:
      type: inlet
      velocity:   # The superficial velocity.
        - {time: 0.2, value: [0, 0, 0]}
        - {time: 1.0, value: [0, 0, 1.4]}
    z_max: {type: outlet}

probes:
  - {name: column, type: pressure-drop, axis: z, from: 0, to: 120 mm, every: 2 ms, average: {from: 1.0}}
  # The inside of the packed bed, for comparison with Ergun's law.
  - {name: core, type: pressure-drop, axis: z, from: 9 mm, to: 27 mm, every: 0.05}
  - {name: packing, type: solid-fraction, box: {min: [0, 0, 9 mm], max: [60 mm, 8 mm, 27 mm]}, every: 0.05}

output: {every: 0.05}
