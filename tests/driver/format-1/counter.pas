unit counter;
interface
var count: integer;
procedure add; overload;
procedure add(n: integer); overload;
function twice(n: integer): integer;
implementation
procedure add; begin inc(count) end;
procedure add(n: integer); begin inc(count, n) end;
function twice(n: integer): integer; begin twice := 2 * n end;
end.
