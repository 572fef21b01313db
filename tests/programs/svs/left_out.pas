program missing;
var a: array [1..2] of char; z: packed array [1..2] of char; f: text;
begin
  unitclear(1);
  unitread(1, a, 2);
  unitwrite(1, a, 2);
  unitstatus(1, a, 0);
  if unitbusy(1) then
    pack(a, 1, z);
  unpack(z, a, 1);
  reset(f)
end.
=== flags
--dialect svs
=== errors
4: unitclear
5: unitread
6: unitwrite
7: unitstatus
8: unitbusy
9: pack
10: unpack
11: reset
