type sample = record weight: extended end; psample = ^sample;
function printf(pattern: pchar): longint; cdecl; varargs; external 'c';
function bracketed(pattern: pchar; rest: array of const): longint; cdecl; external 'c' name 'printf';
procedure weigh(s: psample); cdecl; external;
var x: extended; letters: set of char;
begin
  x := 1; letters := [];
  printf('%f', x);
  printf('%d', letters);
  bracketed('%d', 1);
  printf
end.
=== errors
4: `extended` cannot pass between Pascal and C
8: `extended` cannot pass between Pascal and C
9: as a further argument
10: stand together in square brackets
11: takes at least 1 argument
