var p: ^integer;
begin
  p := nil;
  p^ := 1
end.
=== stderr contains
store_through_nil.pas:4
nil
=== status
70
