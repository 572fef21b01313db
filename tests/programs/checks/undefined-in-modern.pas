{ Globals start as zeros in this dialect, but locals do not. }
program undefinedinmodern;
var count: integer;
procedure report;
var title: string;
begin
  count := count + 1;
  title := title + '!' { the error }
end;
begin
  report
end.
=== flags
--dialect modern --checks full
=== stderr contains
undefined-in-modern.pas:8:
variable `title` is undefined
=== status
70
