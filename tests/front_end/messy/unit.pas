unit stack;interface uses math;const size=8;procedure push(n:integer);function pop:integer;
implementation var items:array[1..size]of integer;top:integer;
procedure push(n:integer);begin inc(top);items[top]:=n end;
function pop:integer;begin pop:=items[top];dec(top)end;
initialization top:=0 finalization writeln(top) end.
