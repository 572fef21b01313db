program variants(output);
type kind = (circle, box, nothing);
     shape = record
       name: char;
       case form: kind of
         circle: (radius: real);
         box: (width: integer;
               case square: Boolean of true: (); false: (height: integer));
         nothing: ()
     end;
     untagged = packed record case Boolean of true: (n: integer); false: (c: char) end;
var s, t: shape; u: untagged; empty: record end;

function area(s: shape): real;
begin
  with s do
    case form of
      circle: area := 3 * sqr(radius);
      box: if square then area := sqr(width) else area := width * height;
      nothing: area := 0
    end
end;

begin
  s.name := 's'; s.form := circle; s.radius := 2; t := s;
  s.form := box; s.width := 3; s.square := true; write(area(s):5:1);
  s.square := false; s.height := 5; write(area(s):5:1, area(t):5:1, t.name:2);
  u.n := 7; write(u.n:2); u.c := 'c'; writeln(u.c:2)
end.
=== flags
--dialect iso
=== stdout
  9.0 15.0 12.0 s 7 c
