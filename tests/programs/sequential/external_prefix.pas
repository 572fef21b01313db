type name = array (.1..4.) of char;
procedure greet(who: name; times: integer);
function Twice(n: integer): integer;
procedure fetch(var n: integer);
program guest;
var n: integer;
begin fetch(n); greet('moon', twice(n)) end.
=== flags
--dialect sequential --prefix external system.c
=== file system.c
#include <stdio.h>
void greet(const char *who, short times) { printf("%.4s %d\n", who, times); }
short Twice(short n) { return 2 * n; }
void fetch(short *n) { *n = -21; }
=== stdout
moon -42
