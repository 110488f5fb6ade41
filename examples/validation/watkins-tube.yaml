# Watkins's heated tube, as a slice that moves with the plug: table 2 and equation 30 of Johnson et al., "Modeling heat
# exchangers with an open source DEM-based code for granular flows". Run watkins-bed.yaml first, in this folder.
#
# The wall takes the temperature of the place that the slice has reached, 0.645 - 0.0135 t metres above the outlet.
format: 1
domain: {min: [-5.5 mm, -5.5 mm, 0], max: [5.5 mm, 5.5 mm, 8 mm]}
time: {end: 47.8, coupling_step: 20 ms}

materials:
  zirconia: {density: 3800, youngs_modulus: 5 MPa, poisson_ratio: 0.3, real_youngs_modulus: 205 GPa,
             conductivity: 2.1, heat_capacity: "271.5 * (T - 273.15)^0.1719", emissivity: 0.65}
  inconel: {density: 8400, youngs_modulus: 5 MPa, poisson_ratio: 0.3, real_youngs_modulus: 200 GPa,
            conductivity: 14.5, emissivity: 0.6}

particles:
  - {name: bed, material: zirconia, temperature: 30 degC, fill: {run: runs/watkins-bed, groups: [bed]}}

walls:
  - name: tube
    material: inconel
    cylinder: {from: [0, 0, -10 mm], to: [0, 0, 10 mm], diameter: 10.82 mm}
    temperature: "-995.70 * (0.645 - 0.0135*t)^3 + 381.44 * (0.645 - 0.0135*t)^2 - 657.96 * (0.645 - 0.0135*t) + 1057.8"

heat: {frozen: true, contact: batchelor, gap: cone, radiation: rdf, solid_fraction: {bulk: 0.6124, near_wall: 0.5405}}

probes:
  - {name: wall, type: wall-heat, every: 0.1}
  - {name: radial, type: temperature-profile, around: [0, 0, 0], to: 5.41 mm, width: 0.541 mm}
