{ A long string or dynamic array has a value from the start, as whatever type it is seen. }
procedure look;
var list: array of integer; text: ansistring; address: pointer absolute text;
begin
  writeln(pointer(list) <> nil);
  setlength(list, 2); text := stringofchar('x', 2);
  writeln(pointer(list) <> nil, ' ', address <> nil)
end;
begin look end.
=== flags
--checks full
=== stdout
FALSE
TRUE TRUE
