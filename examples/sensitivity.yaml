# A study: how damping, friction and the air affect a curtain's speed and opacity below a perforated plate.
#
# Each range is in multiples of the nominal value. Double `samples` to extend the study.
format: 1
case: sensitivity/case.yaml
design: {type: latin-hypercube, samples: 16}

inputs:
  - {name: damping, key: ['contacts[0].damping.coefficient', 'contacts[1].damping.coefficient'], nominal: 5e8, min: 0.2, max: 5}
  - {name: friction, key: 'contacts[0].tangential.friction', nominal: 0.53, min: 0.75, max: 1.25}
  - {name: air_viscosity, key: fluid.viscosity, nominal: 1.846e-5, min: 0.9, max: 4}

responses:
  - {name: speed_20mm, probe: speed, column: speed, at: 0.02}
  - {name: speed_80mm, probe: speed, column: speed, at: 0.08}
  - {name: opacity_70mm, probe: opacity, column: opacity, at: 0.07}
