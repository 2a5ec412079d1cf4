/*
 * Every name that Rockchip's camera sources take from the SDK's headers, with its value, type or
 * place. Most of the test is that this compiles and links. The `names` command checks the rest.
 */

#if !defined(__RT_THREAD__) || defined(__RK_OS__)
#error "the system must be known before any include"
#endif

#include <rtdevice.h>
#include <rthw.h>
#include <rtthread.h>
#include <finsh.h>

#include "adapter.h"
#include "adapter/adapter.h"
#include "adapter/adapter_type.h"
#include "adapter_type.h"
#include "board.h"
#include "camera.h"
#include "camera/camera.h"
#include "camera_mediabus.h"
#include "display_pattern.h"
#include "dma.h"
#include "drivers/i2c.h"
#include "drv_clock.h"
#include "drv_display.h"
#include "drv_heap.h"
#include "drv_vicap.h"
#include "finsh_api.h"
#include "hal_base.h"
#include "iomux.h"
#include "rtconfig.h"
#include "rtdebug.h"
#include "rtdef.h"
#include "rtservice.h"
#include "stdlib.h"
#include "vicap.h"
#include "vicap/drv_vicap.h"
#include "vicap/vicap.h"

/* EACH(f, x, a, b) is f(x, a) f(x, b). */
#define EACH(f, x, ...) SCAN16(SCAN16(STEP(f, x, __VA_ARGS__)))
#define STEP(f, x, item, ...) f(x, item) __VA_OPT__(AGAIN NO_ARGUMENTS(f, x, __VA_ARGS__))
#define AGAIN() STEP
#define NO_ARGUMENTS ()
#define SCAN16(...) SCAN4(SCAN4(SCAN4(SCAN4(__VA_ARGS__))))
#define SCAN4(...) SCAN1(SCAN1(SCAN1(SCAN1(__VA_ARGS__))))
#define SCAN1(...) __VA_ARGS__
#define APPLY(f, ...) f(__VA_ARGS__)
#define UNWRAP(...) __VA_ARGS__

#define CHECK(...) _Static_assert(__VA_ARGS__, #__VA_ARGS__);
#define SAME(a, b) CHECK(__builtin_types_compatible_p(a, b))
#define MEMBER(tag, name) (((struct tag *)0)->name)

#define TYPES(type, ...) EACH(SAME, type, __VA_ARGS__)

#define VALUES(prefix, ...) EACH(VALUE, prefix, __VA_ARGS__)
#define VALUE(prefix, item) APPLY(VALUE_, prefix, UNWRAP item)
#define VALUE_(prefix, name, value) CHECK(prefix##name == (value))
#define ENUM(type, prefix, ...) CHECK(sizeof(type) <= 4) VALUES(prefix, __VA_ARGS__)

/* A pointer that is kept makes the linker find the function. */
#define FUNCTIONS(result, parameters, ...) EACH(FUNCTION, typeof(result parameters), __VA_ARGS__)
#define FUNCTION(type, name) \
    SAME(type, typeof(name)) __attribute__((used)) static type *const linked_##name = name;

#define FIELDS(tag, ...) EACH(FIELD, tag, __VA_ARGS__)
#define FIELD(tag, item) APPLY(FIELD_, tag, UNWRAP item)
#define FIELD_(tag, type, name) SAME(type, typeof(MEMBER(tag, name)))

/* The struct must begin like a twin that is made of the list. */
#define LAYOUT(tag, ...)                                \
    struct twin_##tag { EACH(DECLARE, , __VA_ARGS__) }; \
    FIELDS(tag, __VA_ARGS__) EACH(PLACE, tag, __VA_ARGS__)
#define DECLARE(unused, item) DECLARE_ item
#define DECLARE_(type, name) typeof(type) name;
#define PLACE(tag, item) APPLY(PLACE_, tag, UNWRAP item)
#define PLACE_(tag, type, name) CHECK(AT(tag, name) == AT(twin_##tag, name))
#define AT(tag, name) __builtin_offsetof(struct tag, name)

/* The target, and the build switches */

CHECK(sizeof(int) == 4 && sizeof(long) == 4 && sizeof(void *) == 4)
CHECK(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)

#if !(defined(RKMCU_RK2108) && defined(RT_USING_VICAP) && defined(VICAP_MODULE_COMPILED) && \
      defined(HAL_VICAP_MODULE_ENABLED) && defined(RT_USING_CAMERA) &&                      \
      defined(CAMERA_MODULE_COMPILED) && defined(RT_USING_GC2145) &&                        \
      defined(RT_USING_COMMON_TEST_VICAP) && defined(RT_USING_FINSH) &&                     \
      defined(RT_USING_VICAP_WORKMODE_BLOCK_PINGPONG) &&                                    \
      defined(VICAP_MODULE_WORKMODE_BLOCK_PINGPONG))
#error "a switch is off"
#endif

#if defined(RT_USING_VICAP_TEST_DISPLAY) || defined(VICAP_MODULE_WORKMODE_FRAME_ONEFRAME) || \
    defined(VICAP_MODULE_WORKMODE_FRAME_PINGONG)
#error "a switch is on"
#endif

/* Names that the sources define for themselves */

#if defined(min) || defined(max) || defined(roundup) || defined(clamp) || defined(ARRAY_SIZE) || \
    defined(ENABLE) || defined(DISABLE) || defined(REG_END) || defined(REG_DELAY) ||             \
    defined(SENSOR_ID) || defined(VICAP_DVP_WATER_LINE_HURRY_VAL_MAX)
#error "a macro is taken"
#endif

#define FREE_TAG(unused, tag) struct tag { int mine; };
#define FREE_NAME(unused, name) int name(void) { return 0; }

