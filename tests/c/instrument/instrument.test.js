import test from 'ava';

import { instrument } from '../../../dist/c/instrument/instrument.js';
import { Sites } from '../../../dist/c/instrument/sites.js';

function instrumented(...body) {
  const lines = ['define void @f(ptr %p, i32 %n) {', 'entry:', ...body, '  ret void', '}'];
  return instrument(lines, new Sites(), (path) => path).join('\n');
}

test('a function enters and leaves the shadow call stack', (t) => {
  t.regex(instrumented(), /@__camboard_enter\([^]*@__camboard_leave\(.*\n {2}ret void/);
});

test('an access through a pointer is checked with its size', (t) => {
  t.regex(instrumented('  %v = load i16, ptr %p, align 2'), /check_read\(ptr %p, i32 2\)/);
  t.regex(instrumented('  store double 1.0, ptr %p, align 8'), /check_write\(ptr %p, i32 8\)/);
});

test('a copy is checked at both ends', (t) => {
  const text = instrumented('  call void @llvm.memcpy.p0.p0.i32(ptr %p, ptr %q, i32 12, i1 false)');

  t.regex(text, /check_read\(ptr %q, i32 12\)/);
  t.regex(text, /check_write\(ptr %p, i32 12\)/);
});

test('only a jump backwards counts as a loop iteration', (t) => {
  t.regex(instrumented('  br label %a', 'a:', '  br label %a', 'b:'), /^a:\n[^:]*_iterate/m);
  t.notRegex(instrumented('  br label %a', 'a:'), /_iterate/);
});

test('a divisor is checked unless it is a constant other than zero', (t) => {
  t.regex(instrumented('  %q = udiv i32 8, %n'), /check_divisor/);
  t.regex(instrumented('  %q = srem i32 %n, 0'), /check_divisor/);
  t.notRegex(instrumented('  %q = sdiv i32 %n, -2'), /check_divisor/);
});

test('barriers are dropped, and other assembly is refused', (t) => {
  t.notRegex(instrumented('  call void asm sideeffect "dsb 0xF", ""()'), /asm/);
  t.throws(() => instrumented('  call void asm sideeffect "wfi", ""()'), { message: /assembly/ });
});
