{ Packed characters: the edit distance of two strings. }
program distance(output);
const n = 300;
var s, t: packed array [1..n] of char; row: array [0..n] of integer;
  round, i, j, diagonal, best, check: integer;
begin
  check := 0;
  for round := 1 to 1200 do begin
    for i := 1 to n do begin
      s[i] := chr(ord('A') + (i * 7 + round) mod 11);
      t[i] := chr(ord('A') + (i * 5 + i div 3) mod 11)
    end;
    for j := 0 to n do row[j] := j;
    for i := 1 to n do begin
      diagonal := row[0]; row[0] := i;
      for j := 1 to n do begin
        best := diagonal + ord(s[i] <> t[j]);
        diagonal := row[j];
        if diagonal + 1 < best then best := diagonal + 1;
        if row[j - 1] + 1 < best then best := row[j - 1] + 1;
        row[j] := best
      end
    end;
    check := (check + row[n]) mod 10000
  end;
  writeln(check:1)
end.