EACH(FREE_TAG, , buffer, parameters, mclk, sensor_reg)
EACH(FREE_NAME, , rk_device_vicap_init, rk_vicap_init, rk_vicap_open, rk_vicap_close,
    rk_vicap_control, rk_vicap_rx_indicate, rk_vicap_ctrl_qbuf, rk_vicap_ctrl_dqbuf,
    rk_vicap_ctrl_stream_on, rk_vicap_ctrl_stream_off, fcc_xysubs, rk_rtthread_vicap_register,
    rk_rtthread_camera_register, rk_camera_gc2145_init, vicap_test)

/* The SDK's camera.h and vicap.h both say this, and another spelling would draw a warning. */
CHECK(RK_DEVICE_CTRL_DEVICE_INIT == 0)
#define RK_DEVICE_CTRL_DEVICE_INIT (0)

/* The kernel */

TYPES(unsigned char, rt_uint8_t)
TYPES(unsigned short, rt_uint16_t)
TYPES(long, rt_int32_t, rt_base_t, rt_err_t, rt_off_t)
TYPES(unsigned long, rt_uint32_t, rt_ubase_t, rt_size_t, rt_tick_t)
SAME(struct rt_list_node, rt_list_t)
SAME(struct rt_object *, rt_object_t)
SAME(struct rt_device *, rt_device_t)
SAME(struct rt_mutex *, rt_mutex_t)
SAME(struct rt_semaphore *, rt_sem_t)
SAME(int, typeof(RT_NULL))

#define ERROR_CODE(unused, item) ERROR_CODE_ item
#define ERROR_CODE_(name, value) CHECK(RT_##name == value && RET_SYS_##name == -value)

EACH(ERROR_CODE, , (EOK, 0), (ERROR, 1), (ETIMEOUT, 2), (EFULL, 3), (EEMPTY, 4), (ENOMEM, 5),
    (ENOSYS, 6), (EBUSY, 7), (EIO, 8), (EINTR, 9), (EINVAL, 10))
VALUES(RT_, (NAME_MAX, 8), (LARGE_MALLOC_THRRESH, 512), (WAITING_FOREVER, -1), (IPC_FLAG_FIFO, 0),
    (DEVICE_FLAG_RDWR, 3), (DEVICE_FLAG_STANDALONE, 8), (DEVICE_OFLAG_RDWR, 3),
    (DEVICE_OFLAG_OPEN, 8), (Device_Class_Miscellaneous, 18), (Object_Class_Mutex, 2),
    (HW_CACHE_FLUSH, 1), (HW_CACHE_INVALIDATE, 2), (I2C_WR, 0), (I2C_RD, 1))
CHECK(RT_NULL == 0 && RT_ALIGN(13, 4) == 16 && RT_ALIGN(16, 4) == 16)

#define DEVICE_OPS                                                                     \
    (rt_err_t (*)(rt_device_t), init), (rt_err_t (*)(rt_device_t, rt_uint16_t), open), \
    (rt_err_t (*)(rt_device_t), close),                                                \
    (rt_size_t (*)(rt_device_t, rt_off_t, void *, rt_size_t), read),                   \
    (rt_size_t (*)(rt_device_t, rt_off_t, const void *, rt_size_t), write),            \
    (rt_err_t (*)(rt_device_t, int, void *), control)

LAYOUT(rt_list_node, (rt_list_t *, next), (rt_list_t *, prev))
LAYOUT(rt_object, (char[RT_NAME_MAX], name))
LAYOUT(rt_ipc_object, (struct rt_object, parent))
LAYOUT(rt_mutex, (struct rt_ipc_object, parent))
LAYOUT(rt_device_ops, DEVICE_OPS)
LAYOUT(rt_device, (struct rt_object, parent), (typeof(MEMBER(rt_device, type)), type))
FIELDS(rt_device, (rt_uint16_t, open_flag), (rt_err_t (*)(rt_device_t, rt_size_t), rx_indicate),
    (rt_err_t (*)(rt_device_t, void *), tx_complete), DEVICE_OPS, (void *, user_data))
LAYOUT(rt_i2c_msg, (rt_uint16_t, addr), (rt_uint16_t, flags), (rt_uint16_t, len),
    (rt_uint8_t *, buf))
LAYOUT(rt_i2c_bus_device, (struct rt_device, parent))

FUNCTIONS(rt_err_t, (rt_device_t, const char *, rt_uint16_t), rt_device_register)
FUNCTIONS(rt_device_t, (const char *), rt_device_find)
FUNCTIONS(rt_err_t, (rt_device_t), rt_device_init, rt_device_close)
FUNCTIONS(rt_err_t, (rt_device_t, rt_uint16_t), rt_device_open)
FUNCTIONS(rt_err_t, (rt_device_t, int, void *), rt_device_control)
FUNCTIONS(rt_mutex_t, (const char *, rt_uint8_t), rt_mutex_create)
FUNCTIONS(rt_err_t, (rt_mutex_t, const char *, rt_uint8_t), rt_mutex_init)
FUNCTIONS(rt_err_t, (rt_mutex_t, rt_int32_t), rt_mutex_take)
FUNCTIONS(rt_err_t, (rt_mutex_t), rt_mutex_release, rt_mutex_delete)
FUNCTIONS(rt_sem_t, (const char *, rt_uint32_t, rt_uint8_t), rt_sem_create)
FUNCTIONS(rt_err_t, (rt_sem_t, rt_int32_t), rt_sem_take)
FUNCTIONS(rt_err_t, (rt_sem_t), rt_sem_release, rt_sem_delete)
FUNCTIONS(void *, (rt_size_t), rt_malloc)
FUNCTIONS(void, (void *), rt_free, rt_free_align)
FUNCTIONS(void *, (void *, int, rt_ubase_t), rt_memset)
FUNCTIONS(void *, (void *, const void *, rt_ubase_t), rt_memcpy)
FUNCTIONS(rt_size_t, (const char *), rt_strlen)
FUNCTIONS(char *, (char *, const char *, rt_ubase_t), rt_strncpy)
FUNCTIONS(char *, (const char *, const char *), rt_strstr)
FUNCTIONS(rt_int32_t, (const char *, const char *), rt_strcmp)
FUNCTIONS(void, (const char *, ...), rt_kprintf)
FUNCTIONS(void, (void), rt_interrupt_enter, rt_interrupt_leave)
FUNCTIONS(rt_uint8_t, (rt_object_t), rt_object_get_type)
FUNCTIONS(void, (const char *, const char *, rt_size_t), rt_assert_handler)
FUNCTIONS(rt_base_t, (void), rt_hw_interrupt_disable)
FUNCTIONS(void, (rt_base_t), rt_hw_interrupt_enable)
FUNCTIONS(void, (int, void *, int), rt_hw_cpu_dcache_ops)
FUNCTIONS(rt_size_t, (struct rt_i2c_bus_device *, struct rt_i2c_msg[], rt_uint32_t),
    rt_i2c_transfer)
