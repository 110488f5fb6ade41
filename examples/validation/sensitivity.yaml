# A study: how 18 inputs affect the curtain of ../curtain.yaml, as in section 3 of Sandia's report SAND2025-06637.
#
# The ranges are those of its Table 2, as multiples of each nominal value. The moduli are 1/7200 of its own. The normal
# damping is scaled with them to keep the restitution, which is almost 1. The report used 128 samples.
format: 1
case: ../curtain.yaml
set:
  - fluid.cells=[3, 5, 36]
  - output.every=1
  - >-
    probes=[
    {name: speed, type: velocity-profile, from: 100.5 mm, to: 10.5 mm, width: 1 mm, every: 0.01, average: {from: 0.5}},
    {name: opacity, type: opacity, view: y, from: 99.5 mm, to: 19.5 mm, width: 20 mm, every: 0.02, average: {from: 0.5}},
    {name: last_speed, type: velocity-profile, from: 100.5 mm, to: 10.5 mm, width: 1 mm},
    {name: last_opacity, type: opacity, view: y, from: 99.5 mm, to: 19.5 mm, width: 20 mm}]
design: {type: latin-hypercube, samples: 32}

inputs:
  - {name: modulus, key: 'contacts[0].normal.effective_modulus', nominal: 15.7e6, min: 0.9, max: 1.1}
  - {name: plate_modulus, key: 'contacts[1].normal.effective_modulus', nominal: 15.3e6, min: 0.9, max: 1.1}
  - {name: damping, key: 'contacts[0].damping.coefficient', nominal: 4.85, min: 0.2, max: 5}
  - {name: plate_damping, key: 'contacts[1].damping.coefficient', nominal: 4.85, min: 0.2, max: 5}
  - {name: poisson, key: materials.carbo.poisson_ratio, nominal: 0.28, min: 0.96, max: 1.04}
  - {name: plate_poisson, key: materials.steel.poisson_ratio, nominal: 0.3, min: 0.93, max: 1.07}
  - {name: damping_ratio, key: 'contacts[0].tangential.damping_ratio', nominal: 1, min: 0.75, max: 1.25}
  - {name: plate_damping_ratio, key: 'contacts[1].tangential.damping_ratio', nominal: 1, min: 0.75, max: 1.25}
  - {name: friction, key: 'contacts[0].tangential.friction', nominal: 0.53, min: 0.75, max: 1.25}
  - {name: plate_friction, key: 'contacts[1].tangential.friction', nominal: 0.5, min: 0.75, max: 1.25}
  - {name: rolling_stiffness, key: 'contacts[0].rolling.stiffness', nominal: 200, min: 0.5, max: 1.5}
  - {name: plate_rolling_stiffness, key: 'contacts[1].rolling.stiffness', nominal: 200, min: 0.5, max: 1.5}
  - {name: rolling_damping, key: 'contacts[0].rolling.damping', nominal: 100, min: 0.5, max: 1.5}
  - {name: plate_rolling_damping, key: 'contacts[1].rolling.damping', nominal: 100, min: 0.5, max: 1.5}
  - {name: rolling_friction, key: 'contacts[0].rolling.friction', nominal: 0.37, min: 0.75, max: 1.25}
  - {name: plate_rolling_friction, key: 'contacts[1].rolling.friction', nominal: 0.41, min: 0.75, max: 1.25}
  - {name: time_step, key: time.dem_step, nominal: 8e-6, min: 0.5, max: 1}
  - {name: air_viscosity, key: fluid.viscosity, nominal: 1.846e-5, min: 0.9, max: 4}

responses:
  - {name: speed_20mm, probe: speed, column: speed, at: 0.02}
  - {name: speed_80mm, probe: speed, column: speed, at: 0.08}
  - {name: speed_std_20mm, probe: speed, column: speed_std, at: 0.02}
  - {name: speed_std_80mm, probe: speed, column: speed_std, at: 0.08}
  - {name: opacity_10mm, probe: opacity, column: opacity, at: 0.01}
  - {name: opacity_70mm, probe: opacity, column: opacity, at: 0.07}
  - {name: last_speed_20mm, probe: last_speed, column: speed, at: 0.02}
  - {name: last_speed_80mm, probe: last_speed, column: speed, at: 0.08}
  - {name: last_speed_std_20mm, probe: last_speed, column: speed_std, at: 0.02}
  - {name: last_speed_std_80mm, probe: last_speed, column: speed_std, at: 0.08}
  - {name: last_opacity_10mm, probe: last_opacity, column: opacity, at: 0.01}
  - {name: last_opacity_70mm, probe: last_opacity, column: opacity, at: 0.07}
