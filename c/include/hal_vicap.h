/* The VICAP HAL. Without a hal_vicap.c among the sources, these calls run camboard's own. */

#ifndef CAMBOARD_HAL_VICAP_H
#define CAMBOARD_HAL_VICAP_H

#include <generated/vicap_enums.h>
#include <hal_def.h>
#include <soc.h>

struct VICAP_WATERLINE_INFO {
    bool enable;
    uint8_t hurryValue;
    eVICAP_waterLineLvl level;
};

/* Control. Despite its name, the idle status is 1 while the DMA is still stopping. */

HAL_Status HAL_VICAP_Init(struct VICAP_REG *pReg);
HAL_Status HAL_VICAP_DeInit(struct VICAP_REG *pReg);
HAL_Status HAL_VICAP_SetCaptureEnable(struct VICAP_REG *pReg, bool on);
HAL_Status HAL_VICAP_SetDMAStop(struct VICAP_REG *pReg, uint32_t stop);
uint32_t HAL_VICAP_GetDMAIdleStatus(struct VICAP_REG *pReg);
HAL_Status HAL_VICAP_SetWaterLine(struct VICAP_REG *pReg, struct VICAP_WATERLINE_INFO *info);

/* Mode and format */

HAL_Status HAL_VICAP_SetAxiBurstType(struct VICAP_REG *pReg, eVICAP_axiBurstType type);
HAL_Status HAL_VICAP_SetWorkmode(struct VICAP_REG *pReg, eVICAP_workMode mode);
HAL_Status HAL_VICAP_SetPath(struct VICAP_REG *pReg, eVICAP_pathSel path);
HAL_Status HAL_VICAP_SetInputMode(struct VICAP_REG *pReg, eVICAP_inputMode mode);
HAL_Status HAL_VICAP_SetYuvInOrder(struct VICAP_REG *pReg, eVICAP_yuvInOrder order);
HAL_Status HAL_VICAP_SetFieldOrder(struct VICAP_REG *pReg, eVICAP_fieldOrder order);
HAL_Status HAL_VICAP_SetJpegMode(struct VICAP_REG *pReg, eVICAP_jpegMode mode);
HAL_Status HAL_VICAP_SetRawWidth(struct VICAP_REG *pReg, eVICAP_rawWidth width);
HAL_Status HAL_VICAP_SetRawEnd(struct VICAP_REG *pReg, eVICAP_rawEnd end);
HAL_Status HAL_VICAP_SetOutFormat(struct VICAP_REG *pReg, eVICAP_outputFormat format);
HAL_Status HAL_VICAP_SetOut420Order(struct VICAP_REG *pReg, eVICAP_out420Order order);
HAL_Status HAL_VICAP_SetUvStoreOrder(struct VICAP_REG *pReg, eVICAP_uvStoreOrder order);
HAL_Status HAL_VICAP_SetYmodeOnly(struct VICAP_REG *pReg, bool on);
HAL_Status HAL_VICAP_SetHrefVsynPol(struct VICAP_REG *pReg, eVICAP_hrefPol href,
                                    eVICAP_vsyncPol vsync);

/* Geometry. The vertical number comes first. */

HAL_Status HAL_VICAP_SetReceivedSize(struct VICAP_REG *pReg, uint32_t height, uint32_t width);
HAL_Status HAL_VICAP_SetCropOrdinate(struct VICAP_REG *pReg, uint32_t startY, uint32_t startX);
HAL_Status HAL_VICAP_SetVirtualLineWidth(struct VICAP_REG *pReg, uint32_t bytes);
HAL_Status HAL_VICAP_SetBlockLineNum(struct VICAP_REG *pReg, uint32_t rows);
uint32_t HAL_VICAP_GetVirtualLineWidth(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetBlockLineNum(struct VICAP_REG *pReg);

/* Addresses */

HAL_Status HAL_VICAP_SetFrm0YAddr(struct VICAP_REG *pReg, uint32_t address);
HAL_Status HAL_VICAP_SetFrm0UvAddr(struct VICAP_REG *pReg, uint32_t address);
HAL_Status HAL_VICAP_SetFrm1YAddr(struct VICAP_REG *pReg, uint32_t address);
HAL_Status HAL_VICAP_SetFrm1UvAddr(struct VICAP_REG *pReg, uint32_t address);
HAL_Status HAL_VICAP_SetBlock0YAddr(struct VICAP_REG *pReg, uint32_t address);
HAL_Status HAL_VICAP_SetBlock0UvAddr(struct VICAP_REG *pReg, uint32_t address);
HAL_Status HAL_VICAP_SetBlock1YAddr(struct VICAP_REG *pReg, uint32_t address);
HAL_Status HAL_VICAP_SetBlock1UvAddr(struct VICAP_REG *pReg, uint32_t address);

/* Interrupts */

HAL_Status HAL_VICAP_SetIrqEnable(struct VICAP_REG *pReg);
HAL_Status HAL_VICAP_SetIrqDisable(struct VICAP_REG *pReg);
HAL_Status HAL_VICAP_IrqHandler(struct VICAP_REG *pReg);
HAL_Status HAL_VICAP_ClearIrqStatus(struct VICAP_REG *pReg, uint32_t mask);
HAL_Status HAL_VICAP_SetLine0IntNum(struct VICAP_REG *pReg, uint32_t row);
HAL_Status HAL_VICAP_SetLine1IntNum(struct VICAP_REG *pReg, uint32_t row);
uint32_t HAL_VICAP_GetIrqStatus(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetLine0IntNum(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetLine1IntNum(struct VICAP_REG *pReg);

/* Status */

uint32_t HAL_VICAP_ClearBlockStatus(struct VICAP_REG *pReg, uint32_t mask);
uint32_t HAL_VICAP_ClearFrameStatus(struct VICAP_REG *pReg, uint32_t mask);
uint32_t HAL_VICAP_GetBlockStatus(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetFrameStatus(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetFifoYEntry(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetFifoUvEntry(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetCurDstAddr(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetLastFrameYLineNum(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetLastFrameUvLineNum(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetLastLineYNum(struct VICAP_REG *pReg);
uint32_t HAL_VICAP_GetLastLineUvNum(struct VICAP_REG *pReg);

#endif
