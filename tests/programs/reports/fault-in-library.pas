{ The library's routines are no part of the chain, and nor is the block move that it calls. }
program library_fault;
var p: ^byte; source: array [1..4000] of byte; n: integer;
procedure Send;
begin
  move(source, p^, n)
end;
begin
  read(n);
  fillchar(source, n, 1);
  p := pointer(ptruint(n));
  Send;
  writeln('sent')
end.
=== flags
--checks none
=== stdin
4000
=== stderr
fault-in-library.pas:6:3: run-time error: access to memory through nil
  in Send at fault-in-library.pas:6:3
  called from library_fault at fault-in-library.pas:12:3
=== status
70
