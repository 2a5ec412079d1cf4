// Writes C sources with the mix of a vendor's camera stack: register tables, register accesses,
// switches, loops, error paths, logging, and calls within and between files.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FILES = 7;

function tableOf(name, seed) {
  const row = (index) =>
    `    {0x${((seed + 7 * index) % 256).toString(16)}, ${(seed * index) % 256}},`;
  const rows = Array.from({ length: 12 }, (_, index) => row(index));

  return `static const struct reg_value ${name}[] = {\n${rows.join('\n')}\n};\n`;
}

/** Three functions. They call those of the `previous` group, in this file or in another. */
function groupOf(name, previous, seed) {
  return `
${tableOf(`${name}_table`, seed)}
/**
 * Writes the table, and gives up at the first error.
 */
static int ${name}_load(struct unit *unit)
{
    uint8_t bytes[2];
    int ret = 0;

    for (int i = 0; i < sizeof ${name}_table / sizeof ${name}_table[0]; i++)
    {
        bytes[0] = ${name}_table[i].reg;
        bytes[1] = ${name}_table[i].value;
        ret = rt_i2c_master_send(unit->bus, 0x3c, 0, bytes, 2);
        if (ret != 2)
        {
            rt_kprintf("%s: write %d failed\\n", __func__, i);
            return -RT_EIO;
        }
    }

    return RT_EOK;
}

/**
 * Sets the window, and the polarity of the sync lines.
 */
static void ${name}_apply(struct unit *unit, struct VICAP_REG *reg)
{
    RT_ASSERT(unit != RT_NULL);

    WRITE_REG(reg->DVP_SET_SIZE, unit->height << 16 | unit->width);
    MODIFY_REG(reg->DVP_FOR, VICAP_DVP_FOR_VSYNC_POL_MASK, unit->flags & ${seed % 2});
}

/**
 * Handles one command.
 */
int ${name}_control(struct unit *unit, int cmd, void *arg)
{
    int ret = RT_EOK;

    rt_mutex_take(unit->lock, RT_WAITING_FOREVER);

    switch (cmd)
    {
    case 0:
        ret = ${name}_load(unit);
        break;

    case 1:
        unit->width = *(uint32_t *)arg + ${seed};
        ${name}_apply(unit, VICAP);
        break;

    default:
        ret = ${previous ? `${previous}_control(unit, cmd - 1, arg)` : '-RT_ENOSYS'};
        break;
    }

    rt_mutex_release(unit->lock);
    return ret;
}
`;
}

const HEADER = `#include "drv_vicap.h"

struct reg_value { uint8_t reg, value; };
struct unit { struct rt_i2c_bus_device *bus; rt_mutex_t lock; uint32_t width, height, flags; };
`;

/** Returns the paths of seven sources, of about so many lines in all. Their command is `run`. */
export function writeSources(folder, lines) {
  const groupLines = groupOf('a', 'b', 1).split('\n').length;
  const groups = Math.round(lines / FILES / groupLines);
  let previous;

  return Array.from({ length: FILES }, (_, file) => {
    const parts = [HEADER];
    if (previous) parts.push(`int ${previous}_control(struct unit *unit, int cmd, void *arg);`);

    for (let group = 0; group < groups; group++) {
      const name = `unit${file}_${group}`;
      parts.push(groupOf(name, previous, file * groups + group));
      previous = name;
    }
    if (file === FILES - 1) parts.push(`MSH_CMD_EXPORT_ALIAS(${previous}_control, run, Unused.);`);

    const path = join(folder, `source${file}.c`);
    writeFileSync(path, parts.join('\n'));
    return path;
  });
}
