// RKOS's memory, CPU, printing and files. Most are calls that the board has under another name.

import { RK_ERROR } from '../../../kernel/rkdev.js';
import { quote } from '../../../util/text.js';
import type { Call, Calls } from '../bridge.js';
import { BYTE_CALLS, setBytes } from '../calls/bytes.js';
import { CACHE_CALLS } from '../calls/cache.js';
import { alias, named } from '../calls/common.js';
import { CONSOLE_CALLS, Console } from '../calls/console.js';
import { ERROR_CALLS } from '../calls/errors.js';
import { FILE_CALLS } from '../calls/files.js';
import { INTERRUPT_CALLS } from '../calls/interrupts.js';
import { allocate, allocateAligned, heapCalls } from '../calls/memory.js';
import { Descriptors } from '../files/descriptors.js';
import { printf } from '../formats/printf.js';
import { fromByteString } from '../memory/ram.js';

const DSP_CACHE_LINE = 128;

/** How many characters one call prints. */
const PRINT_LIMIT = { task: 1024, handler: 128 };

const copy = alias(BYTE_CALLS, 'memcpy');
const { calloc, realloc } = heapCalls('rkos_memory_malloc');

const RKOS_MEMORY_CALLS: Calls = {
  rkos_memory_calloc: calloc,
  rkos_memory_zalloc: (c, size) => calloc(c, 1, size),
  rkos_memory_realloc: realloc,
  rkos_memory_malloc_align: allocateAligned('rkos_memory_malloc_align'),
  rkdsp_malloc: (c, size) => allocate(c, 'rkdsp_malloc', size, DSP_CACHE_LINE),

  rkos_memset: setBytes,
  rkos_memcpy: copy,

  rk_memcpy(c, to, from, size) {
    copy(c, to, from, size);
    return c.system.memory.memcpyResult === 'source' ? from : to;
  },
};

const CPU_CALLS: Calls = {
  rk_dcache_ops: alias(CACHE_CALLS, 'rk_hw_cpu_dcache_ops'),
  rk_interrupt_disable: alias(INTERRUPT_CALLS, 'rk_hw_interrupt_disable'),
  rk_interrupt_enable: alias(INTERRUPT_CALLS, 'rk_hw_interrupt_enable'),
  rk_interrupt_register: alias(INTERRUPT_CALLS, 'HAL_NVIC_SetIRQHandler'),
  rk_interrupt_unmask: alias(INTERRUPT_CALLS, 'HAL_NVIC_EnableIRQ'),
  rk_interrupt_mask: alias(INTERRUPT_CALLS, 'HAL_NVIC_DisableIRQ'),

  // The lines are levels, so nothing stays pending once its cause has gone.
  rk_interrupt_pending_clear: () => 0,

  rkos_critical_enter: (c) => c.os.rk_interrupt_enter(),

  rkos_critical_exit(c) {
    c.os.rk_interrupt_leave();
    return c.reschedule();
  },
};

const PRINT_CALLS: Calls = {
  ...named('rk_printf printf vprintf', (c, format, args) => {
    const limit = c.kernel.interrupts.inInterrupt ? PRINT_LIMIT.handler : PRINT_LIMIT.task;
    return c.use(Console).print(printf(c, 'libc', format, args).slice(0, limit));
  }),

  rk_puts: alias(CONSOLE_CALLS, 'puts'),
  rk_assert_handler: alias(ERROR_CALLS, 'rt_assert_handler'),

  shell_output: (c, _console, format, args) =>
    c.use(Console).write(fromByteString(printf(c, 'libc', format, args)), 'shell'),
};

const openFile: Call = (c, pathAddress, mode) => {
  const path = c.ram.text(pathAddress);
  if (/^[a-z]:/i.test(path)) return alias(FILE_CALLS, 'fopen')(c, pathAddress, mode);

  c.os.rk_log_error('file', `cannot open ${quote(path)}: a path must start with A:\\`);
  return 0;
};

const RKOS_FILE_CALLS: Calls = {
  rkos_file_open: openFile,
  rkos_file_read: alias(FILE_CALLS, 'fread'),
  rkos_file_write: alias(FILE_CALLS, 'fwrite'),
  rkos_file_lseek: alias(FILE_CALLS, 'fseek'),
  rkos_file_close: alias(FILE_CALLS, 'fclose'),

  rkos_file_get_size(c, file) {
    const files = c.use(Descriptors);
    return files.attempt(() => Promise.resolve(files.get(file).file.size), RK_ERROR);
  },
};

export const RKOS_LIBRARY_CALLS: Calls = {
  ...RKOS_MEMORY_CALLS,
  ...CPU_CALLS,
  ...PRINT_CALLS,
  ...RKOS_FILE_CALLS,
};
