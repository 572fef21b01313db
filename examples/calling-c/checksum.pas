{ Calls zlib, the C library's qsort with a Pascal callback, and a C function of our own. }
program checksum;

type
  Comparison = function(var a, b: longint): longint; cdecl;
  Summary = record
    least, greatest: longint;
    mean: double
  end;

function crc32(start: qword; bytes: pchar; count: longword): qword; cdecl; external 'z';
procedure qsort(var items; count, size: qword; compare: Comparison); cdecl; external;
function summarise(var items: longint; count: longint): Summary; cdecl; external;

function ascending(var a, b: longint): longint; cdecl;
begin
  ascending := ord(a > b) - ord(a < b)
end;

var
  numbers: array [1..5] of longint = (31, 4, 15, 9, 26);
  number: longint;

begin
  writeln('CRC-32: ', crc32(0, '123456789', 9));
  qsort(numbers, length(numbers), sizeof(longint), @ascending);
  write('sorted:');
  for number in numbers do
    write(' ', number);
  writeln;
  with summarise(numbers[1], length(numbers)) do
    writeln('from ', least, ' to ', greatest, ', mean ', mean:0:1)
end.
