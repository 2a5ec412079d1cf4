import test from 'ava';

import { connect, findExports } from '../../../dist/c/instrument/connect.js';

function connected(lines, ...others) {
  const exported = new Map(others.flatMap(findExports).map((each) => [each.name, each]));
  return connect(lines, exported).join('\n');
}

test('an SDK function that no source defines is imported from the board', (t) => {
  const text = connected(['declare ptr @rt_malloc(i32)', '@table = global ptr @rt_malloc']);

  t.regex(text, /^declare i32 @board\.rt_malloc\(.*"wasm-import-name"="rt_malloc"/m);
  t.regex(text, /^@table = global ptr @board\.rt_malloc$/m);
});

test("a source's own version of an SDK function wins, unless it is static", (t) => {
  const user = ['declare ptr @rt_malloc(i32)'];

  t.notRegex(connected(user, ['define hidden ptr @rt_malloc(i32 %n) {']), /board/);
  t.regex(connected(user, ['define internal ptr @rt_malloc(i32 %n) {']), /board/);
});

test('the name of an SDK function inside a string stays as it is', (t) => {
  const text = connected(['declare i32 @strlen(ptr)', '@s = constant [7 x i8] c"@strlen"']);
  t.regex(text, /c"@strlen"/);
});

test('a call goes through a pointer only if its type differs from the definition', (t) => {
  const definition = 'define internal i32 @f(i32 %a) {';

  t.notRegex(connected([definition, '  %r = call i32 @f(i32 1)']), /asm/);
  t.regex(connected([definition, '  %r = call i32 @f(i32 1, i32 2)']), /asm .*\(ptr @f\)/);
});

test('printf with no prototype still gets its arguments as a variadic function does', (t) => {
  const text = connected(['declare i32 @printf(...)', '  %r = call i32 @printf(ptr @s, i32 1)']);
  t.regex(text, /%r = call i32 \(ptr, \.\.\.\) %/);
});

test('only a function of the C library has its pointers checked before the call', (t) => {
  const calling = (name) =>
    connected([`declare void @${name}(ptr)`, `  call void @${name}(ptr %p)`]);

  t.regex(calling('swab'), /call void @__camboard_library_pointer\(ptr %p\)/);
  t.regex(calling('swab'), /^declare void @__camboard_library_pointer\(ptr\)$/m);
  t.regex(calling('frexp'), /ptr @board\.before\.frexp/);
  t.notRegex(calling('rt_free'), /library_pointer/);
});

test('a variable may be defined in two files, and an inline function in none', (t) => {
  t.is(connected(['@n = common global i32 0']), '@n = weak global i32 0');
  t.regex(connected(['define available_externally void @f() {']), /^define linkonce_odr /);
});
