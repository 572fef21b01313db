begin
  clrscr;
  writeln(IntToStr(2))
end.
=== diagnostics contains
add `uses crt;`
add `uses sysutils;`
