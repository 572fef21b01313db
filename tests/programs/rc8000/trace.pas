(* The failure of chapter 9: reading from `output` stops the program with a trace. *)
PROGRAM trace(output);
PROCEDURE inner;
BEGIN
  writeln('so far');
  readln(output)
END;
BEGIN
  inner
END.
=== flags
--dialect rc8000
=== stdout
so far
=== stderr contains
RC8000: illegal zonestate
in inner at trace.pas:6:
called from trace at trace.pas:9:
=== status
70
