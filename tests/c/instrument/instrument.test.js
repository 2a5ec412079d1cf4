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

test('an access is checked with its size, against the pointer that it comes from', (t) => {
  const element = '  %e = getelementptr inbounds i16, ptr %p, i32 %n';

  t.regex(instrumented(element, '  %v = load i16, ptr %e, align 2'), /load2\(ptr %e, ptr %p,/);
  t.regex(instrumented('  store double 1.0, ptr %p, align 8'), /check_write\(ptr %p, .* i32 8\)/);
  t.regex(instrumented('  %v = atomicrmw add ptr %p, i32 1 seq_cst, align 4'), /check_write/);
});

test('a copy is checked at both ends', (t) => {
  const text = instrumented('  call void @llvm.memcpy.p0.p0.i32(ptr %p, ptr %q, i32 12, i1 false)');
  t.regex(text, /copy\(ptr %p, ptr %p, ptr %q, ptr %q, i32 12\)/);
});

test('an instruction or an intrinsic that might reach memory unseen is refused', (t) => {
  t.throws(() => instrumented('  %v = va_arg ptr %p, i32'), { message: /cannot follow .*va_arg/ });
  t.throws(() => instrumented('  call void @llvm.masked.store(ptr %p)'), { message: /masked/ });
});

test('a local gets a redzone only if its address is used', (t) => {
  const alloca = '  %x = alloca i32, align 4';

  t.regex(instrumented(alloca, '  store i32 1, ptr %x, align 4'), /%x = alloca i32/);
  t.regex(instrumented(alloca, '  call void @g(ptr %x)'), /%x = alloca \[64 x i8\], align 32/);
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
