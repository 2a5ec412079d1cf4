/* Clock gates, which count their users, and rates. */

#ifndef CAMBOARD_DRV_CLOCK_H
#define CAMBOARD_DRV_CLOCK_H

#include <hal_base.h>
#include <rtthread.h>

struct clk_gate {
    uint32_t gate_id;
    int enable_count;
    int ref_count;
    rt_list_t link;
};

struct clk_gate *get_clk_gate_from_id(int id);
rt_err_t clk_enable(struct clk_gate *gate);
rt_err_t clk_disable(struct clk_gate *gate);
rt_err_t clk_enable_by_id(int id);
rt_err_t clk_disable_by_id(int id);
int clk_is_enabled(struct clk_gate *gate);
void put_clk_gate(struct clk_gate *gate);

uint32_t clk_get_rate(eCLOCK_Name clock);
rt_err_t clk_set_rate(eCLOCK_Name clock, uint32_t hz);

#endif
