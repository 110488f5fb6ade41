/* Programs compiled against release 0.1.0 have these values and this layout built in. Never change a line here. */
#include <simoom.h>

#define IS(name, value) _Static_assert(name == value, #name " has changed")
#define AT(member, offset) _Static_assert(offsetof(simoom_setup, member) == offset, #member " has moved")

IS(SIMOOM_OK, 0); IS(SIMOOM_BAD_ARGUMENT, 1); IS(SIMOOM_OUT_OF_ORDER, 2); IS(SIMOOM_BAD_SETUP, 3);
IS(SIMOOM_RUN_FAILED, 4); IS(SIMOOM_CAN_CHECKPOINTS, 1); IS(SIMOOM_CAN_VOIDAGE, 2); IS(SIMOOM_CAN_HEAT, 4);
IS(SIMOOM_CAN_IMPLICIT_DRAG, 8); IS(SIMOOM_CAN_TURBULENCE, 16); IS(SIMOOM_CAN_POINTS, 32); IS(SIMOOM_VELOCITY, 0);
IS(SIMOOM_PRESSURE, 1); IS(SIMOOM_PRESSURE_GRADIENT, 2); IS(SIMOOM_TEMPERATURE, 3); IS(SIMOOM_K, 4);
IS(SIMOOM_EPSILON, 5); IS(SIMOOM_DENSITY, 6); IS(SIMOOM_VISCOSITY, 7); IS(SIMOOM_FOUND, 8); IS(SIMOOM_IMPULSE, 0);
IS(SIMOOM_FORCE, 1); IS(SIMOOM_DRAG_COEFFICIENT, 2); IS(SIMOOM_VOID_FRACTION, 3); IS(SIMOOM_HEAT, 4);
IS(SIMOOM_SAMPLE_POSITION, 5); IS(SIMOOM_POSITION, 6); IS(SIMOOM_PARTICLE_VELOCITY, 7); IS(SIMOOM_DIAMETER, 8);

#if __SIZEOF_POINTER__ == 8
AT(exchanges_points, 0); AT(volume_averaged, 4); AT(exchanges_heat, 8); AT(periodic, 12); AT(cells, 24);
AT(density, 40); AT(viscosity, 48); AT(velocity, 56); AT(temperature, 80); AT(conductivity, 88); AT(heat_capacity, 96);
AT(thermal_expansion, 104); AT(domain_min, 112); AT(domain_max, 136); AT(gravity, 160); AT(coupling_step, 184);
AT(end_time, 192);
#endif
