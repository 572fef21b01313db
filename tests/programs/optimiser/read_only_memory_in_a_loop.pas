{ A place that the loop might have written is not written back. }
procedure scan(p: pchar; n: longint);
var i, sum: longint;
begin
  i := 0; sum := 0;
  repeat
    sum := sum + ord(p^);
    if sum < 0 then p^ := 'x';
    inc(i)
  until i >= n;
  writeln(sum)
end;
var text: pchar;
begin
  text := 'A';
  if paramcount > 0 then getmem(text, 1);
  scan(text, 100 + paramcount); scan(text, 50 + paramcount)
end.
=== flags
--checks none
=== stdout
6500
3250
