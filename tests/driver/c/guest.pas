unit guest;
interface
type visitor = procedure(n: integer);
var visits: integer;
procedure each(visit: visitor);
function work(n: integer): int64;
function peek(p: pinteger): integer;
function at(i: integer): integer;
function deep(n: integer): integer;
procedure greet;
function same: boolean;
implementation
function puts(s: pchar): integer; cdecl; external 'c';
type printer = function(s: pchar): integer; cdecl;
const stored: printer = @puts;
var table: array [1..3] of integer; greeting: ansistring;
procedure each(visit: visitor);
var i: integer;
begin for i := 1 to 3 do begin inc(visits); visit(i) end end;
function work(n: integer): int64;
var s: ansistring; i: integer;
begin Result := 0; for i := 1 to n do begin str(i, s); s := s + 'x'; inc(Result, length(s)) end end;
function peek(p: pinteger): integer; begin peek := p^ end;
function at(i: integer): integer; begin at := table[i] end;
function deep(n: integer): integer;
var frame: array [0..9999] of integer;
begin frame[n mod 10000] := n; deep := deep(n + 1) + frame[n * 7 mod 10000] end;
procedure greet; begin writeln(greeting) end;
function same: boolean; begin same := pointer(stored) = pointer(@puts) end;
initialization
  greeting := 'hel'; greeting := greeting + 'lo'
finalization
  greeting := ''
end.
