var n: integer;
begin
  read(n);
  case n of 1: ; 3: end
end.
=== flags
--dialect pascal72
=== stdin
2
=== stderr contains
no_case.pas:4:
2
=== status
70
