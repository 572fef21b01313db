procedure take(procedure p); external name 'take';
procedure plain; begin writeln('plain') end;
procedure outer;
  procedure inner; begin writeln('inner') end;
begin take(plain); take(inner) end;
begin outer end.
=== flags
take.c
=== file take.c
void take(void (*p)(void)) { p(); }
=== diagnostics
warning[W0102]: C calls `inner` without the routine that it is nested in
 --> nested_callback.pas:5:25
  |
5 | begin take(plain); take(inner) end;
  |                         ^^^^^
  |
  = note: it cannot reach that routine's variables
  = help: move it to the outer level

=== stdout
plain
inner
