/* Pin muxing. It is accepted, and has no effect. */

#ifndef CAMBOARD_RKOS_IOMUX_H
#define CAMBOARD_RKOS_IOMUX_H

void iomux_config_vicap(void);
void iomux_config_i2c0_m0(void);

#endif
