program options(output);
var small: 1..2; i: integer;
begin
  (*$P-,X4,T-*)
  i := 3; small := i; writeln(small:1)
end.
=== flags
--dialect pascal74 --checks default --message-format short
=== diagnostics
option_among_switches.pas:4:3: warning: the directive `$X4` is not in Pascal 6000 [W0101]
=== stdout
3
