var whole: int64; number: double; small: byte; code: integer;

procedure show(const numeral: string);
begin
  val(numeral, whole, code);
  write('[', numeral, '] ', whole, ' ', code);
  val(numeral, number, code);
  writeln(' ', number:0:3, ' ', code)
end;

begin
  show('12'); show('  -12'); show('12 '); show(''); show('-'); show('+5'); show('- 5');
  show('$ff'); show('-$ff'); show('0x1F'); show('%101'); show('&17'); show('$');
  show('$ffffffffffffffff'); show('9223372036854775808'); show('-9223372036854775808');
  show('1.5'); show('.5'); show('1.'); show('1e'); show('1e5'); show('25E-2'); show('1,5');
  val('200', small, code); writeln(small, ' ', code)
end.
=== stdout
[12] 12 0 12.000 0
[  -12] -12 0 -12.000 0
[12 ] 0 3 0.000 3
[] 0 1 0.000 1
[-] 0 2 0.000 2
[+5] 5 0 5.000 0
[- 5] 0 2 0.000 2
[$ff] 255 0 0.000 1
[-$ff] -255 0 0.000 2
[0x1F] 31 0 0.000 2
[%101] 5 0 0.000 1
[&17] 15 0 0.000 1
[$] 0 2 0.000 1
[$ffffffffffffffff] -1 0 0.000 1
[9223372036854775808] 0 19 9223372036854775800.000 0
[-9223372036854775808] -9223372036854775808 0 -9223372036854775800.000 0
[1.5] 0 2 1.500 0
[.5] 0 1 0.500 0
[1.] 0 2 1.000 0
[1e] 0 2 0.000 3
[1e5] 0 2 100000.000 0
[25E-2] 0 3 0.250 0
[1,5] 0 2 0.000 2
200 0
