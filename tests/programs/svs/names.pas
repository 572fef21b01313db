program names;
var
  Mixed_Case, MixedCase, _9: integer;
  a234567890123456789012345678901_first: integer;
begin
  MIXED_case := 1; mixedcase := 2; _9 := 3;
  a234567890123456789012345678901_second := 4;
  writeln(mixed_CASE, MIXEDCASE, _9, a234567890123456789012345678901_first)
  { a brace comment does not end at *) but here }
  (* nor this one at } but here *)
end.
=== flags
--dialect svs
=== stdout
1234
