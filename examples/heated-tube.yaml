# Ceramic particles drain through a hot tube, and come back cold at the top.
#
# A short, coarse version of the tube in Johnson et al., "Modeling heat exchangers with an open source DEM-based code
# for granular flows". An orifice keeps the flow dense. The cold core drains faster than the hot layer at the wall.
format: 1
domain: {min: [-5 mm, -5 mm, -3 mm], max: [5 mm, 5 mm, 36 mm]}
time: {end: 1.5, coupling_step: 2 ms, dem_step: 20 us}

materials:   # The conduction models use the real moduli to correct for the softened ones.
  ceramic: {density: 3800, youngs_modulus: 5 MPa, poisson_ratio: 0.3, real_youngs_modulus: 205 GPa,
            conductivity: 2.1, heat_capacity: "271.5 * (T - 273.15)^0.1719", emissivity: 0.65}
  alloy: {density: 8400, youngs_modulus: 5 MPa, poisson_ratio: 0.3, real_youngs_modulus: 200 GPa,
          conductivity: 14.5, emissivity: 0.6}

contacts:
  - {between: [ceramic, ceramic], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.3}}
  - {between: [ceramic, alloy], damping: {model: restitution, coefficient: 0.44}, tangential: {model: mindlin, friction: 0.3}}

particles:
  - name: bed
    material: ceramic
    diameter: 1 mm
    temperature: 30 degC
    fill: {cylinder: {from: [0, 0, 0.5 mm], to: [0, 0, 26 mm], radius: 4.5 mm}, solid_fraction: 0.5}

walls:
  - name: tube
    material: alloy
    cylinder: {from: [0, 0, 0], to: [0, 0, 36 mm], radius: 4.5 mm}
    temperature: "1250 - 5000 * z"
  - name: orifice   # With no temperature, it is adiabatic.
    material: alloy
    perforated_plate: {point: [0, 0, 0], thickness: 0.5 mm, hole_diameter: 4.5 mm, pitch: 12 mm, length: 11 mm, width: 11 mm}

recycling:
  - {name: lift, from: z_min, velocity: [0, 0, -0.1], temperature: 30 degC,
     cylinder: {from: [0, 0, 30 mm], to: [0, 0, 35 mm], radius: 4.5 mm}}

heat: {step: 10 ms, contact: batchelor, gap: cone, radiation: rdf, gas_conductivity: air, solid_fraction: local}

probes:
  - {name: outlet, type: mixing-cup, axis: -z, at: 0, every: 0.01, average: {from: 1}}
  - {name: outflow, type: mass-flow, axis: -z, at: 0, every: 0.1, average: {from: 1}}
  - {name: wall, type: wall-heat, from: 20 mm, to: 0, width: 4 mm, every: 0.01, average: {from: 1}}
  - {name: radial, type: temperature-profile, around: [0, 0, 0], to: 4.5 mm, width: 0.9 mm, every: 0.01, average: {from: 1},
     box: {min: [-5 mm, -5 mm, 2 mm], max: [5 mm, 5 mm, 10 mm]}}

output: {every: 0.1}
