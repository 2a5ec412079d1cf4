import test from 'ava';

import { DebugInfo } from '../../../dist/c/instrument/debug-info.js';
import * as ir from '../../../dist/c/instrument/ir.js';

test('operands are split only at commas outside brackets and strings', (t) => {
  t.deepEqual(ir.splitOperands('{ i8, i32 } { i8 1, i32 2 }, ptr @"a,b", [2 x i8] c"(,"'), [
    '{ i8, i32 } { i8 1, i32 2 }',
    'ptr @"a,b"',
    '[2 x i8] c"(,"',
  ]);
  t.deepEqual(ir.splitOperands(' '), []);
});

test('an argument is told from its type and attributes', (t) => {
  t.is(ir.valueOf('ptr dead_on_unwind writable sret(%struct.big) align 4 %tmp'), '%tmp');
  t.is(
    ir.valueOf('ptr align 4 getelementptr (i8, ptr @s, i32 2)'),
    'getelementptr (i8, ptr @s, i32 2)',
  );
  t.is(ir.valueOf('ptr null'), 'null');
});

test('a definition gives its name, linkage and signature', (t) => {
  t.like(ir.parseDefinition('define internal zeroext i8 @get(ptr %a, i32 %b) #0 !dbg !7 {'), {
    name: 'get',
    isExported: false,
    fixedParameters: undefined,
    signature: 'i8 (ptr, i32)',
  });
  t.like(ir.parseDefinition('define hidden void @say(ptr %format, ...) #0 {'), {
    isExported: true,
    fixedParameters: 1,
  });
  t.is(ir.parseDefinition('declare void @say(ptr, ...)'), undefined);
});

test('a call is parsed, and printed as it was', (t) => {
  const line =
    '  %n = call i32 (ptr, ...) @f(ptr getelementptr (i8, ptr @s, i32 2), i32 1), !dbg !9';
  const call = ir.parseCall(line);

  t.like(call, { callee: '@f', args: ['ptr getelementptr (i8, ptr @s, i32 2)', 'i32 1'] });
  t.is(ir.printCall(call), line);
  t.is(ir.parseCall('  call void inttoptr (i32 8 to ptr)()').callee, 'inttoptr (i32 8 to ptr)');
});

test('debug information leads from an instruction to its file and line', (t) => {
  const map = new DebugInfo([
    '!1 = !DIFile(filename: "caf\\C3\\A9.c", directory: "")',
    '!2 = distinct !DISubprogram(name: "f", scope: !1, file: !1, line: 3)',
    '!3 = !DILocation(line: 5, column: 2, scope: !2)',
    '!4 = !DILocation(line: 0, scope: !2)',
  ]);

  t.deepEqual(map.placeOf('  ret void, !dbg !3'), { file: 'café.c', line: 5 });
  t.deepEqual(map.placeOf('define void @f() !dbg !2 {'), { file: 'café.c', line: 3 });
  t.is(map.placeOf('  ret void, !dbg !4'), undefined);
});
