# Hot bauxite sinks through half of a cooled tube: the part around the mixer in section 6 of Johnson et al., "Modeling
# heat exchangers with an open source DEM-based code for granular flows".
#
# The study adds a mixer above z = 0, and runs this case in four stages: see docs/validation-heat.md.
format: 1
domain: {min: [-4.6 mm, -0.1 mm, -27 mm], max: [4.6 mm, 4.6 mm, 41 mm]}
time: {end: 1.2, coupling_step: 10 ms, dem_step: 36 us}

materials:
  bauxite: {density: 3550, youngs_modulus: 0.25 MPa, poisson_ratio: 0.3, real_youngs_modulus: 205 GPa,
            conductivity: 2, heat_capacity: 1200, emissivity: 0.86}
  metal: &metal {density: 8400, youngs_modulus: 0.25 MPa, poisson_ratio: 0.3, real_youngs_modulus: 200 GPa,
                 conductivity: 14.5, emissivity: 0.6}
  mirror: *metal

contacts:
  - between: [bauxite, bauxite]
    damping: {model: restitution, coefficient: 0.82}
    tangential: {model: mindlin, friction: 0.72}
    rolling: {model: epsd2, friction: 0.13}
  - between: [bauxite, metal]
    damping: {model: restitution, coefficient: 0.44}
    tangential: {model: mindlin, friction: 0.3}
    rolling: {model: epsd2, friction: 0.5}
  - {between: [bauxite, mirror], damping: {model: restitution, coefficient: 0.82}, tangential: {model: mindlin, friction: 0}}

particles:
  - name: bed
    material: bauxite
    diameter: 371.2 um
    temperature: 800 degC
    fill: {solid_fraction: 0.5}

walls:
  - {name: tube, material: metal, cylinder: {from: [0, 0, -40 mm], to: [0, 0, 50 mm], diameter: 9 mm}, temperature: 500 degC}
  - {name: symmetry, material: mirror, plane: {point: [0, 0, 0], normal: [0, 1, 0]}}
  - {name: floor, material: metal, plane: {point: [0, 0, -2 mm], normal: [0, 0, 1]}, motion: {translate: {velocity: [0, 0, -0.02]}}}

heat: {step: 20 ms, contact: batchelor, gap: cone, radiation: rdf}

probes:
  - {name: wall, type: wall-heat, from: 8 mm, to: -8 mm, width: 2 mm, every: 20 ms}
