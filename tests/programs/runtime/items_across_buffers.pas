{ Numerals, lines and CR LF pairs fall on every side of the buffer's edges. }
var f: text; i, n: integer; x: real; line: ansistring; good: boolean;
begin
  assign(f, 'data'); rewrite(f);
  for i := 1 to 60000 do write(f, i, ' ', i / 4:0:2, ' x', #13#10);
  writeln(f, stringofchar('y', 200000));
  reset(f); good := true;
  for i := 1 to 60000 do begin
    readln(f, n, x, line);
    good := good and (n = i) and (x = i / 4) and (line = ' x')
  end;
  readln(f, line); writeln(good, ' ', length(line), ' ', eof(f))
end.
=== stdout
TRUE 200000 TRUE
