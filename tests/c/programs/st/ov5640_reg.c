#include "ov5640_reg.h"

int32_t ov5640_read_reg(OV5640_IO_t *io, uint16_t reg, uint8_t *data, uint16_t length)
{
    return io->ReadReg(io->Address, reg, data, length);
}

int32_t ov5640_write_reg(OV5640_IO_t *io, uint16_t reg, uint8_t *data, uint16_t length)
{
    return io->WriteReg(io->Address, reg, data, length);
}
