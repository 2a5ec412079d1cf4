// Gives each global a redzone. The redzone ends with a label, by which the board finds the global
// in RAM. A table of globals would do as well, but would keep the linker from dropping unused ones.

import { CACHE_LINE } from '../../adapter/soc.js';
import { GLOBAL_LABEL_MAGIC, GLOBAL_LABEL_SIZE, sizeWithRedzone } from '../bridge/abi.js';
import { splitOperands } from './ir.js';
import { GLOBAL, type Module } from './module.js';
import { leadingType } from './types.js';

/** Declarations, the compiler's own data, and entries of tables that the linker lays end to end. */
function mustStayAsItIs(name: string, qualifiers: string, attributes: string[]): boolean {
  return (
    /^@(\d|llvm\.|\.src)/.test(name) ||
    /\b(external|extern_weak|thread_local)\b/.test(qualifiers) ||
    attributes.some((attribute) => attribute.startsWith('section '))
  );
}

/** Returns any other line unchanged. */
export function guardGlobal(line: string, module: Module): string {
  const [, name, qualifiers = '', rest = ''] = GLOBAL.exec(line) ?? [];
  if (!name) return line;

  const [content = '', ...attributes] = splitOperands(rest);
  if (mustStayAsItIs(name, qualifiers, attributes)) return line;

  const type = leadingType(content);
  const size = module.types.sizeOf(type);
  const declaration = module.debugInfo.globalOf(line);
  const variable = module.sites.addVariable({
    kind: qualifiers.includes('private') ? 'constant' : 'global',
    name: declaration.name,
    size,
    site: module.siteAt('', declaration.place),
  });

  const padding = `[${sizeWithRedzone(size) - size - GLOBAL_LABEL_SIZE} x i8]`;
  const words = [...GLOBAL_LABEL_MAGIC, size, variable].map((word) => `i32 ${word}`);
  const label = `[${words.length} x i32]`;
  const alignment = Math.max(
    CACHE_LINE,
    Number(/^align (\d+)/.exec(attributes[0] ?? '')?.[1] ?? 0),
  );

  return (
    `${name} = ${qualifiers}<{ ${type}, ${padding}, ${label} }> ` +
    `<{ ${content}, ${padding} zeroinitializer, ${label} [${words.join(', ')}] }>, align ${alignment}`
  );
}
