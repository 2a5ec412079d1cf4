#include "fsl_sccb.h"

status_t SCCB_WriteReg(uint8_t address, uint32_t reg, uint8_t value, sccb_i2c_send_func_t send)
{
    assert(send != NULL);
    return send(address, reg, 2, &value, 1);
}
