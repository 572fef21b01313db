type bytes = array[0..3] of byte;
var
  n: longint; parts: bytes absolute n; p: ^longint; any: pointer;
  numbers: array[0..3] of longint = (10, 20, 30, 40); letters: pchar;
begin
  n := $04030201; writeln(parts[0], parts[3], bytes(n)[1]);
  p := @n; p^ := 5; any := p; writeln(n, pbyte(any)^, any = @n);
  p := @numbers[0]; inc(p, 2); writeln(p^, ' ', p[1], ' ', (p - 1)^);
  letters := 'pointer'; writeln(letters[1], letters + 3, length(letters))
end.
=== stdout
142
55TRUE
30 40 20
onter7
