{ All three spellings, with more reals and integers than there are registers. }
{$H+}
type
  printer = function(pattern: pchar): longint; cdecl; varargs;
  wide = record a, b, c: int64 end;
function listed(pattern: pchar): longint; cdecl; varargs; external 'c' name 'printf';
function bracketed(pattern: pchar; rest: array of const): longint; cdecl; external 'c' name 'printf';
function fixed(pattern: pchar; x: double): longint; cdecl; external 'c' name 'printf';
function mixed(count: longint): double; cdecl; varargs; external;
var print: printer; half: single; long: string; short: string[9]; small: shortint; i: integer; w: wide;
begin
  half := 0.5; long := 'long'; short := 'short'; small := -3;
  listed('%s %s %s %c %d %lld %.1f'#10, 'literal', long, short, 'c', small, int64(1) shl 40, half);
  listed('nothing more'#10);
  bracketed('%d %.2f %s'#10, [7, 0.25, long]);
  bracketed('none'#10, []);
  for i := 1 to 2 do fixed('%.1f'#10, i + 0.5);
  print := @listed;
  print('%d%d%d%d%d%d%d %g %g %g %g %g %g %g %g %g %g'#10, 1, 2, 3, 4, 5, 6, 7, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5, 10.5);
  w.a := 1; w.b := 20; w.c := 300;
  writeln(mixed(2, w, half, w, 0.25):0:2)
end.
=== flags
mixed.c
=== file mixed.c
#include <stdarg.h>
#include <stdint.h>
struct wide { int64_t a, b, c; };
double mixed(int count, ...) {
    va_list rest;
    double sum = 0;
    va_start(rest, count);
    while (count--) {
        struct wide w = va_arg(rest, struct wide);
        sum += w.a + w.b + w.c + va_arg(rest, double);
    }
    va_end(rest);
    return sum;
}
=== stdout
literal long short c -3 1099511627776 0.5
nothing more
7 0.25 long
none
1.5
2.5
1234567 1.5 2.5 3.5 4.5 5.5 6.5 7.5 8.5 9.5 10.5
642.75
