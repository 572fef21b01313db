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
warning[W0102]: pasc does not obey `{$E errors.txt}`
 --> toggles.pas:1:28
  |
1 | {$S+} {$C+,F-,M+,P-,Q+,L-} {$E errors.txt} {$L listing.txt} {$L+}
  |                            ^^^^^^^^^^^^^^^
  |
  = note: errors go to standard error

warning[W0102]: pasc does not obey `{$L listing.txt}`
 --> toggles.pas:1:44
  |
1 | {$S+} {$C+,F-,M+,P-,Q+,L-} {$E errors.txt} {$L listing.txt} {$L+}
  |                                            ^^^^^^^^^^^^^^^^
  |
  = note: `--emit listing` makes a listing

warning[W0102]: pasc does not obey `C-`
 --> toggles.pas:8:1
  |
8 | {$C-,I-,R-, this is no longer a list} {$C+}
  | ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  |
  = note: every routine gets its code

=== stdout
100
