PROGRAM notation(output);
CONST quotes = "'""";  { both kinds, and Danish letters for brackets }
VAR water_level_high: ARRAY Æ1..2Å OF integer;
BEGIN
  æ twelve characters of a name count å
  Water_Level_LowÆ1Å := #b101 + #o17 + #hfF + 0033;
  writeln(water_level_[1]:1, quotes, '"''', 314E-2:5:2, ord('Æ'):3, ord("ø"):4);
  writeln(alfalength:1, maxint:8, setmax:4, firstch, lastch)
END.
=== flags
--dialect rc8000
=== stdout
308'""' 3.14 91 124
12 8388607 143 ~
