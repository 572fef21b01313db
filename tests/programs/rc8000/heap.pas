(* The heap is a stack: dispose frees a variable and all that came after it. *)
PROGRAM heap(output);
TYPE cell = RECORD CASE wide: boolean OF true: (a, b: integer); false: () END;
VAR kept, first, second, again: ^cell;
BEGIN
  new(kept); kept^.wide := true; kept^.a := 7;
  new(first); new(second, false);
  dispose(first);
  new(again); write(again = first);
  new(again, false); writeln(again = second, kept^.a:2);
  dispose(kept);
  dispose(second)
END.
=== flags
--dialect rc8000 --checks default
=== stdout
  true  true 7
=== stderr contains
heap.pas:12:
RC8000: dispose outside used area
=== status
70
