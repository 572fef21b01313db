program stalled(output);
var n: integer;
begin
  case n of 1: n := 2
    ^n: n := 3
  end
end.
=== flags
--dialect iso
=== errors
4: `;`
