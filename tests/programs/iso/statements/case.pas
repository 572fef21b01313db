program choices(output);
const far = 1000000;
var n: integer; c: char;

function sparse(n: integer): char;
begin
  case n of
    -maxint: sparse := 'a';
    -far, far: sparse := 'b';
    0: sparse := 'c';
    maxint: sparse := 'd';
  end
end;

begin
  for n := -2 to 7 do
    case n of
      -2, 0, 2: write('e');
      -1, 1: write('o');
      3: ;
      4, 5, 6, 7: case odd(n) of true: write('T'); false: write('F') end
    end;
  writeln(' ', sparse(-maxint), sparse(far), sparse(-far), sparse(0), sparse(maxint));
  for c := 'a' to 'c' do case c of 'c': write(3:1); 'a', 'b': write(c) end;
  writeln
end.
=== flags
--dialect iso
=== stdout
eoeoeFTFT abbcd
ab3
