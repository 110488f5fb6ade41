format: 1
domain: {min: [0, 0, 0], max: [1, 1, 1]}
time: {end: 1, coupling_step: 0.1}
coupling: {order: parallel}
materials: {a: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}}
fluid:
  solver: builtin
  exchange: cells
  formulation: volume-averaged
  min_void_fraction: 0.3
  density: 1.2
  viscosity: 1.8e-5
  velocity: [0, 0, 0]
  drag: gidaspow
  turbulence: k-epsilon
  dispersion: random-walk
  temperature: 300
  conductivity: 0.026
  heat_capacity: 1005
  thermal_expansion: 0.0033
  lubrication: {min_gap: 0.01, max_gap: 0.2, squeeze_only: true}
  cells: [2, 2, 2]
  boundaries:
    x_min: {type: wall, velocity: [0, 1, 0]}
    x_max: {type: slip}
    y_min:
      patches:
        - {name: nozzle, circle: {centre: [0.5, 0, 0.5], radius: 1 cm}, type: inlet, mass_flow: 1 g/s}
        - {name: heater, rectangle: {min: [0, 0, 0], max: [1, 0, 0.2]}, type: wall, temperature: 500}
    y_max: {}
    z_min: {type: inlet, velocity: [{time: 0, value: [0, 0, 1]}], temperature: 400, turbulence_intensity: 0.1, turbulence_length: 1 cm}
    z_max: {type: outlet}
heat: {radiation: {model: ray-tracing, rays: 10}}
