/* What ov5640.c can find out about the layer, and no shell command can. Each prints its results. */

BUILD_ASSERT(LOG2CEIL(0) == 0 && LOG2CEIL(1) == 0 && LOG2CEIL(4) == 2 && LOG2CEIL(5) == 3);
BUILD_ASSERT(DIV_ROUND_CLOSEST(7, 2) == 4 && DIV_ROUND_CLOSEST(-7, 2) == -4 && BITS_PER_BYTE == 8);
BUILD_ASSERT(sys_be32_to_cpu(0x11223344) == 0x44332211);
BUILD_ASSERT(GPIO_OUTPUT_INACTIVE == 0x160000 && GPIO_OUTPUT_ACTIVE == 0x1a0000);
BUILD_ASSERT(VIDEO_MIPI_CSI2_DT_YUV422_8 == 0x1e && VIDEO_MIPI_CSI2_DT_RGB565 == 0x22);
BUILD_ASSERT(VIDEO_PIX_FMT_RGB565 == 0x50424752 && VIDEO_PIX_FMT_JPEG == 0x4745504a);
BUILD_ASSERT(VIDEO_CID_CONTRAST == 0x980901 && VIDEO_CID_SATURATION == 0x980902);
BUILD_ASSERT(VIDEO_CID_EXPOSURE == 0x980911 && VIDEO_CID_GAIN == 0x980913);
BUILD_ASSERT(VIDEO_CID_WHITE_BALANCE_TEMPERATURE == 0x98091a);
BUILD_ASSERT(VIDEO_CTRL_FLAG_VOLATILE == 4 && VIDEO_CTRL_FLAG_INACTIVE == 8);
BUILD_ASSERT(DT_INST_PROP(0, clock_rate_control) == 0x87);
BUILD_ASSERT(DT_PROP_OR(DT_INST_ENDPOINT_BY_ID(0, 0, 0), bus_type, 0) == 5);
BUILD_ASSERT(DT_PROP_OR(DT_INST_ENDPOINT_BY_ID(0, 0, 0), data_lanes, 7) == 7);

static int try_value(const struct device *dev, uint32_t id, int32_t value)
{
    return video_set_ctrl(dev, &(struct video_control){ .id = id, .val = value });
}

static void try_refusals(const struct device *dev)
{
    struct video_ctrl spare;

    printk("unknown %d\n", try_value(dev, VIDEO_CID_CONTRAST, 1));
    printk("read-only %d\n", try_value(dev, VIDEO_CID_PIXEL_RATE, 1));
    printk("inactive %d\n", try_value(dev, VIDEO_CID_ANALOGUE_GAIN, 1));
    printk("out of range %d\n", try_value(dev, VIDEO_CID_HUE, 91));
    printk("bad range %d\n",
           video_init_ctrl(&spare, dev, VIDEO_CID_GAIN,
                           (struct video_ctrl_range){ .min = 0, .max = 1, .step = 1, .def = 2 }));
}

/* To this chip, the byte calls' register and value are the two halves of a register's number. */
static void try_bus(const struct device *dev)
{
    const struct i2c_dt_spec *i2c = &((const struct config *)dev->config)->i2c;
    struct i2c_dt_spec nobody = { .bus = i2c->bus, .addr = i2c->addr + 1 };
    uint8_t bytes[40] = { 0x58, 0x00, [39] = 0x2a };

    i2c_write_dt(i2c, bytes, sizeof(bytes));
    printk("burst %x\n", read_pair(dev, 0x5824));

    i2c_reg_write_byte_dt(i2c, 0x30, 0x0a);
    i2c_read_dt(i2c, bytes, 2);
    printk("id %02x%02x\n", bytes[0], bytes[1]);

    printk("nobody %d %d\n", i2c_reg_read_byte_dt(&nobody, 0, bytes),
           i2c_reg_update_byte_dt(&nobody, 0, 1, 1));
}

static void show_values(const struct device *dev)
{
    const struct config *config = dev->config;

    printk("pixel rate %lld\n", ((struct data *)dev->data)->pixel_rate.val64);
    printk("bits %u\n", video_bits_per_pixel(VIDEO_PIX_FMT_YUYV));
    printk("active low %d %d\n", config->reset.dt_flags == GPIO_ACTIVE_LOW, config->powerdown.dt_flags);
    printk("two pins %d\n", config->reset.pin != config->powerdown.pin);
}

static void (*const experiments[])(const struct device *dev) = { try_refusals, try_bus, show_values };
