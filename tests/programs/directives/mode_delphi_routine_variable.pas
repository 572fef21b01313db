{$mode delphi}
procedure greet; begin writeln('called') end;
var a, b: procedure; home: ^pointer;
begin
  a := nil;
  writeln(@a = nil);
  a := greet; b := greet;
  writeln(@a = @b, ' ', @a = @greet, ' ', @a <> nil, ' ', @@a = @@b);
  home := @@a; home^ := nil;
  writeln(assigned(a));
  a := b;
  a
end.
=== stdout
TRUE
TRUE TRUE TRUE FALSE
FALSE
called
