# Packs a short length of Watkins's tube, for watkins-tube.yaml to heat. The inputs are table 2 of Johnson et al.,
# "Modeling heat exchangers with an open source DEM-based code for granular flows".
#
# The tube slides up past the bed at the speed of the flow. In the long tube, friction carries the bed's weight, so the
# wall's pressure is rho g D / (4 mu) = 200 Pa. A heavy layer represents the bed above, with 200 Pa / 0.6.
format: 1
domain: {min: [-5.5 mm, -5.5 mm, 0], max: [5.5 mm, 5.5 mm, 8 mm]}
time: {end: 0.12, coupling_step: 2 ms, dem_step: 5 us}

materials:
  zirconia: {density: 3800, youngs_modulus: 5 MPa, poisson_ratio: 0.3}
  ballast: {density: 68000, youngs_modulus: 5 MPa, poisson_ratio: 0.3}
  inconel: {density: 8400, youngs_modulus: 5 MPa, poisson_ratio: 0.3}

contacts:
  - between: [zirconia, zirconia]
    damping: &bounce {model: restitution, coefficient: 0.82}
    tangential: &slide {model: mindlin, friction: 0.72}
    rolling: &roll {model: epsd2, friction: 0.13}
  - {between: [zirconia, ballast], damping: *bounce, tangential: *slide, rolling: *roll}
  - {between: [ballast, ballast], damping: *bounce, tangential: *slide, rolling: *roll}
  - between: [zirconia, inconel]
    damping: &wall_bounce {model: restitution, coefficient: 0.44}
    tangential: {model: mindlin, friction: 0.3}
    rolling: {model: epsd2, friction: 0.5}
  - {between: [ballast, inconel], damping: *wall_bounce, tangential: {model: mindlin, friction: 0}}

particles:
  - name: bed
    material: zirconia
    diameter: 320 um
    fill: {cylinder: {from: [0, 0, 0], to: [0, 0, 6 mm], diameter: 10.82 mm}, solid_fraction: 0.59}
  - name: load
    material: ballast
    diameter: 500 um
    fill: {cylinder: {from: [0, 0, 6 mm], to: [0, 0, 7.25 mm], diameter: 10.82 mm}, solid_fraction: 0.4}

walls:
  - name: tube
    material: inconel
    cylinder: {from: [0, 0, -10 mm], to: [0, 0, 10 mm], diameter: 10.82 mm}
    motion: {translate: {velocity: [0, 0, 0.0135]}}
  - {name: floor, material: inconel, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}