FUNCTIONS(int, (const char *), atoi)

/* The board */

FUNCTIONS(void *, (uint32_t), rt_dma_malloc)
FUNCTIONS(void, (void *), rt_dma_free, rt_dma_free_large)
FUNCTIONS(void *, (rt_size_t), rt_dma_malloc_large)
FUNCTIONS(struct clk_gate *, (int), get_clk_gate_from_id)
FUNCTIONS(rt_err_t, (struct clk_gate *), clk_enable, clk_disable)
FUNCTIONS(uint32_t, (eCLOCK_Name), clk_get_rate)
FUNCTIONS(rt_err_t, (eCLOCK_Name, uint32_t), clk_set_rate)
LAYOUT(clk_gate, (uint32_t, gate_id))
VALUES(CAMERA_, (PWDN_GPIO_BANK, GPIO_BANK1), (PWDN_GPIO_PIN, GPIO_PIN_A5),
    (RST_GPIO_BANK, GPIO_BANK0), (RST_GPIO_PIN, GPIO_PIN_A0))

/* The HAL */

ENUM(HAL_Status, HAL_, (OK, 0), (ERROR, -1), (BUSY, -16), (NODEV, -19), (INVAL, -22), (NOSYS, -38),
    (TIMEOUT, -110))
ENUM(eGPIO_bankId, GPIO_, (BANK0, 0), (BANK1, 1))
ENUM(eGPIO_pinLevel, GPIO_, (LOW, 0), (HIGH, 1))
ENUM(eGPIO_pinDirection, GPIO_, (IN, 0), (OUT, 1))
ENUM(ePINCTRL_configParam, PIN_CONFIG_, (MUX_FUNC0, 0x80000000))
ENUM(IRQn_Type, VICAP_, (IRQn, 44))
ENUM(eCLOCK_Name, CLK_, (CIFOUT, 0x52062929))
VALUES(, (GPIO_PIN_A0, 0x1), (GPIO_PIN_A5, 0x20), (GPIO_PIN_D7, 0x80000000), (ACLK_CIF_GATE, 223),
    (HCLK_CIF_GATE, 198), (PCLK_CIF_GATE, 190), (CLK_CIFOUT_GATE, 207), (SRST_A_CIF, 223),
    (SRST_H_CIF, 198), (SRST_P_CIF, 190))

SAME(void (*)(void), NVIC_IRQHandler)
SAME(struct VICAP_REG *, typeof(VICAP))
SAME(struct CRU_REG *, typeof(CRU))
TYPES(struct GPIO_REG *, typeof(GPIO0), typeof(GPIO1))

FUNCTIONS(HAL_Status, (uint32_t, uint32_t), HAL_DCACHE_CleanByRange, HAL_DCACHE_InvalidateByRange)
FUNCTIONS(HAL_Status, (uint32_t), HAL_DelayUs, HAL_CRU_ClkResetAssert, HAL_CRU_ClkResetDeassert)
FUNCTIONS(uint32_t, (void), HAL_GetTick)
FUNCTIONS(HAL_Status, (IRQn_Type, NVIC_IRQHandler), HAL_NVIC_SetIRQHandler)
FUNCTIONS(HAL_Status, (IRQn_Type), HAL_NVIC_EnableIRQ)
FUNCTIONS(HAL_Status, (struct GPIO_REG *, uint32_t, eGPIO_pinLevel), HAL_GPIO_SetPinLevel)
FUNCTIONS(HAL_Status, (struct GPIO_REG *, uint32_t, eGPIO_pinDirection), HAL_GPIO_SetPinDirection)
FUNCTIONS(HAL_Status, (eGPIO_bankId, uint32_t, ePINCTRL_configParam), HAL_PINCTRL_SetIOMUX)

/* VICAP's registers. A field is its name, its shift and its width. */

