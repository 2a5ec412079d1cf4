/* vicap_0: what applications pass to it, and the SDK driver's own state. */

#ifndef CAMBOARD_DRV_VICAP_H
#define CAMBOARD_DRV_VICAP_H

#include <adapter/adapter.h>
#include <vicap/vicap.h>
#include <camera/camera.h>
#include <generated/vicap_commands.h>

#define RK_VICAP_DEVICE_NAME "vicap_0"
#define RK_VICAP_SUBDEV_NAME "sensor_0"
#define RK_VICAP_DEVICE_NAME_SIZE 12

/* WIDOW is the SDK's spelling. */
#define VICAP_WIDOW_WIDTH_MIN 64
#define VICAP_WIDOW_WIDTH_MAX 8192
#define VICAP_WIDOW_HEIGHT_MIN 64
#define VICAP_WIDOW_HEIGHT_MAX 8192
#define VICAP_VIDEO_PLANE_NUM_MAX 8

/* The arguments of the commands */

struct vicap_video_requestbuffers {
    eVICAP_workMode work_mode;
    uint8_t count;
};

struct vicap_id_num {
    uint32_t frame_id;
    uint32_t block_id;
};

struct vicap_video_buf {
    struct vicap_videobuf_queue *buf_q;
    uint8_t *addr;
    uint32_t bufsize;
    rk_list_node queued_entry;
    rk_list_node done_entry;
    rk_list_node actived_entry;
    eVICAP_Bufstat state;
    uint32_t timestamp;
    uint8_t index;
    struct vicap_id_num id;
    bool malloced_by_dma_large;
};

/* For GET_STATS, which only camboard's driver has. */
struct vicap_stats {
    uint32_t frames;
    uint32_t errors;
    uint32_t delivered;
    uint32_t starved;
    uint32_t damaged;
    uint32_t gaps;
};

/* The rest is for the SDK's drv_vicap.c. */

#define VICAP_RAW_STORED_BIT_WIDTH 16U
#define VICAP_YUV_STORED_BIT_WIDTH 8U

#define VICAP_OUTPUT_422_420_MASK VICAP_DVP_FOR_OUTPUT_420_MASK
#define VICAP_OUTPUT_YUV_422 0
#define VICAP_OUTPUT_YUV_420 VICAP_OUTPUT_422_420_MASK

#define VICAP_UV_STORED_ORDER_MASK VICAP_DVP_FOR_UV_STORE_ORDER_MASK
#define VICAP_UV_STORED_ORDER_UVUV 0
#define VICAP_UV_STORED_ORDER_VUVU VICAP_UV_STORED_ORDER_MASK

typedef enum {
    VICAP_DEVICE_FORMAT_YUV,
    VICAP_DEVICE_FORMAT_RAW,
    VICAP_DEVICE_FORMAT_JPEG,
} eVICAP_Devformat;

struct vicap_videobuf_queue {
    struct vicap_video_buf *bufs[VICAP_VIDEO_BUF_NUM_MAX];
    rk_mutex_t qmutex_lock;
    rk_semaphore_t qsem;
    rk_mutex_t done_lock;
    rk_queue_list queued_list;
    rk_queue_list done_list;
    rk_queue_list actived_list;
    uint8_t num_buffers;
    uint8_t min_buffers_needed;
    uint8_t queued_count;
    uint8_t done_count;
    uint8_t streaming : 1;
    uint8_t owned_by_drv_count;
};

struct vicap_input_fmt {
    union {
        eVICAP_yuvInOrder yuv_input_order;
        eVICAP_rawWidth raw_input_width;
    } data;
    eVICAP_Devformat fmt_type;
    uint16_t mbus_code;
};

struct vicap_output_fmt {
    uint32_t fourcc;
    uint32_t format;
    uint8_t cplanes;
    uint8_t mplanes;
    uint8_t bpp[VICAP_VIDEO_PLANE_NUM_MAX];
};

struct vicap_input_info {
    struct rk_camera_info cam_info;
    struct vicap_input_fmt input_fmt;
};

struct vicap_output_info {
    struct rk_camera_pix_format pix_format;
    struct rk_camera_crop_rect crop;
    const struct vicap_output_fmt *output_fmt;
    bool is_crop;
};

struct vicap_block_info {
    uint32_t block_num;
    uint32_t lines_per_block;
    uint32_t Y_len_per_block;
};

struct vicap_clock_info {
    rk_clk_gate *vicap_pclk;
    rk_clk_gate *vicap_hclk;
    rk_clk_gate *vicap_aclk;
};

struct rk_vicap_dev {
    struct rk_vicap_device parent;
    char name[RK_VICAP_DEVICE_NAME_SIZE];
    struct VICAP_REG *vicap_reg;
    struct CRU_REG *cru_reg;
    struct vicap_clock_info vicap_clk;
    struct rk_camera_device *subdev;
    struct vicap_videobuf_queue buf_queue;
    struct vicap_video_buf *buf_addr0;
    struct vicap_video_buf *buf_addr1;
    struct vicap_input_info input;
    struct vicap_output_info output;
    struct vicap_block_info block_info;
    int irq;
    NVIC_IRQHandler irqhandler;
    eVICAP_workMode work_mode;
    rk_semaphore_t streamoff_sem;
    bool is_streamoff;
};

#endif
