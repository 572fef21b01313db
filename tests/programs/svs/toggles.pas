{$S+} {$C+,F-,M+,P-,Q+,L-} {$E errors.txt} {$L listing.txt} {$L+}
program toggles;
{$%+}
var per%cent: integer;
{$S overlay}
procedure show;
begin writeln(per%cent) end;
{$C-,I-,R-, this is no longer a list} {$C+}
begin
  per%cent := 100; show
end.
=== flags
--dialect svs
=== diagnostics
=== stdout
100
