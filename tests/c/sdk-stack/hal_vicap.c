/* The part of the HAL that the driver needs. Only the register macros touch the hardware. */

#include "hal_base.h"

#ifdef HAL_VICAP_MODULE_ENABLED

#define MASK(reg, field) VICAP_DVP_##reg##_##field##_MASK
#define PLACE(reg, field, value) ((uint32_t)(value) << VICAP_DVP_##reg##_##field##_SHIFT)

#define FUNCTION(type, name, access, ...)                      \
    type HAL_VICAP_##name(struct VICAP_REG *pReg, __VA_ARGS__) \
    {                                                          \
        HAL_ASSERT(IS_VICAP_INSTANCE(pReg));                   \
        access;                                                \
        return HAL_OK;                                         \
    }

#define SETTER(name, type, reg, field) \
    FUNCTION(HAL_Status, name,         \
             MODIFY_REG(pReg->DVP_##reg, MASK(reg, field), PLACE(reg, field, a)), type a)

#define PAIR_SETTER(name, reg, typeA, fieldA, typeB, fieldB)                    \
    FUNCTION(HAL_Status, name,                                                  \
             MODIFY_REG(pReg->DVP_##reg, MASK(reg, fieldA) | MASK(reg, fieldB), \
                        PLACE(reg, fieldA, a) | PLACE(reg, fieldB, b)),         \
             typeA a, typeB b)

#define WORD_SETTER(name, reg) SETTER(name, uint32_t, reg, reg)

#define GETTER(name, reg) \
    uint32_t HAL_VICAP_##name(struct VICAP_REG *pReg) { return READ_REG(pReg->DVP_##reg); }

#define IRQ_SETTER(name, bits)                          \
    HAL_Status HAL_VICAP_##name(struct VICAP_REG *pReg) \
    {                                                   \
        WRITE_REG(pReg->DVP_INTEN, bits);               \
        return HAL_OK;                                  \
    }

SETTER(SetAxiBurstType, eVICAP_axiBurstType, CTRL, AXI_BURST_TYPE)
SETTER(SetWorkmode, eVICAP_workMode, CTRL, WORK_MODE)
SETTER(SetCaptureEnable, bool, CTRL, CAP_EN)
SETTER(SetYuvInOrder, eVICAP_yuvInOrder, FOR, YUV_IN_ORDER)
SETTER(SetInputMode, eVICAP_inputMode, FOR, INPUT_MODE)
SETTER(SetYmodeOnly, bool, FOR, ONLY_Y_MODE)
SETTER(SetOutFormat, eVICAP_outputFormat, FOR, OUTPUT_420)
SETTER(SetUvStoreOrder, eVICAP_uvStoreOrder, FOR, UV_STORE_ORDER)

PAIR_SETTER(SetHrefVsynPol, FOR, eVICAP_hrefPol, HREF_POL, eVICAP_vsyncPol, VSYNC_POL)
PAIR_SETTER(SetReceivedSize, SET_SIZE, uint32_t, SET_HEIGHT, uint32_t, SET_WIDTH)
PAIR_SETTER(SetCropOrdinate, CROP, uint32_t, START_Y, uint32_t, START_X)

WORD_SETTER(SetDMAStop, DMA_IDLE_REQ)
WORD_SETTER(SetFrm0YAddr, FRM0_ADDR_Y)
WORD_SETTER(SetFrm0UvAddr, FRM0_ADDR_UV)
WORD_SETTER(SetFrm1YAddr, FRM1_ADDR_Y)
WORD_SETTER(SetFrm1UvAddr, FRM1_ADDR_UV)
WORD_SETTER(SetBlock0YAddr, BLOCK0_ADDR_Y)
WORD_SETTER(SetBlock0UvAddr, BLOCK0_ADDR_UV)
WORD_SETTER(SetBlock1YAddr, BLOCK1_ADDR_Y)
WORD_SETTER(SetBlock1UvAddr, BLOCK1_ADDR_UV)
WORD_SETTER(SetVirtualLineWidth, VIR_LINE_WIDTH)
WORD_SETTER(SetBlockLineNum, BLOCK_LINE_NUM)

GETTER(GetIrqStatus, INTSTAT)
GETTER(GetBlockStatus, BLOCK_STATUS)
GETTER(GetFrameStatus, FRAME_STATUS)
GETTER(GetDMAIdleStatus, DMA_IDLE_REQ)

IRQ_SETTER(SetIrqEnable, 0x4fcd)
IRQ_SETTER(SetIrqDisable, 0)

FUNCTION(HAL_Status, ClearIrqStatus, WRITE_REG(pReg->DVP_INTSTAT, mask), uint32_t mask)
FUNCTION(uint32_t, ClearBlockStatus, WRITE_REG(pReg->DVP_BLOCK_STATUS, mask), uint32_t mask)
FUNCTION(uint32_t, ClearFrameStatus, CLEAR_BIT(pReg->DVP_FRAME_STATUS, mask), uint32_t mask)
FUNCTION(HAL_Status, SetPath,
         MODIFY_REG(pReg->DVP_PATH_SEL, MASK(PATH_SEL, YUV_SEL) | MASK(PATH_SEL, RAW_SEL),
                    path == VICAP_PATH_SEL_YUV ? MASK(PATH_SEL, YUV_SEL) : MASK(PATH_SEL, RAW_SEL)),
         eVICAP_pathSel path)

#endif
