/* What a sensor driver calls: ESP-IDF, and the SCCB and clock functions of esp32-camera. */

#include <camboard/host.h>

#include <esp_log.h>
#include <esp_timer.h>
#include <freertos/task.h>
#include <xclk.h>

#define TICKS_PER_SECOND (1000 / portTICK_PERIOD_MS)

void vTaskDelay(TickType_t ticks)
{
    /* By the second, as a long delay would overflow in microseconds. */
    for (; ticks > TICKS_PER_SECOND; ticks -= TICKS_PER_SECOND)
        camboard_delay_us(1000000);

    camboard_delay_us(ticks * portTICK_PERIOD_MS * 1000);
}

int64_t esp_timer_get_time(void)
{
    return camboard_time_us();
}

uint32_t esp_log_timestamp(void)
{
    return camboard_time_ms();
}

const char *esp_err_to_name(esp_err_t code)
{
#define NAME(constant) \
    case constant:     \
        return #constant

    switch (code) {
        NAME(ESP_OK);
        NAME(ESP_FAIL);
        NAME(ESP_ERR_NO_MEM);
        NAME(ESP_ERR_INVALID_ARG);
        NAME(ESP_ERR_INVALID_STATE);
        NAME(ESP_ERR_NOT_FOUND);
        NAME(ESP_ERR_NOT_SUPPORTED);
        NAME(ESP_ERR_TIMEOUT);
    }
    return "UNKNOWN ERROR";
}

esp_err_t xclk_timer_conf(int timer, int hz)
{
    return hz > 0 && camboard_set_mclk(hz) == 0 ? ESP_OK : ESP_FAIL;
}

/* A read that fails gives all ones. */
static uint16_t read_value(struct camboard_register reg, unsigned length)
{
    uint8_t bytes[2];

    if (camboard_read_register(reg, bytes, length) != 0)
        return 0xffff;

    return length == 1 ? bytes[0] : bytes[0] << 8 | bytes[1];
}

uint8_t SCCB_Read(uint8_t address, uint8_t reg)
{
    return read_value((struct camboard_register){address, reg, 1}, 1);
}

int SCCB_Write(uint8_t address, uint8_t reg, uint8_t value)
{
    return camboard_write_register((struct camboard_register){address, reg, 1}, &value, 1);
}

/* The 16 is the width of the register's index. */
uint8_t SCCB_Read16(uint8_t address, uint16_t reg)
{
    return read_value((struct camboard_register){address, reg, 2}, 1);
}

int SCCB_Write16(uint8_t address, uint16_t reg, uint8_t value)
{
    return camboard_write_register((struct camboard_register){address, reg, 2}, &value, 1);
}

uint16_t SCCB_Read_Addr16_Val16(uint8_t address, uint16_t reg)
{
    return read_value((struct camboard_register){address, reg, 2}, 2);
}

int SCCB_Write_Addr16_Val16(uint8_t address, uint16_t reg, uint16_t value)
{
    const uint8_t bytes[] = {value >> 8, value};

    return camboard_write_register((struct camboard_register){address, reg, 2}, bytes, 2);
}