#define REGISTER(offset, name, ...)                       \
    CHECK(AT(VICAP_REG, DVP_##name) == offset)            \
    SAME(uint32_t, typeof(MEMBER(VICAP_REG, DVP_##name))) \
    EACH(BITS, VICAP_DVP_##name##_, __VA_ARGS__)
#define BITS(prefix, item) APPLY(BITS_, prefix, UNWRAP item)
#define BITS_(prefix, name, shift, width)                        \
    CHECK(prefix##name##_SHIFT == shift)                         \
    CHECK(prefix##name##_MASK == ((1ULL << width) - 1) << shift) \
    CHECK((typeof(prefix##name##_MASK))-1 > 0 && (typeof(prefix##name##_SHIFT))-1 > 0)

#define INTERRUPTS(end) (DMA_FRAME_END##end, 0, 1), (LINE_END##end, 1, 1), (LINE_ERR##end, 2, 1), \
    (PIX_ERR##end, 3, 1), (IFIFO_OF##end, 4, 1), (DFIFO_OF##end, 5, 1), (BUS_ERR##end, 6, 1),     \
    (FRAME_START##end, 7, 1), (PRE_INF_FRAME_END##end, 8, 1), (PST_INF_FRAME_END##end, 9, 1),     \
    (BLOCK0_END##end, 10, 1), (BLOCK1_END##end, 11, 1), (LINE0_END##end, 12, 1),                  \
    (LINE1_END##end, 13, 1), (BLOCK_ERR##end, 14, 1)

REGISTER(0x00, CTRL, (CAP_EN, 0, 1), (WORK_MODE, 1, 2), (AXI_BURST_TYPE, 12, 4))
REGISTER(0x04, INTEN, INTERRUPTS(_EN))
REGISTER(0x08, INTSTAT, INTERRUPTS())
REGISTER(0x0C, FOR, (VSYNC_POL, 0, 1), (HREF_POL, 1, 1), (INPUT_MODE, 2, 3), (YUV_IN_ORDER, 5, 2),
    (FIELD_ORDER, 9, 1), (JPEG_MODE, 10, 1), (RAW_WIDTH, 11, 2), (ONLY_Y_MODE, 15, 1),
    (OUTPUT_420, 16, 1), (OUT_420_ORDER, 17, 1), (RAW_END, 18, 1), (UV_STORE_ORDER, 19, 1),
    (HSYNC_MODE, 20, 1))
REGISTER(0x10, DMA_IDLE_REQ, (DMA_IDLE_REQ, 0, 1))
REGISTER(0x14, FRM0_ADDR_Y, (FRM0_ADDR_Y, 0, 32))
REGISTER(0x18, FRM0_ADDR_UV, (FRM0_ADDR_UV, 0, 32))
REGISTER(0x1C, FRM1_ADDR_Y, (FRM1_ADDR_Y, 0, 32))
REGISTER(0x20, FRM1_ADDR_UV, (FRM1_ADDR_UV, 0, 32))
REGISTER(0x24, VIR_LINE_WIDTH, (VIR_LINE_WIDTH, 0, 15))
REGISTER(0x28, SET_SIZE, (SET_WIDTH, 0, 13), (SET_HEIGHT, 16, 13))
REGISTER(0x2C, BLOCK_LINE_NUM, (BLOCK_LINE_NUM, 0, 13))
REGISTER(0x30, BLOCK0_ADDR_Y, (BLOCK0_ADDR_Y, 0, 32))
REGISTER(0x34, BLOCK0_ADDR_UV, (BLOCK0_ADDR_UV, 0, 32))
REGISTER(0x38, BLOCK1_ADDR_Y, (BLOCK1_ADDR_Y, 0, 32))
REGISTER(0x3C, BLOCK1_ADDR_UV, (BLOCK1_ADDR_UV, 0, 32))
REGISTER(0x40, BLOCK_STATUS, (BLK0_STATUS, 0, 1), (BLK1_STATUS, 1, 1), (BLK_ID, 16, 8))
REGISTER(0x44, CROP, (START_X, 0, 13), (START_Y, 16, 13))
REGISTER(0x48, PATH_SEL, (YUV_SEL, 4, 1), (RAW_SEL, 5, 1))
REGISTER(0x4C, LINE_INT_NUM, (LINE0_INT_NUM, 0, 13), (LINE1_INT_NUM, 16, 13))
REGISTER(0x50, WATER_LINE, (HURRY_EN, 0, 1), (HURRY_VALUE, 4, 2), (WATER_LINE, 8, 2))
REGISTER(0x54, FIFO_ENTRY, (Y_FIFO_ENTRY, 0, 9), (UV_FIFO_ENTRY, 9, 9))
REGISTER(0x60, FRAME_STATUS, (F0_STS, 0, 1), (F1_STS, 1, 1), (IDLE, 2, 1), (FRAME_NUM, 16, 16))
REGISTER(0x64, CUR_DST, (CUR_DST, 0, 32))
REGISTER(0x68, LAST_LINE, (LAST_Y_NUM, 0, 13), (LAST_UV_NUM, 16, 13))
REGISTER(0x6C, LAST_PIX, (LAST_Y_NUM, 0, 13), (LAST_UV_NUM, 16, 13))

/* hal_vicap.h */

ENUM(eVICAP_axiBurstType, VICAP_AXIBURST_TYPE, (1, 0), (2, 1), (3, 2), (4, 3), (5, 4), (6, 5),
    (7, 6), (8, 7), (9, 8), (10, 9), (11, 10), (12, 11), (13, 12), (14, 13), (15, 14), (16, 15))
ENUM(eVICAP_workMode, VICAP_WORKMODE_, (FRAME_ONEFRAME, 0), (FRAME_PINGPONG, 1),
    (BLOCK_PINGPONG, 2))
ENUM(eVICAP_uvStoreOrder, VICAP_UV_STORE_ORDER_, (UVUV, 0), (VUVU, 1))
ENUM(eVICAP_rawEnd, VICAP_RAW_END_, (LITTLE, 0), (BIG, 1))
ENUM(eVICAP_out420Order, VICAP_OUT_420_ORDER_UV_, (EVEN, 0), (ODD, 1))
ENUM(eVICAP_outputFormat, VICAP_OUTPUT_IS_, (422, 0), (420, 1))
ENUM(eVICAP_rawWidth, VICAP_RAW_WIDTH_, (8BIT, 0), (10BIT, 1), (12BIT, 2))
ENUM(eVICAP_jpegMode, VICAP_JPEG_, (OTHERS, 0), (MODE_1, 1))
ENUM(eVICAP_fieldOrder, VICAP_FIELD_ORDER_, (ODD_FIRST, 0), (EVEN_FIRST, 1))
ENUM(eVICAP_yuvInOrder, VICAP_YUV_IN_ORDER_, (UYVY, 0), (YVYU, 1), (VYUY, 2), (YUYV, 3))
ENUM(eVICAP_inputMode, VICAP_INPUTMODE_, (YUV, 0), (PAL, 2), (NTSC, 3), (RAW, 4), (JPEG, 5),
    (BT1120, 6))
ENUM(eVICAP_hrefPol, VICAP_HREF_POL_, (HIGH_ACTIVE, 0), (LOW_ACTIVE, 1))
ENUM(eVICAP_vsyncPol, VICAP_VSYNC_POL_, (LOW_ACTIVE, 0), (HIGH_ACTIVE, 1))
ENUM(eVICAP_pathSel, VICAP_PATH_SEL_, (RAW, 0), (YUV, 1))
ENUM(eVICAP_waterLineLvl, VICAP_WATER_LINE_, (75_PERCENT, 0), (50_PERCENT, 1), (25_PERCENT, 2),
    (0_PERCENT, 3))
LAYOUT(VICAP_WATERLINE_INFO, (bool, enable), (uint8_t, hurryValue), (eVICAP_waterLineLvl, level))

#define REG struct VICAP_REG *
#define HAL_SETTER(unused, item) HAL_SETTER_ item
#define HAL_SETTER_(name, type) FUNCTION(typeof(HAL_Status(REG, eVICAP_##type)), HAL_VICAP_##name)

FUNCTIONS(HAL_Status, (REG), HAL_VICAP_Init, HAL_VICAP_DeInit, HAL_VICAP_IrqHandler,
    HAL_VICAP_SetIrqEnable, HAL_VICAP_SetIrqDisable)
FUNCTIONS(HAL_Status, (REG, bool), HAL_VICAP_SetCaptureEnable, HAL_VICAP_SetYmodeOnly)
FUNCTIONS(HAL_Status, (REG, uint32_t), HAL_VICAP_ClearIrqStatus, HAL_VICAP_SetDMAStop,
    HAL_VICAP_SetFrm0YAddr, HAL_VICAP_SetFrm0UvAddr, HAL_VICAP_SetFrm1YAddr,
    HAL_VICAP_SetFrm1UvAddr, HAL_VICAP_SetBlock0YAddr, HAL_VICAP_SetBlock0UvAddr,
    HAL_VICAP_SetBlock1YAddr, HAL_VICAP_SetBlock1UvAddr, HAL_VICAP_SetVirtualLineWidth,
    HAL_VICAP_SetBlockLineNum, HAL_VICAP_SetLine0IntNum, HAL_VICAP_SetLine1IntNum)
FUNCTIONS(HAL_Status, (REG, uint32_t, uint32_t), HAL_VICAP_SetReceivedSize)
FUNCTIONS(HAL_Status, (REG, uint32_t, uint32_t), HAL_VICAP_SetCropOrdinate)
FUNCTIONS(HAL_Status, (REG, eVICAP_hrefPol, eVICAP_vsyncPol), HAL_VICAP_SetHrefVsynPol)
FUNCTIONS(HAL_Status, (REG, struct VICAP_WATERLINE_INFO *), HAL_VICAP_SetWaterLine)
EACH(HAL_SETTER, , (SetAxiBurstType, axiBurstType), (SetWorkmode, workMode),
    (SetUvStoreOrder, uvStoreOrder), (SetRawEnd, rawEnd), (SetOut420Order, out420Order),
    (SetOutFormat, outputFormat), (SetRawWidth, rawWidth), (SetJpegMode, jpegMode),
    (SetFieldOrder, fieldOrder), (SetYuvInOrder, yuvInOrder), (SetInputMode, inputMode),
    (SetPath, pathSel))
FUNCTIONS(uint32_t, (REG, uint32_t), HAL_VICAP_ClearBlockStatus, HAL_VICAP_ClearFrameStatus)
FUNCTIONS(uint32_t, (REG), HAL_VICAP_GetIrqStatus, HAL_VICAP_GetVirtualLineWidth,
    HAL_VICAP_GetBlockLineNum, HAL_VICAP_GetBlockStatus, HAL_VICAP_GetLine0IntNum,
    HAL_VICAP_GetLine1IntNum, HAL_VICAP_GetFifoUvEntry, HAL_VICAP_GetFifoYEntry,
    HAL_VICAP_GetFrameStatus, HAL_VICAP_GetCurDstAddr, HAL_VICAP_GetLastFrameUvLineNum,
    HAL_VICAP_GetLastFrameYLineNum, HAL_VICAP_GetLastLineUvNum, HAL_VICAP_GetLastLineYNum,
    HAL_VICAP_GetDMAIdleStatus)

/* The adapter */

TYPES(long, ret_err_t, dt_base_t)
TYPES(unsigned long, ret_size_t, dt_ubase_t, rk_tick_t)
TYPES(rt_list_t, rk_list_node, rk_queue_list)
SAME(int, dt_cmd_t)
SAME(rt_mutex_t, rk_mutex_t)
SAME(rt_sem_t, rk_semaphore_t)
SAME(struct rt_device, rk_device)
SAME(struct rt_i2c_bus_device, rk_i2c_bus_device)
SAME(struct clk_gate, rk_clk_gate)
SAME(int, typeof(RK_NULL))

VALUES(RK_, (IPC_FLAG_FIFO, 0), (WAITING_FOREVER, -1), (HW_CACHE_FLUSH, 1),
    (HW_CACHE_INVALIDATE, 2))
CHECK(RK_NULL == 0 && RK_ALIGN(13, 4) == 16)

FUNCTIONS(int, (rk_queue_list *), rk_queue_list_isemty)
FUNCTIONS(void, (rt_list_t *), rk_queue_list_init, rk_list_node_init)
FUNCTIONS(void, (rk_queue_list *, rk_list_node *), rk_list_insert_before, rk_list_remove)
FUNCTIONS(rk_mutex_t, (const char *, uint32_t), rk_mutex_create)
FUNCTIONS(ret_err_t, (rk_mutex_t, uint32_t), rk_mutex_take)
FUNCTIONS(ret_err_t, (rk_mutex_t), rk_mutex_release, rk_mutex_delete)
FUNCTIONS(rk_semaphore_t, (const char *, uint32_t, uint32_t), rk_semaphore_create)
FUNCTIONS(ret_err_t, (rk_semaphore_t, uint32_t), rk_semaphore_take)
FUNCTIONS(ret_err_t, (rk_semaphore_t), rk_semaphore_release, rk_semaphore_delete)
FUNCTIONS(dt_base_t, (void), rk_hw_interrupt_disable)
FUNCTIONS(void, (dt_base_t), rk_hw_interrupt_enable)
FUNCTIONS(rk_tick_t, (void), rk_tick_get)
FUNCTIONS(void, (int, void *, int), rk_hw_cpu_dcache_ops)
FUNCTIONS(void *, (uint32_t), rk_malloc, rk_mem_malloc)
FUNCTIONS(void, (void *), rk_free, rk_mem_free, rk_dma_free_large)
FUNCTIONS(void *, (dt_ubase_t), rk_dma_malloc_large)
FUNCTIONS(void *, (void *, int, dt_ubase_t), rk_memset)
FUNCTIONS(void *, (void *, const void *, dt_ubase_t), rk_memcpy)
FUNCTIONS(ret_size_t, (const char *), rk_strlen)
FUNCTIONS(char *, (const char *, const char *), rk_strstr)
FUNCTIONS(char *, (char *, const char *, dt_ubase_t), rk_strncpy)
FUNCTIONS(int32_t, (const char *, const char *), rk_strcmp)
FUNCTIONS(rk_device *, (const char *), rk_find_device)
FUNCTIONS(ret_err_t, (rk_device *), rk_device_init, rk_device_close)
FUNCTIONS(ret_err_t, (rk_device *, uint16_t), rk_device_open)
FUNCTIONS(ret_err_t, (rk_device *, int, void *), rk_device_control)
FUNCTIONS(rk_clk_gate *, (int), rk_get_clk_gate_from_id)
FUNCTIONS(ret_err_t, (rk_clk_gate *), rk_clk_enable, rk_clk_disable)
FUNCTIONS(ret_err_t, (eCLOCK_Name), rk_clk_get_rate)
FUNCTIONS(ret_err_t, (eCLOCK_Name, uint32_t), rk_clk_set_rate)

/* The camera class */

#define FOURCC(unused, item) FOURCC_ item
#define FOURCC_(name, code)                     \
    SAME(uint32_t, typeof(V4L2_PIX_FMT_##name)) \
    CHECK(V4L2_PIX_FMT_##name == (code[0] | code[1] << 8 | code[2] << 16 | code[3] << 24))

VALUES(MEDIA_BUS_FMT_, (RGB888_1X24, 0x100A), (Y8_1X8, 0x2001), (UYVY8_2X8, 0x2006),
    (VYUY8_2X8, 0x2007), (YUYV8_2X8, 0x2008), (YVYU8_2X8, 0x2009), (Y10_1X10, 0x200A),
    (Y12_1X12, 0x2013), (SBGGR8_1X8, 0x3001), (SGBRG8_1X8, 0x3013), (SGRBG8_1X8, 0x3002),
    (SRGGB8_1X8, 0x3014), (SBGGR10_1X10, 0x3007), (SGBRG10_1X10, 0x300E), (SGRBG10_1X10, 0x300A),
    (SRGGB10_1X10, 0x300F), (SBGGR12_1X12, 0x3008), (SGBRG12_1X12, 0x3010), (SGRBG12_1X12, 0x3011),
    (SRGGB12_1X12, 0x3012))
VALUES(MEDIA_BUS_FLAGS_, (VSYNC_POLA_LOW, 0), (VSYNC_POLA_HIGHT, 1), (VSYNC_MASK, 1),
    (HSYNC_POLA_LOW, 0), (HSYNC_POLA_HIGHT, 2), (HSYNC_MASK, 2))
VALUES(MEDIA_STD_ID_, (PAL_MASK, 1), (NTSC_MASK, 2))
ENUM(eCAMERA_Mbustype, CAMERA_MBUS_, (UNKNOWN, 0), (PARALLEL, 1), (BT601, 2), (BT656, 3),
    (BT1120, 4), (CSI2_DPHY, 5))
EACH(FOURCC, , (NV12, "NV12"), (NV21, "NV21"), (NV16, "NV16"), (NV61, "NV61"), (NV12M, "NM12"),
    (NV21M, "NM21"), (YUYV, "YUYV"), (YVYU, "YVYU"), (UYVY, "UYVY"), (VYUY, "VYUY"),
    (YUV420, "YU12"), (YVU420, "YV12"), (YUV422P, "422P"), (YVU422M, "YM61"), (YUV444M, "YM24"),
    (GREY, "GREY"), (Y16, "Y16 "), (RGB24, "RGB3"), (RGB565, "RGBP"), (BGR666, "BGRH"),
    (SBGGR8, "BA81"), (SGBRG8, "GBRG"), (SGRBG8, "GRBG"), (SRGGB8, "RGGB"), (SBGGR10, "BG10"),
    (SGBRG10, "GB10"), (SGRBG10, "BA10"), (SRGGB10, "RG10"), (SBGGR12, "BG12"), (SGBRG12, "GB12"),
    (SGRBG12, "BA12"), (SRGGB12, "RG12"), (SBGGR16, "BYR2"))
VALUES(RK_CAMERA_, (DEVICE_NAME_SIZE, 12), (I2C_NAME_SIZE, 12))
VALUES(RK_DEVICE_CTRL_CAMERA_, (STREAM_ON, 1), (STREAM_OFF, 2), (GET_FORMAT, 3))

#define CLASS_OPS(tag)                                                                  \
    (ret_err_t (*)(struct tag *), init), (ret_err_t (*)(struct tag *, uint16_t), open), \
    (ret_err_t (*)(struct tag *), close),                                               \
    (ret_err_t (*)(struct tag *, dt_cmd_t, void *), control),                           \
    (ret_err_t (*)(struct tag *, ret_size_t), rx_indicate)

LAYOUT(rk_camera_crop_rect, (uint32_t, x_axis), (uint32_t, y_axis), (uint32_t, width),
    (uint32_t, height))
LAYOUT(rk_camera_mbus_framefmt, (uint32_t, width), (uint32_t, height), (uint32_t, bitsperpixel),
    (uint32_t, bytesperline), (uint32_t, pixelcode), (uint32_t, field), (uint32_t, colorspace))
LAYOUT(rk_camera_mbus_config, (eCAMERA_Mbustype, mbus_type), (uint32_t, flags), (uint32_t, std_id))
LAYOUT(rk_camera_pix_format, (uint32_t, width), (uint32_t, height), (uint32_t, pixelformat),
    (uint32_t, field), (uint32_t, bytesperline), (uint32_t, sizeimage), (uint32_t, colorspace),
    (uint32_t, priv), (uint32_t, flags), (uint32_t, ycbcr_enc), (uint32_t, quantization),
    (uint32_t, xfer_func))
LAYOUT(rk_camera_info, (struct rk_camera_mbus_framefmt, mbus_fmt),
    (struct rk_camera_mbus_config, mbus_config))
LAYOUT(rk_camera_device, (rk_device, parent), (char[12], name), (struct rk_camera_info, info),
    (const struct rk_camera_ops *, ops), (char[12], i2c_name), (rk_i2c_bus_device *, i2c_bus))
LAYOUT(rk_camera_ops, CLASS_OPS(rk_camera_device))
FUNCTIONS(ret_err_t, (struct rk_camera_device *, const char *, void *), rk_camera_register)

/* The VICAP driver */

CHECK(VICAP_WORK_QUEUE_ENABLE == 0 && RK_VICAP_DEVICE_NAME_SIZE == 12)
VALUES(RK_DEVICE_CTRL_VICAP_, (SET_WORKMODE, 1), (SET_FMT, 2), (CROP_IMAGE, 3), (REQBUF, 4),
    (QUERYBUF, 5), (QBUF, 6), (DQBUF, 7), (STREAM_ON, 8), (STREAM_OFF, 9), (GET_SUBDEV, 10),
    (SET_BLOCK_NUM, 11), (GET_INPUT_FORMAT, 12))
VALUES(VICAP_WIDOW_, (WIDTH_MIN, 64), (WIDTH_MAX, 8192), (HEIGHT_MIN, 64), (HEIGHT_MAX, 8192))
VALUES(VICAP_VIDEO_, (BUF_NUM_MIN, 3), (BUF_NUM_MAX, 32), (PLANE_NUM_MAX, 8))
VALUES(VICAP_BLOCK_NUM_, (MIN, 2), (MAX, 32))
VALUES(VICAP_, (RAW_STORED_BIT_WIDTH, 16U), (YUV_STORED_BIT_WIDTH, 8U))
VALUES(VICAP_OUTPUT_, (422_420_MASK, 0x10000), (YUV_422, 0), (YUV_420, 0x10000))
VALUES(VICAP_UV_STORED_ORDER_, (MASK, 0x80000), (UVUV, 0), (VUVU, 0x80000))
ENUM(eVICAP_Bufstat, VICAP_BUF_STATE_, (DEQUEUED, 0x01), (PREPARING, 0x02), (PREPARED, 0x04),
    (QUEUED, 0x08), (REQUEUEING, 0x10), (ACTIVE, 0x20), (DONE, 0x40), (ERROR, 0x80))
ENUM(eVICAP_Devformat, VICAP_DEVICE_FORMAT_, (YUV, 0), (RAW, 1), (JPEG, 2))

LAYOUT(rk_vicap_device, (rk_device, parent), (const struct rk_vicap_ops *, ops))
LAYOUT(vicap_video_requestbuffers, (eVICAP_workMode, work_mode), (uint8_t, count))
LAYOUT(vicap_id_num, (uint32_t, frame_id), (uint32_t, block_id))
LAYOUT(vicap_video_buf, (struct vicap_videobuf_queue *, buf_q), (uint8_t *, addr),
    (uint32_t, bufsize), (rk_list_node, queued_entry), (rk_list_node, done_entry),
    (rk_list_node, actived_entry), (eVICAP_Bufstat, state), (uint32_t, timestamp), (uint8_t, index),
    (struct vicap_id_num, id), (bool, malloced_by_dma_large))
LAYOUT(vicap_videobuf_queue, (struct vicap_video_buf *[32], bufs), (rk_mutex_t, qmutex_lock),
    (rk_semaphore_t, qsem), (rk_mutex_t, done_lock), (rk_queue_list, queued_list),
    (rk_queue_list, done_list), (rk_queue_list, actived_list), (uint8_t, num_buffers),
    (uint8_t, min_buffers_needed), (uint8_t, queued_count), (uint8_t, done_count))
LAYOUT(vicap_output_fmt, (uint32_t, fourcc), (uint32_t, format), (uint8_t, cplanes),
    (uint8_t, mplanes), (uint8_t[8], bpp))
LAYOUT(vicap_input_info, (struct rk_camera_info, cam_info), (struct vicap_input_fmt, input_fmt))
LAYOUT(vicap_output_info, (struct rk_camera_pix_format, pix_format),
    (struct rk_camera_crop_rect, crop), (const struct vicap_output_fmt *, output_fmt),
    (bool, is_crop))
LAYOUT(vicap_block_info, (uint32_t, block_num), (uint32_t, lines_per_block),
    (uint32_t, Y_len_per_block))
LAYOUT(vicap_clock_info, (rk_clk_gate *, vicap_pclk), (rk_clk_gate *, vicap_hclk),
    (rk_clk_gate *, vicap_aclk))
LAYOUT(rk_vicap_dev, (struct rk_vicap_device, parent), (char[12], name),
    (struct VICAP_REG *, vicap_reg), (struct CRU_REG *, cru_reg),
    (struct vicap_clock_info, vicap_clk), (struct rk_camera_device *, subdev),
    (struct vicap_videobuf_queue, buf_queue), (struct vicap_video_buf *, buf_addr0),
    (struct vicap_video_buf *, buf_addr1), (struct vicap_input_info, input),
    (struct vicap_output_info, output), (struct vicap_block_info, block_info), (int, irq),
    (NVIC_IRQHandler, irqhandler), (eVICAP_workMode, work_mode), (rk_semaphore_t, streamoff_sem),
    (bool, is_streamoff))
LAYOUT(vicap_input_fmt, (typeof(MEMBER(vicap_input_fmt, data)), data),
    (eVICAP_Devformat, fmt_type), (uint16_t, mbus_code))
FIELDS(vicap_input_fmt, (eVICAP_yuvInOrder, data.yuv_input_order),
    (eVICAP_rawWidth, data.raw_input_width))
CHECK(AT(vicap_input_fmt, data.raw_input_width) == 0)

/* The bit-field `streaming` lies between these two. */
FIELDS(vicap_videobuf_queue, (uint8_t, owned_by_drv_count))
CHECK(AT(vicap_videobuf_queue, owned_by_drv_count) == AT(vicap_videobuf_queue, done_count) + 2)

LAYOUT(rk_vicap_ops, CLASS_OPS(rk_vicap_device))
FUNCTIONS(ret_err_t, (struct rk_vicap_device *, const char *, void *), rk_vicap_controller_register)

/* What only a run can show. No assertion is followed by a semicolon. */

static int hook_runs;

static int hook(void) { return ++hook_runs; }
INIT_DEVICE_EXPORT(hook);

struct item {
    int value;
    rt_list_t link;
};

rt_inline void check_lists(void)
{
    struct item first = {1}, second = {2}, *each;
    rt_list_t head;
    int digits = 0;

    rt_list_init(&head);
    RT_ASSERT(rt_list_isempty(&head))
    rt_list_insert_before(&head, &first.link);
    rk_list_insert_before(&head, &second.link);

    rt_list_for_each_entry(each, &head, link) digits = digits * 10 + each->value;
    rk_list_for_each_entry(each, &head, link) digits = digits * 10 + each->value;
    RT_ASSERT(digits == 1212)
    RT_ASSERT(rt_list_first_entry(&head, struct item, link) == &first)
    RT_ASSERT(rt_container_of(&second.link, struct item, link) == &second)

    rt_list_remove(&first.link);
    MACRO_ASSERT(first.link.next == &first.link && first.link.prev == &first.link)
    MACRO_ASSERT(rk_list_first_entry(&head, struct item, link) == &second)
    MACRO_ASSERT(rk_container_of(&first.link, struct item, link) == &first)
}

rk_inline void check_registers(void)
{
    RT_ASSERT((uint32_t)VICAP == 0x41120000 && (uint32_t)CRU == 0x40050000)
    RT_ASSERT((uint32_t)GPIO0 == 0x40D00000 && (uint32_t)GPIO1 == 0x40D10000)
    RT_ASSERT(CAMERA_RST_GPIO_GROUP == GPIO0 && CAMERA_PWDN_GPIO_GROUP == GPIO1)
    RT_ASSERT(IS_VICAP_INSTANCE(VICAP) && !IS_VICAP_INSTANCE((struct VICAP_REG *)CRU))
    HAL_ASSERT(IS_VICAP_INSTANCE(VICAP));

    clk_enable(get_clk_gate_from_id(HCLK_CIF_GATE));
    WRITE_REG(VICAP->DVP_CROP, 0x00f0);
    SET_BIT(VICAP->DVP_CROP, 0x0100);
    CLEAR_BIT(VICAP->DVP_CROP, 0x0010);
    MODIFY_REG(VICAP->DVP_CROP, 0x00c0, 0x0002);
    RT_ASSERT(READ_REG(VICAP->DVP_CROP) == 0x0122)

    /* The SDK declares this one const, and its HAL writes to it all the same. */
    CLEAR_BIT(VICAP->DVP_FRAME_STATUS, 3);
    MODIFY_REG(*(const volatile uint32_t *)&VICAP->DVP_FRAME_STATUS, 3, 0);
    clk_disable(get_clk_gate_from_id(HCLK_CIF_GATE));
}

static void names(int argc, char **argv)
{
    struct vicap_videobuf_queue queue = {.streaming = 1};

    RT_ASSERT(hook_runs == 1 && ++queue.streaming == 0)
    RT_ASSERT(!rt_strcmp(RK_VICAP_DEVICE_NAME, "vicap_0"))
    RT_ASSERT(!rt_strcmp(RK_VICAP_SUBDEV_NAME, "sensor_0"))
    RT_ASSERT(rt_device_find("i2c0") != NULL)
    check_lists();
    check_registers();

    rk_interrupt_enter();
    rk_interrupt_leave();
    rk_kprintf("%d words, the last is %s\n", argc, argv[argc - 1]);
}
MSH_CMD_EXPORT(names, check the names. e.g: names one two);

void GC2145_detect(void) { rt_kprintf("no words\n"); }
MSH_CMD_EXPORT(GC2145_detect, take no arguments);
