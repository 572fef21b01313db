{ What an `out` parameter holds of long strings and dynamic arrays starts empty. The rest stays. }
{$H+}
type entry = record count: integer; names: array [1..2] of string; list: array of byte end;

procedure fill(out e: entry); forward;
procedure fill;
begin writeln(e.count, ' [', e.names[1], e.names[2], '] ', length(e.list)) end;

procedure append(const tail: string; out s: string);
begin s := s + stringofchar('b', 3) + tail end;

var e: entry; s: string;
begin
  e.count := 7; e.names[1] := 'x'; e.names[2] := 'y'; setlength(e.list, 4);
  fill(e);
  s := 'old'; append('!', s); writeln(s);
  { The same string on both sides is not freed under the routine. }
  s := stringofchar('a', 3); append(s, s); writeln(s)
end.
=== stdout
7 [] 0
bbb!
bbbaaa
