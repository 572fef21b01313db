procedure show(n: byte); begin writeln('byte') end;
procedure show(n: longint); begin writeln('longint') end;
procedure show(n: int64); begin writeln('int64') end;
procedure show(x: double); begin writeln('double') end;
procedure show(c: char); begin writeln('char') end;
procedure show(const s: string); begin writeln('string') end;
procedure show(const a: array of longint; first: longint = 0); begin writeln('array ', a[first]) end;

procedure later(n: longint); overload; forward;
procedure later; overload; begin later(1) end;
procedure later(n: longint); begin writeln('later ', n) end;

procedure inner;
  procedure show(b: boolean); overload; begin writeln('boolean') end;
begin
  show(true);
  show('c')
end;

var b: byte; w: word; i: longint; x: single;
begin
  b := 1; w := 1; i := 1; x := 1;
  show(b); show(w); show(i); show(i + i); show(x); show('c'); show('cc');
  show([4, 5]); show([4, 5], 1);
  later;
  inner
end.
=== stdout
byte
longint
longint
int64
double
char
string
array 4
array 5
later 1
boolean
char
