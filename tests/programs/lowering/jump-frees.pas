{ Jumps and exits give up strings and files on their way: 4 GB and 4000 files would be left else. }
label again, done;
var turns: integer;

function large: ansistring;
begin setlength(result, 1000000); result[1] := 'x' end;

function fail(const text: ansistring): ansistring;
var scratch: file of byte; kept: array of ansistring;
begin
  rewrite(scratch);
  setlength(kept, 1);
  kept[0] := text;
  result := text;
  goto again
end;

procedure work;
var c: char;
begin
  for c in large do writeln(length(large + fail(large)))
end;

begin
  turns := 0;
again:
  inc(turns);
  if turns > 4000 then goto done;
  work;
done:
  writeln(turns)
end.
=== stdout
4001
