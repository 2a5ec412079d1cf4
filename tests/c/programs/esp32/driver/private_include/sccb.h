#pragma once

#include <stdint.h>

uint8_t SCCB_Read(uint8_t address, uint8_t reg);
int SCCB_Write(uint8_t address, uint8_t reg, uint8_t value);
uint8_t SCCB_Read16(uint8_t address, uint16_t reg);
int SCCB_Write16(uint8_t address, uint16_t reg, uint8_t value);
