program records;
var
  view: record
    case integer of
      0: (first, second: integer);
      1: (full: packed record a: 0..7; b: char; c: 0..3; d: boolean; e: 0..3 end);
      2: (split: packed record a: 0..4095; b: char end);
      3: (halves: packed record a, b: 0..63 end);
      4: (signed: packed record a: -1024..1023; b: 0..7 end);
      5: (tagged: packed record n: 0..3; case t: boolean of true: (m: 0..3) end);
      6: (holes: packed record a: boolean; n: integer; b: boolean end)
  end;
begin
  with view do begin
    first := 0; second := 0;
    with full do begin a := 5; b := chr(1); c := 2; d := true; e := 1 end;
    writeln(sizeof(full), ' ', first:4 hex);
    first := 0; split.a := $ABC; split.b := 'A';
    writeln(sizeof(split), ' ', first:4 hex, ' ', second:4 hex);
    halves.a := 1; halves.b := 63;
    writeln(sizeof(halves), ' ', first:4 hex);
    signed.a := -2; signed.b := 1;
    writeln(sizeof(signed), ' ', first:4 hex, ' ', signed.a);
    first := 0; tagged.t := true; tagged.m := 3;
    writeln(sizeof(tagged), ' ', first:4 hex, ' ', sizeof(holes))
  end
end.
=== flags
--dialect svs --checks default
=== stdout
2 700D
4 0ABC 0041
2 3F01
2 FFF1 -2
2 001C 6
