format: 1
domain: {min: [0, 0, 0], max: [1, 1, 1], periodic: [y]}
time: {end: 1, coupling_step: 0.1}
materials: {a: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3, heat_capacity: 900, conductivity: 2, emissivity: 0.5}}
walls:
  - name: floor
    material: a
    fluid: transparent
    plane: {point: &o [0, 0, 0], normal: &z [0, 0, 1]}
    motion:
      translate: {velocity: *z, start: 0, end: 1}
      rotate: {point: *o, axis: *z, speed: 20 rpm, start: 0, end: 1}
    appear: 0
    vanish: 1
    temperature: 1000 - 500*x
  - material: a
    box: {min: *o, max: [1, 1, 1], rotate: &turn {point: *o, axis: *z, angle: 7 deg}, side: both, open: [z_max]}
    heat_flux: 1 kW/m2
  - {material: a, cylinder: {from: *o, to: *z, radius: 1, side: inside, caps: [from]}, as_spheres: {diameter: 1 mm, drag: true}}
  - {material: a, cylinder: {from: *o, to: *z, diameter: 1}}
  - material: a
    perforated_plate: {point: *o, normal: *z, along: &x [1, 0, 0], length: 1, width: 1, thickness: 1 mm,
                       hole_diameter: 1 mm, pitch: 2 mm, row_pitch: 2 mm, pattern: square}
  - {material: a, wire_mesh: {point: *o, normal: *z, along: *x, length: 1, width: 1, wire_diameter: 1 mm, pitch: 2 mm, weave: flat}}
  - {material: a, wire_mesh: {point: *o, wire_diameter: 1 mm, opening: 2 mm}}
  - {material: a, stl: {file: part.stl, scale: 1 mm, rotate: *turn, translate: *z}}
heat:
  contact: none
  gas_conductivity: air
  solid_fraction: local
  radiation: none
  surroundings: 300
  sunlight: {flux: 1e6, point: *o, direction: *z, diameter: 1}
