program dump;
type colour = (red, green, blue);
var
  total: longint; paint: colour; ratio: real; link: ^colour;
  table: array [1..2] of integer; title: string[20]; note: ansistring;

procedure Outer(var sum: longint; letter: char);
var small: -5..5; done: boolean;
  function Inner(n: byte): integer;
  begin
    Inner := 0;
    table[n] := small
  end;
begin
  small := -3; done := true; sum := 12;
  sum := Inner(200)
end;

begin
  paint := blue; ratio := 0.25; link := nil; title := 'it''s'; note := 'counted';
  Outer(total, 'q')
end.
=== flags
-g --checks default
=== stderr contains
index 200 is outside 1..2
  in Inner at dump.pas:12:11
      n = 200
  called from Outer at dump.pas:16:10
      sum = 12
      letter = 'q'
      small = -3
      done = true
  called from dump at dump.pas:21:3
  globals
      total = 12
      paint = blue
      ratio = 0.25
      link = nil
      title = 'it''s'
      note = 'counted'
=== status
70
=== also
-O2
