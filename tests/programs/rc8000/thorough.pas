(* A value is checked even though its type vouches for it, until t- leaves the tests out. *)
(*$r+,c+ these steered the old compiler *)
PROGRAM thorough(output);
VAR wide: 1..6; unset: 2..5;
BEGIN
  (*$t-*)
  wide := unset; writeln('unchecked');
  (*$l-,t+*)
  CASE ord(nl) OF 1: END;
  wide := unset; writeln('never')
END.
=== flags
--dialect rc8000 --checks default
=== stdout
unchecked
=== stderr contains
thorough.pas:10:
RC8000: index or subrange out of bounds, value is: 0
=== status
70
