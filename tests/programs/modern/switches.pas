{$mode objfpc}{$apptype console}{$inline on}
{$define fast}
{$I limits.inc}
var b: byte; l: longint;
begin
  {$ifdef fast} write('fast') {$else} write('slow') {$endif};
  {$ifndef fast} write('never'); {$endif}
  b := limit; l := maxlongint;
  {$R-}{$Q-}
  b := b + 10; l := l + 1;
  writeln(' ', b, ' ', l)
end.
=== flags
--checks default
=== file limits.inc
const limit = 250;
=== stdout
fast 4 -2147483648
